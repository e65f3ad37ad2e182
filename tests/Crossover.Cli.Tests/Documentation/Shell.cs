using System.Text.RegularExpressions;

namespace Crossover.Cli.Tests.Documentation;

/// <summary>A reader's terminal: one shell, with <c>crossover</c> on its path.</summary>
internal static partial class Shell
{
    /// <summary>
    /// Runs a page's commands in a copy of the examples. Each must exit with 0, or with the code of a closing comment such as "# exits
    /// with 3". One that names a workspace uses that workspace's private database.
    /// </summary>
    public static async Task<Outcome> FollowAsync(Page page, TestDatabase? database, TempFolder folder)
    {
        folder.CopyFrom(Repository.Path("examples"));
        folder.CopyFrom(Repository.Path("examples"), "examples");
        var commands = page.Commands.Select(command => (
            command.Contains("--workspace", StringComparison.Ordinal) ? $"CROSSOVER_DATABASE= {command}" : command,
            Exits().Match(command) is { Success: true } code ? code.Groups[1].Value : "0"));
        return await RunAsync(folder, commands, new() { ["CROSSOVER_DATABASE"] = database?.ConnectionString });
    }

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
            ["CROSSOVER_DATABASE"] = environment?.GetValueOrDefault("CROSSOVER_DATABASE"),
        };
        using var shell = RunningProgram.Start("bash", ["-o", "pipefail", "-c", string.Join('\n', script)], folder.Path, settings);
        return await shell.WaitAsync(TimeSpan.FromMinutes(10)) with { Command = "the page's commands" };
    }

    [GeneratedRegex(@"# exits (?:with )?(\d+)")]
    private static partial Regex Exits();
}
