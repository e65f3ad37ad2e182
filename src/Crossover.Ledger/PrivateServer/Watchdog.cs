namespace Crossover.Ledger.PrivateServer;

/// <summary>
/// Stops the server after a command that was killed before it could. It is a process that waits on a pipe from the command: a line
/// dismisses it, and the pipe's closing without one means that the command is dead.
/// </summary>
internal sealed class Watchdog(ChildProcess process) : IDisposable
{
    /// <summary>The first argument with which the command is run again, to do <see cref="RunAsync"/> for a workspace.</summary>
    public const string Verb = "--watch-private-database";

    // A shell does the waiting, so that a command which ends well pays for no second runtime. It leaves our process group and our
    // process tree, because whatever kills us often kills those too. macOS has no setsid, but its shell can make a group.
    private const string Script = """
        exec 3<&0 >/dev/null 2>&1
        cd /
        wait='trap "" INT HUP; read -r dismissed || exec "$@"'
        if command -v setsid; then setsid sh -c "$wait" sh "$@" <&3 &
        else set -m; sh -c "$wait" sh "$@" <&3 &
        fi
        """;

    /// <summary>The words that run this program again. Until its entry point has set them, servers have no watchdog.</summary>
    public static string[]? Command { get; set; }

    public static Watchdog? Start(ServerFolder folder)
    {
        if (Command is null)
        {
            return null;
        }

        string[] watch = [.. Command, Verb, folder.Workspace];
        return new Watchdog(ChildProcess.Start(OperatingSystem.IsWindows() ? watch : ["/bin/sh", "-c", Script, "sh", .. watch]));
    }

    public static async Task RunAsync(string workspace)
    {
        if (await Console.In.ReadLineAsync() is not null)
        {
            return;
        }

        var folder = new ServerFolder(workspace);
        var wasSeen = Postmaster.Find(folder) is not null;

        // A command may die between launching the server and the server's writing its lock file.
        for (var tries = 0; tries < 30 && !wasSeen && File.Exists(folder.EndpointFile); tries++)
        {
            await Task.Delay(100);
            wasSeen = Postmaster.Find(folder) is not null;
        }

        await ServerUse.StopIfIdleAsync(folder);
    }

    public void Dismiss() => Send("\n");

    /// <summary>Closes the pipe. Unless it was dismissed, the watchdog then tries to stop the server.</summary>
    public void Dispose()
    {
        Send(null);
        process.Dispose();
    }

    private void Send(string? text)
    {
        try
        {
            if (text is null)
            {
                process.Input.Close();
            }
            else
            {
                process.Input.Write(text);
            }
        }
        catch (IOException)
        {
            // Someone has ended the watchdog already.
        }
    }
}
