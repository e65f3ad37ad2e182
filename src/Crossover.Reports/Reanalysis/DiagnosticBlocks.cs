using Crossover.Contracts;
using Crossover.Ledger;
using Crossover.Reports.Documents;
using Crossover.Reports.Figures;
using Crossover.Reports.Text;

namespace Crossover.Reports.Reanalysis;

/// <summary>Draws whatever charts and tables a plugin returned, so that a new plugin needs nothing here.</summary>
internal static class DiagnosticBlocks
{
    private const int PanelsInFigure = 4;

    public static IEnumerable<Block> Of(RecordedAnalysis analysis) =>
    [
        .. analysis.Result?.Charts.Chunk(PanelsInFigure).Select(charts => Figure(analysis, charts)) ?? [],
        .. analysis.Result?.Tables.Select(table => Table(analysis, table)) ?? [],
    ];

    private static Figure Figure(RecordedAnalysis analysis, Chart[] charts) => charts is [var only]
        ? new Figure($"{only.Title.TrimEnd('.')} ({analysis.Name})", [Plot(only).Draw()]) { Note = only.Note }
        : new Figure($"Diagnostics of {analysis.Name}", Panels.Draw([.. charts.Select(chart => Plot(chart) with { Title = chart.Title })]))
        {
            Note = Words.Sentences(
                [.. charts.Select((chart, i) => chart.Note is null ? null : $"({Panels.Letter(i)})\u00a0{Words.Sentence(chart.Note)}")]),
        };

    private static LinePlot Plot(Chart chart) => new(new Axis(chart.XLabel), new Axis(chart.YLabel), Traces(chart.Series))
    {
        XMarkers = chart.XMarkers,
        YMarkers = chart.YMarkers,
        HasLegend = chart.Series.Count > 1,
    };

    /// <summary>Series that are named after the arms take the arms' colours, as in every other figure.</summary>
    private static Trace[] Traces(IReadOnlyList<Series> series)
    {
        var colours = series.Select(ArmColour).ToList();
        var byArm = colours.All(colour => colour is not null) && colours.Distinct().Count() == 2 && series.Count <= 8;
        return [.. series.Select((one, i) => new Trace(one, byArm ? ArmPen(i) : Palette.Pen(i))
        {
            Symbol = one.Kind == SeriesKind.Points ? Symbol(i) : null,
        })];

        int Earlier(int i) => colours.Take(i).Count(colour => colour == colours[i]);

        Symbol Symbol(int i) => byArm ? Palette.Symbol(i) with { Colour = colours[i]! } : Palette.Symbol(i);

        Pen ArmPen(int i) => Earlier(i) == 0
            ? colours[i] == Palette.Control ? SurvivalPlots.ControlPen : SurvivalPlots.ExperimentalPen
            : new Pen(colours[i]!, 1, Earlier(i) switch { 1 => Palette.Dotted, 2 => Palette.Pen(2).Dashes, _ => null });
    }

    private static Colour? ArmColour(Series series) =>
        series.Name.Contains("control", StringComparison.OrdinalIgnoreCase) ? Palette.Control
        : series.Name.Contains("experimental", StringComparison.OrdinalIgnoreCase) ? Palette.Experimental
        : null;

    private static TextTable Table(RecordedAnalysis analysis, Table table)
    {
        var width = Math.Max(table.Columns.Count - 1, table.Rows.Count == 0 ? 0 : table.Rows.Max(row => row.Values.Count));
        var headings = Enumerable.Range(0, width + 1).Select(i => i < table.Columns.Count ? table.Columns[i] : "").ToList();
        var formats = headings.Skip(1).Select((heading, i) => Format(heading, table, i)).ToList();
        return new TextTable(
            $"{table.Title.TrimEnd('.')} ({analysis.Name})",
            [new(headings[0]), .. headings.Skip(1).Select(Column.Number)],
            [.. table.Rows.Select(row => new Row([row.Label, .. formats.Select((format, i) => new Cell(format(Value(row, i))))]))])
        {
            Note = table.Note,
        };
    }

    private static double? Value(TableRow row, int column) => column < row.Values.Count ? row.Values[column] : null;

    /// <summary>One number of decimals for a column, so that its points line up, unless that would hide a small value.</summary>
    private static Func<double?, string> Format(string heading, Table table, int column)
    {
        if (heading is "p" or "P" or "p-value")
        {
            return Numbers.P;
        }

        var (largest, whole) = (0.0, 0);
        foreach (var row in table.Rows)
        {
            var size = Math.Abs(Value(row, column) ?? 0);
            largest = Math.Max(largest, size);
            whole += size > 1 && size == Math.Floor(size) ? 1 : 0;
        }

        var fractions = table.Rows.Count(row => Value(row, column) is { } value && value != Math.Floor(value));
        if (fractions == 0 || (whole > 0 && largest >= 10) || largest < 1e-3)
        {
            return Numbers.General;
        }

        var decimals = largest is >= 1 and < 10 ? 3 : Numbers.Decimals(largest);
        return value => value is { } small && small != 0 && Numbers.Fixed(small, decimals).TrimStart('−', '0', '.').Length < 2
            ? Numbers.General(value)
            : Numbers.Fixed(value, decimals);
    }
}
