using Crossover.Contracts;
using Crossover.Ledger;
using Crossover.Reports.Documents;
using Crossover.Reports.Text;

namespace Crossover.Reports.Reanalysis;

/// <summary>One analysis in full: why it was run, with which options, what it found, and its diagnostics.</summary>
internal static class AnalysisSection
{
    public static Section OfAll(VersionView view) =>
        new("analyses", "The analyses", [.. view.Main.Select(analysis => Of(view, analysis)), .. OptionBlocks.Glossary(view)]);

    public static Section Of(VersionView view, RecordedAnalysis analysis)
    {
        var method = analysis.Declaration;
        var assumptions = string.Join(' ', method.Assumptions.Select(Words.Sentence));
        var reason = string.IsNullOrWhiteSpace(analysis.Why) ? "The plan gives none." : analysis.Why;
        Block?[] blocks =
        [
            new Paragraph(method.Summary) { Lead = $"Method ({analysis.Method})." },
            new Paragraph(reason) { Lead = "Reason.", Verbatim = true },
            assumptions.Length == 0 ? null : new Paragraph(assumptions) { Lead = "Assumptions." },
            OptionBlocks.Of(analysis),
            .. Cautions.Notices(view, analysis),
            analysis.Result is { } result ? Estimates(view, analysis, result) : null,
            SurvivalPlots.BeforeAndAfter(view, analysis),
            .. DiagnosticBlocks.Of(analysis),
        ];
        return new Section(view.SectionId(analysis), $"{analysis.Name}: {method.Title}", [.. blocks.OfType<Block>()]);
    }

    private static TextTable Estimates(VersionView view, RecordedAnalysis analysis, AnalysisResult result)
    {
        var hasP = result.Estimates.Values.Any(estimate => estimate.P is not null);
        var rows = result.Estimates.Keys.Select(name => EstimateRow(view, name, result.Estimates[name], hasP)).ToList();
        Column[] columns = [new("Estimate"), Column.Number("Value"), Column.Number(VersionView.LimitsOf(analysis)), Column.Number("p")];
        return new TextTable($"Estimates of {analysis.Name}", hasP ? columns : columns[..3], rows)
        {
            Note = Words.Sentences(
                result.Interval is { } interval ? $"Interval of the hazard ratio: {Words.Sentence(interval)}" : null,
                result.Bootstrap is { } bootstrap
                    ? $"Of {bootstrap.Replicates} bootstrap replicates, {(bootstrap.Failed == 0 ? "none" : bootstrap.Failed)} failed."
                    : null,
                VersionView.OptionOf(analysis, "horizon") is double horizon
                    ? $"Restricted means run to {Numbers.Exact(horizon)} {view.Unit}."
                    : null,
                EstimateText.Abbreviations(rows)),
        };
    }

    private static Row EstimateRow(VersionView view, string name, Estimate estimate, bool hasP)
    {
        Cell[] cells =
        [
            EstimateText.Title(view, name),
            EstimateText.Value(view, name, estimate),
            Numbers.Range(estimate.Lower, estimate.Upper, EstimateText.Format(view, name)) ?? Numbers.Undefined,
            estimate.P is null ? "" : Numbers.P(estimate.P),
        ];
        return new Row(hasP ? cells : cells[..3]);
    }
}
