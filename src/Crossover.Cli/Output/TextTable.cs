namespace Crossover.Cli.Output;

/// <summary>Columns of text, as wide as their contents. A column in which no row has anything is left out.</summary>
internal sealed class TextTable(params string[] headings)
{
    private const string Gap = "  ";

    private readonly List<string[]> rows = [];

    /// <summary>The indexes of the columns to align on the right.</summary>
    public IReadOnlyCollection<int> RightAligned { get; init; } = [];

    public bool IsEmpty => rows.Count == 0;

    /// <summary>Adds a row, which may have fewer cells than there are columns.</summary>
    public void Add(params string?[] cells) =>
        rows.Add([.. headings.Select((_, column) => PlainText.OneLine(cells.ElementAtOrDefault(column) ?? ""))]);

    public IEnumerable<string> Lines()
    {
        string[] top = [.. headings.Select(PlainText.OneLine)];
        var columns = Enumerable.Range(0, top.Length).Where(column => rows.Exists(row => row[column].Length > 0)).ToList();
        var widths = top.Select((heading, column) => rows.Select(row => row[column].Length).Append(heading.Length).Max()).ToList();
        string[] rule = [.. widths.Select(width => new string('-', width))];

        var lines = IsEmpty ? [] : rows.Prepend(rule).Prepend(top);
        return lines.Select(row => string.Join(Gap, columns.Select(column => Cell(row, column))).TrimEnd());

        string Cell(string[] row, int column) =>
            RightAligned.Contains(column) ? row[column].PadLeft(widths[column]) : row[column].PadRight(widths[column]);
    }
}
