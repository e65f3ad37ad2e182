using Crossover.Reports.Documents;
using Crossover.Reports.Figures;

namespace Crossover.Reports.Word;

/// <summary>
/// Shares a page's width among a table's columns as a browser does, since Word and LibreOffice would each do it differently.
/// </summary>
internal static class ColumnWidths
{
    /// <summary>The width of the text, in twentieths of a point like every width here.</summary>
    public const int Total = 9900;

    private const double Padding = 170;
    private const double LongestWord = 2000;
    private const double CodeCharacter = 91;
    private const int HashLength = 64;

    private static readonly Font Plain = new(170, Palette.Ink);
    private static readonly Font Bold = Plain with { Bold = true };
    private static readonly Font Detail = Plain with { Size = 150 };

    public static int[] Of(TextTable table)
    {
        var needs = table.Columns.Select((_, i) => NeedOf(table, i)).ToList();
        var (least, most) = (needs.Sum(need => need.Least), needs.Sum(need => need.Most));
        return [.. needs.Select(need => (int)(least >= Total ? need.Least * Total / least
            : most <= Total ? need.Most * Total / most
            : need.Least + ((need.Most - need.Least) * (Total - least) / (most - least))))];
    }

    private static Need NeedOf(TextTable table, int column)
    {
        var kind = table.Columns[column].Kind;
        var cells = table.Rows.Where(row => column < row.Cells.Count && table.Span(row, column) == 1).Select(row => row.Cells[column])
            .ToList();
        Need[] needs =
        [
            Measure(table.Columns[column].Heading, Bold, ColumnKind.Text),
            .. cells.Select(cell => Measure(cell.Text, cell.Bold ? Bold : Plain, kind)),
            .. cells.Select(cell => Measure(cell.Detail ?? "", Detail, kind == ColumnKind.Code ? ColumnKind.Text : kind)),
        ];
        return new Need(needs.Max(need => need.Least) + Padding, needs.Max(need => need.Most) + Padding);
    }

    private static Need Measure(string text, Font font, ColumnKind kind)
    {
        var whole = kind == ColumnKind.Code ? text.Length * CodeCharacter : font.Width(text);
        var least = kind switch
        {
            ColumnKind.Number => Math.Min(whole, LongestWord),
            ColumnKind.Code => Math.Min(whole, HashLength * CodeCharacter),
            _ => Math.Min(font.Widest(text.Split(' ')), LongestWord),
        };
        return new Need(least, Math.Min(whole, Total));
    }

    /// <summary>A column's width with every line break that it can take, and with none.</summary>
    private sealed record Need(double Least, double Most);
}
