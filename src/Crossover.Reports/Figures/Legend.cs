namespace Crossover.Reports.Figures;

/// <summary>A series' name with a sample of its line or its symbol.</summary>
internal sealed record LegendEntry(string Name, Pen? Pen = null, Symbol? Symbol = null);

/// <summary>Sets legends in rows, outside the axes, where they cover no data.</summary>
internal static class Legend
{
    private const double Sample = 22;
    private const double Gap = 14;

    /// <summary>Returns where the legend ends.</summary>
    public static double Draw(Canvas canvas, IEnumerable<LegendEntry> entries, double left, double right, double top)
    {
        var font = Font.Small;
        var (x, bottom) = (left, top);
        foreach (var entry in entries)
        {
            var lines = font.Wrap(entry.Name, right - left - Sample - 5, 3);
            var width = Sample + 5 + font.Widest(lines);
            if (x > left && x + width > right)
            {
                (x, top) = (left, bottom);
            }

            DrawSample(canvas, entry, x, top + (font.LineHeight / 2));
            bottom = Math.Max(bottom, canvas.Lines(x + Sample + 5, top, lines, font) + 2);
            x += width + Gap;
        }

        return bottom;
    }

    private static void DrawSample(Canvas canvas, LegendEntry entry, double x, double y)
    {
        if (entry.Pen is { } pen)
        {
            canvas.Line(x, y, x + Sample, y, pen);
        }

        if (entry.Symbol is { } symbol)
        {
            canvas.Add(symbol.At(x + (entry.Pen is null ? Sample - 4 : Sample / 2), y, 3));
        }
    }
}
