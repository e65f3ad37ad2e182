namespace Crossover.Testing;

/// <summary>Runs <c>crossover</c> in a folder, as a user would.</summary>
public sealed record CrossoverCommand(string Folder)
{
    public CrossoverCommand(TempFolder folder)
        : this(folder.Path)
    {
    }

    /// <summary>The command that was built with the tests, or a published one that CROSSOVER_TEST_COMMAND names.</summary>
    public static string Executable { get; } = System.Environment.GetEnvironmentVariable("CROSSOVER_TEST_COMMAND") is { Length: > 0 } named
        ? named
        : Path.Combine(Repository.OutputOf("Crossover.Cli"), OperatingSystem.IsWindows() ? "crossover.exe" : "crossover");

    /// <summary>A <see cref="TestDatabase"/>'s connection string, or null for a private database, which takes longer.</summary>
    public string? Database { get; init; }

    /// <summary>More environment variables; a null value removes one.</summary>
    public Dictionary<string, string?> Environment { get; init; } = [];

    public RunningProgram Start(params string[] arguments) => RunningProgram.Start(
        Executable,
        arguments,
        Folder,
        new Dictionary<string, string?> { ["CROSSOVER_DATABASE"] = Database, ["CROSSOVER_USER"] = "analyst" }.Concat(Environment));

    public async Task<Outcome> RunAsync(params string[] arguments)
    {
        using var running = Start(arguments);
        return await running.WaitAsync();
    }
}
