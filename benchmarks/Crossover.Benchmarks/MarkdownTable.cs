using System.Globalization;

namespace Crossover.Benchmarks;

/// <summary>A benchmark's result.</summary>
internal sealed class MarkdownTable(params string[] headings)
{
    private readonly List<string[]> rows = [headings, [.. headings.Select(_ => "---")]];

    /// <summary>Adds a row. A <see cref="double"/> is shown to three significant digits.</summary>
    public MarkdownTable Add(params object?[] cells)
    {
        rows.Add([.. cells.Select(Show)]);
        return this;
    }

    public override string ToString() => string.Join('\n', rows.Select(row => $"| {string.Join(" | ", row)} |"));

    private static string Show(object? cell) => cell is double number
        ? number.ToString(Math.Abs(number) >= 100 ? "F0" : "G3", CultureInfo.InvariantCulture)
        : Convert.ToString(cell, CultureInfo.InvariantCulture) ?? "";
}
