using Crossover.Ledger;
using Crossover.Reports.Documents;

namespace Crossover.Reports.Reanalysis;

/// <summary>An analysis's warnings or its failure, which stand wherever its result does.</summary>
internal static class Cautions
{
    public static IEnumerable<Notice> Notices(VersionView view, RecordedAnalysis analysis) => analysis.Result is { } result
        ? result.Warnings.Select(warning => new Notice(Tone.Warning, $"Warning ({warning.Code}).", view.Message(warning.Message)))
        : [new Notice(Tone.Failure, VersionView.StatusOf(analysis) + (analysis.Error is { } error ? $" ({error.Code})." : "."), Cause(view, analysis))];

    /// <summary>The same, as rows that continue the analysis's row in a table.</summary>
    public static IEnumerable<Row> Rows(VersionView view, RecordedAnalysis analysis) => Notices(view, analysis)
        .Select(notice => new Row(["", new Cell($"{notice.Title} {notice.Text}") { Tone = notice.Tone }]) { Kind = RowKind.Continued });

    private static string Cause(VersionView view, RecordedAnalysis analysis) =>
        analysis.Error is { } error ? view.Message(error.Message) : "The run had not finished this analysis.";
}
