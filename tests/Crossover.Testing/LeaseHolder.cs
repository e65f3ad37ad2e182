namespace Crossover.Testing;

/// <summary>A process that holds a workspace's private database open, and does nothing else.</summary>
public static class LeaseHolder
{
    /// <summary>What it prints, before the connection string, once the server is up.</summary>
    public const string Ready = "ready ";

    internal static string Executable => Path.Combine(
        Repository.OutputOf("Crossover.Testing"), OperatingSystem.IsWindows() ? "Crossover.Testing.exe" : "Crossover.Testing");

    /// <summary>It lets go on <see cref="RunningProgram.Interrupt"/>, and exits with 4 if it cannot open the database.</summary>
    public static RunningProgram Start(string workspace, Dictionary<string, string?>? environment = null) =>
        RunningProgram.Start(Executable, [workspace], Path.GetTempPath(), environment);

    public static async Task<string> ConnectionStringAsync(RunningProgram holder)
    {
        await holder.WaitForAsync(Ready);
        await Eventually.UntilAsync(() => holder.Output.EndsWith('\n'), "the end of the line");
        return holder.Output[Ready.Length..].Trim();
    }
}
