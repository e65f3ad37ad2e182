namespace Crossover.Cli.Tests.Documentation;

/// <summary>A reader's terminal: one shell, with <c>crossover</c> on its path.</summary>
internal static class Shell
{
    /// <summary>Runs the commands in turn, and stops at the first whose exit code is not the one expected.</summary>
    public static async Task<Outcome> RunAsync(
        TempFolder folder, IEnumerable<(string Text, string Code)> commands, Dictionary<string, string>? environment = null)
    {
        var script = commands.Select(command => $"""
            echo '$ {command.Text.Replace("'", @"'\''", StringComparison.Ordinal)}' >&2
            {command.Text}
            code=$?; [ $code = {command.Code} ] || {"{"} echo "That exited with $code." >&2; exit 1; {"}"}
            """);
        var settings = new Dictionary<string, string>(environment ?? [])
        {
            ["PATH"] = Path.GetDirectoryName(CrossoverCommand.Executable) + Path.PathSeparator + Environment.GetEnvironmentVariable("PATH"),
            ["CROSSOVER_DATABASE"] = null,
        };
        using var shell = RunningProgram.Start("bash", ["-o", "pipefail", "-c", string.Join('\n', script)], folder.Path, settings);
        return await shell.WaitAsync(TimeSpan.FromMinutes(10)) with { Command = "the page's commands" };
    }
}
