using System.Diagnostics;
using System.Globalization;
using System.Runtime.InteropServices;

namespace Crossover.Ledger.PrivateServer;

/// <summary>The server's main process, as its lock file <c>postmaster.pid</c> describes it.</summary>
internal sealed record Postmaster(int Id, bool IsReady)
{
    private const int SigInt = 2;

    /// <summary>The running server. Null when the file is missing, or names a process that has died or is some other program.</summary>
    public static Postmaster? Find(ServerFolder folder)
    {
        var lines = ServerFolder.ReadLines(folder.PidFile);
        return int.TryParse(lines.FirstOrDefault(), CultureInfo.InvariantCulture, out var id) && id > 0 && IsPostgres(id)
            ? new Postmaster(id, lines[^1] == "ready")
            : null;
    }

    /// <summary>Waits while the server is starting or stopping. Null when it then no longer runs.</summary>
    public static async Task<Postmaster?> SettleAsync(ServerFolder folder, CancellationToken cancellation)
    {
        var server = Find(folder);
        for (var waited = Stopwatch.StartNew(); server is { IsReady: false }; server = Find(folder))
        {
            if (waited.Elapsed > Cluster.LongestStart)
            {
                throw new PrivateServerException(
                    $"The private database's server (process {server.Id}) neither starts nor stops. "
                    + $"See {folder.Log}, and end that process.");
            }

            await Task.Delay(10, cancellation);
        }

        return server;
    }

    /// <summary>A fast shutdown: open transactions roll back, and the next start needs no recovery.</summary>
    public async Task StopAsync(ServerFolder folder, CancellationToken cancellation)
    {
        if (OperatingSystem.IsWindows())
        {
            // Windows has no signals: pg_ctl sends PostgreSQL's imitation of one.
            var programs = await ServerPrograms.FindAsync(folder.MajorVersion, _ => { }, cancellation);
            await ChildProcess.RunAsync([programs.PgCtl, "kill", "INT", $"{Id}"], cancellation);
        }
        else
        {
            _ = Kill(Id, SigInt);
        }

        while (IsPostgres(Id))
        {
            await Task.Delay(2, cancellation);
        }
    }

    private static bool IsPostgres(int id)
    {
        try
        {
            if (OperatingSystem.IsLinux())
            {
                // In a container nobody may reap a dead server, which then stays listed in the state Z.
                var state = ServerFolder.ReadLines($"/proc/{id}/stat").FirstOrDefault() ?? "";
                return state.Contains("postgres", StringComparison.Ordinal) && !state.Contains(") Z ", StringComparison.Ordinal);
            }

            using var process = Process.GetProcessById(id);
            return process.ProcessName == "postgres";
        }
        catch (Exception fault) when (fault is ArgumentException or InvalidOperationException or IOException)
        {
            return false;
        }
    }

    [DllImport("libc", EntryPoint = "kill")]
    private static extern int Kill(int process, int signal);
}
