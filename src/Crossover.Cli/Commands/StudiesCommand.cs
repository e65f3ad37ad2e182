using System.CommandLine;
using Crossover.Cli.Output;
using Crossover.Cli.Results;
using Crossover.Host.Showing;

namespace Crossover.Cli.Commands;

internal static class StudiesCommand
{
    public static Command Create() => new Command("studies", "List the studies in the record.").Does(async call =>
    {
        var studies = await call.SendAsync(new ListStudies(call.Caller));
        call.Print(new StudyList(studies), terminal => Write(terminal, studies));
        return ExitCode.Done;
    });

    private static void Write(Terminal terminal, IReadOnlyList<StudySummary> studies)
    {
        if (studies.Count == 0)
        {
            terminal.Line("There are no studies yet. `crossover run PLAN` records one.");
            return;
        }

        var table = new TextTable("Study", "Versions", "Latest", "Signed off", "Last change", "By", "Title") { RightAligned = [1] };
        foreach (var study in studies)
        {
            var status = study.Status.ToString().ToLowerInvariant();
            var signed = study.SignedOff is { } version ? $"version {version}" : null;
            table.Add(study.Study, $"{study.Versions}", status, signed, EstimateText.When(study.At), study.By, study.Title);
        }

        terminal.Table(table);
    }
}
