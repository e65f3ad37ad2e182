using Crossover.Ledger;
using Crossover.Reports.Documents;

namespace Crossover.Reports.Reanalysis;

/// <summary>An analysis's warnings or its failure, which stand wherever its result does.</summary>
internal static class Cautions
{
    public static IEnumerable<Notice> Notices(VersionView view, RecordedAnalysis analysis) => analysis switch
    {
        { Result: { } result } => result.Warnings.Select(w => new Notice(Tone.Warning, $"Warning ({w.Code}).", view.Message(w.Message))),
        { Error: { } error } => [new Notice(Tone.Failure, $"Failed ({error.Code}).", view.Message(error.Message))],
        _ => [new Notice(Tone.Failure, $"{VersionView.StatusOf(analysis)}.", "The run had not finished this analysis.")],
    };

    /// <summary>The same, as rows that continue the analysis's row in a table.</summary>
    public static IEnumerable<Row> Rows(VersionView view, RecordedAnalysis analysis) => Notices(view, analysis)
        .Select(notice => new Row(["", CellOf(notice)]) { Kind = RowKind.Continued });

    private static Cell CellOf(Notice notice) => new(notice.Text) { Lead = notice.Title, Tone = notice.Tone, IsProse = true };
}
