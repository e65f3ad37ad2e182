using System.CommandLine;
using System.Text;
using Crossover.Cli.Output;
using Crossover.Host;
using Crossover.Host.Planning;
using Crossover.Intake;
using Crossover.Ledger;

namespace Crossover.Cli.Commands;

internal static class InitCommand
{
    public static Command Create()
    {
        var data = new Argument<string[]>("DATA") { Description = "The trial's files, in any order.", Arity = ArgumentArity.OneOrMore };
        var output = new Option<string?>("--output", "-o")
        {
            Description = "Write the plan to this new file, not to standard output.",
            HelpName = "FILE",
        };
        return new Command("init", "Draft a commented plan from the columns of a trial's files.") { data, output }.Does(async call =>
        {
            var path = call.Arguments.GetValue(output) is { } given ? NewFile(given) : null;
            var folder = Path.GetDirectoryName(path) ?? Environment.CurrentDirectory;
            var names = call.Arguments.GetRequiredValue(data).Select(name => AsSeenFrom(folder, name)).ToList();
            var draft = await call.SendAsync(new DraftPlan(names, new FolderFiles(folder))) with { Output = path };
            if (path is not null)
            {
                await WholeFile.WriteAsync(path, file => file.WriteAsync(Encoding.UTF8.GetBytes(draft.Plan)).AsTask());
            }

            call.Print(draft, terminal => Write(terminal, draft));
            Warn(call.Terminal, draft);
            return ExitCode.Done;
        });
    }

    private static string NewFile(string given) => NamedFile.ToWrite(given) is var path && File.Exists(path)
        ? throw RecordException.BadInput($"'{given}' exists, and a draft does not replace it. Name another file, or delete it.")
        : path;

    /// <summary>A plan's paths start at its own folder, and with forward slashes they work on every system.</summary>
    private static string AsSeenFrom(string folder, string name) =>
        (name.Length == 0 || Path.IsPathRooted(name) ? name : Path.GetRelativePath(folder, name)).Replace(Path.DirectorySeparatorChar, '/');

    private static void Write(Terminal terminal, PlanDraft draft)
    {
        var lines = draft.Output is null
            ? draft.Plan.TrimEnd('\n').Split('\n')
            : [$"Wrote {draft.Output}. Review the lines marked \"guessed\", then use `crossover check` and `crossover run` on it."];
        foreach (var line in lines)
        {
            terminal.Line(line);
        }
    }

    private static void Warn(Terminal terminal, PlanDraft draft)
    {
        foreach (var warning in draft.Warnings)
        {
            terminal.Warning($"{warning.File}: {warning.Message}");
        }

        if (draft.Guesses.Where(guess => guess.Value is null).ToList() is [_, ..] blanks)
        {
            terminal.Warning($"The draft will not run until you fill in {string.Join(", ", blanks.Select(blank => $"`{blank.Key}`"))}.");
        }
        else if (draft.Problems.Count > 0)
        {
            terminal.Warning(
                $"The draft will not run until the guesses or the data are corrected. {new IntakeException(draft.Problems).Message}");
        }
    }
}
