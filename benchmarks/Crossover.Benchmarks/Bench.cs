using System.Diagnostics;

namespace Crossover.Benchmarks;

/// <summary>What a benchmark works with.</summary>
/// <param name="Crossover">The published command.</param>
/// <param name="SharedFolder">The folder of outside plans and data, if one was given.</param>
/// <param name="Repeats">How often to repeat a measurement.</param>
/// <param name="Folder">An empty folder, deleted afterwards.</param>
internal sealed record Bench(string Crossover, string? SharedFolder, int Repeats, TempFolder Folder)
{
    /// <summary>A path under <c>--shared</c>.</summary>
    public string Shared(string name) =>
        Path.GetFullPath(name, SharedFolder ?? throw new InvalidOperationException("This benchmark needs --shared DIR."));

    /// <summary>Runs the command in <see cref="Folder"/>. It must succeed.</summary>
    public async Task<Outcome> RunAsync(params string[] arguments)
    {
        using var running = RunningProgram.Start(Crossover, arguments, Folder.Path, [new("CROSSOVER_DATABASE", null)]);
        return (await running.WaitAsync(Timeout.InfiniteTimeSpan)).Expect();
    }

    /// <summary>The same, with its peak memory. The system keeps that only while a process lives, so it is read until the end.</summary>
    public async Task<(Outcome Outcome, double Megabytes)> WatchAsync(params string[] arguments)
    {
        using var running = RunningProgram.Start(Crossover, arguments, Folder.Path, [new("CROSSOVER_DATABASE", null)]);
        using var process = Process.GetProcessById(running.Id);
        var (ended, peak) = (running.WaitAsync(Timeout.InfiniteTimeSpan), 0L);
        try
        {
            while (await Task.WhenAny(ended, Task.Delay(100)) != ended)
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
        }

        return ((await ended).Expect(), peak / 1e6);
    }

    /// <summary>The median, over <see cref="Repeats"/> runs, of the command's seconds on the clock.</summary>
    public Task<double> TimeAsync(params string[] arguments) => TimeAsync(_ => RunAsync(arguments));

    /// <summary>The same for any work, which is told the number of the repeat.</summary>
    public Task<double> TimeAsync(Func<int, Task> work) => MedianAsync(async repeat =>
    {
        var clock = Stopwatch.StartNew();
        await work(repeat);
        return clock.Elapsed.TotalSeconds;
    });

    public async Task<double> MedianAsync(Func<int, Task<double>> measure)
    {
        var values = new double[Repeats];
        for (var repeat = 0; repeat < Repeats; repeat++)
        {
            values[repeat] = await measure(repeat);
        }

        return Median(values);
    }

    public static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return (sorted[(sorted.Length - 1) / 2] + sorted[sorted.Length / 2]) / 2;
    }
}
