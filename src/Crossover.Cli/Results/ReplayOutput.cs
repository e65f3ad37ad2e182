using Crossover.Cli.Output;
using Crossover.Host.Replaying;
using Crossover.Ledger;

namespace Crossover.Cli.Results;

/// <summary>Prints how each analysis of a replay compares with its record.</summary>
internal static class ReplayOutput
{
    public static void Write(Terminal terminal, Replay replay)
    {
        var version = replay.Replayed;
        VersionOutput.Heading(terminal, version);
        terminal.Line();
        terminal.Table(Verdicts(replay));
        foreach (var part in replay.Parts)
        {
            var table = new TextTable("Where", "Recorded", "Now");
            foreach (var change in part.Differences)
            {
                table.Add(change.Path, EstimateText.Json(change.Before), EstimateText.Json(change.After));
            }

            terminal.Section($"The first differences in {part.Name}", table);
        }

        terminal.Line();
        terminal.Paragraph(Summary(replay));
        if (version.Head is { } head)
        {
            terminal.Line($"Head of version {version.Number}: {head}");
        }
    }

    private static TextTable Verdicts(Replay replay)
    {
        var table = new TextTable("Analysis", "Method", "HR", "Verdict", "Fingerprint", "Notes");
        foreach (var (place, part) in replay.Parts.Index())
        {
            var analysis = replay.Replayed.Analyses.ElementAtOrDefault(place);
            var fingerprint = analysis?.Fingerprint ?? replay.Replayed.Work?.Fingerprint ?? "";
            table.Add(
                part.Name,
                analysis?.Method,
                EstimateText.WithLimits(EstimateText.HazardRatio, analysis?.Estimate(EstimateText.HazardRatio)),
                part.Verdict?.ToString().ToLowerInvariant() ?? "not replayed",
                Hashes.Short(fingerprint),
                analysis is { Result: null } ? ResultTables.Notes(analysis) : null);
        }

        return table;
    }

    private static string Summary(Replay replay)
    {
        var plugins = replay.WithInstalled ? "With the installed plugins" : "With the recorded plugins";
        return replay.Verdict switch
        {
            not Verdict.Different when replay.Parts.Count(part => part.Obstacle is not null) is > 0 and var stopped =>
                $"{plugins}, {stopped} of {replay.Parts.Count} could not be computed, so the replay is not complete.",
            Verdict.Identical => $"{plugins}, every result is identical to the record.",
            Verdict.Equivalent => $"{plugins}, every number is within 1e-9 of the record, relatively, but not every result is identical.",
            _ => $"{plugins}, {replay.Parts.Count(part => part.Verdict == Verdict.Different)} of {replay.Parts.Count} came out different.",
        };
    }
}
