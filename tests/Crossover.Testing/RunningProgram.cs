using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text;

namespace Crossover.Testing;

/// <summary>A program that a test started. Disposal kills it if it still runs.</summary>
public sealed class RunningProgram : IDisposable
{
    /// <summary>Only there so that a hang fails one test, and not the whole run.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(5);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();
    private readonly Task reading;

    private RunningProgram(Process process)
    {
        this.process = process;
        reading = Task.WhenAll(ReadAsync(process.StandardOutput, output), ReadAsync(process.StandardError, errors));
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    /// <summary>Standard output so far.</summary>
    public string Output => Text(output);

    /// <summary>Standard error so far.</summary>
    public string Errors => Text(errors);

    private string Command => string.Join(' ', [Path.GetFileName(process.StartInfo.FileName), .. process.StartInfo.ArgumentList]);

    public static RunningProgram Start(
        string program, IEnumerable<string> arguments, string folder, IEnumerable<KeyValuePair<string, string?>>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
        };

        // A built program looks for .NET only in the usual places, and the tests' own may be elsewhere.
        start.Environment["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "..", "..", ".."));
        foreach (var (name, value) in environment ?? [])
        {
            start.Environment[name] = value;
        }

        var process = Process.Start(start);
        process.StandardInput.Close();
        return new RunningProgram(process);
    }

    public static async Task<Outcome> RunAsync(string folder, string program, params string[] arguments)
    {
        using var running = Start(program, arguments, folder);
        return await running.WaitAsync();
    }

    public async Task<Outcome> WaitAsync(TimeSpan? patience = null)
    {
        try
        {
            await Task.WhenAll(process.WaitForExitAsync(), reading).WaitAsync(patience ?? Patience);
            return new Outcome(Command, process.ExitCode, Output, Errors);
        }
        catch (TimeoutException)
        {
            throw new TimeoutException($"`{Command}` did not end.\n{Errors}\n{Output}");
        }
    }

    /// <summary>Waits until it has printed this, on either stream.</summary>
    public async Task WaitForAsync(string text)
    {
        await Eventually.UntilAsync(() => reading.IsCompleted || HasPrinted(), $"`{Command}` to print '{text}'");
        if (!HasPrinted())
        {
            throw new InvalidOperationException($"`{Command}` ended without printing '{text}'.\n{Errors}\n{Output}");
        }

        bool HasPrinted() => Output.Contains(text, StringComparison.Ordinal) || Errors.Contains(text, StringComparison.Ordinal);
    }

    /// <summary>As <c>kill -9</c> does.</summary>
    public void Kill() => process.Kill();

    /// <summary>Asks it to stop. This sends SIGTERM, since a test run in the background passes on that SIGINT is to be ignored.</summary>
    public void Interrupt() => _ = Signal(Id, 15);

    public void Dispose()
    {
        process.Kill();
        process.Dispose();
    }

    private static string Text(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    private static Task ReadAsync(StreamReader stream, StringBuilder text) => Task.Run(async () =>
    {
        var buffer = new char[4096];
        for (int count; (count = await stream.ReadAsync(buffer)) > 0;)
        {
            lock (text)
            {
                text.Append(buffer, 0, count);
            }
        }
    });

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Signal(int process, int signal);
}
