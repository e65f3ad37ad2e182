namespace Crossover.Reports.Figures;

/// <summary>Draws one estimate with its interval. What passes an end of the axis gets an arrow there.</summary>
internal static class DotPainter
{
    public static void Draw(Canvas canvas, Dot dot, Ruler ruler, double y, double radius)
    {
        var (x, colour) = (ruler.Clamped(dot.Value), dot.Symbol.Colour);
        if (dot.BarFrom is { } from)
        {
            var start = ruler.Clamped(from);
            canvas.Add(new Area([start, y - 5, x, y - 5, x, y + 5, start, y + 5], colour, 0.28));
        }

        var hasInterval = dot.Lower is not null || dot.Upper is not null;
        var (lower, upper) = hasInterval
            ? (dot.Lower ?? double.NegativeInfinity, dot.Upper ?? double.PositiveInfinity)
            : (dot.Value, dot.Value);
        if (double.IsNaN(lower) || double.IsNaN(upper))
        {
            (lower, upper) = (dot.Value, dot.Value);
        }

        canvas.Line(ruler.Clamped(lower), y, ruler.Clamped(upper), y, new Pen(colour, 1.3));
        ArrowIfCut(lower);
        ArrowIfCut(upper);
        if (ruler.Scale.Shows(dot.Value))
        {
            canvas.Add(dot.Symbol.At(x, y, radius));
        }

        void ArrowIfCut(double limit)
        {
            if (!ruler.Scale.Shows(limit))
            {
                var (end, outward) = (ruler.Clamped(limit), limit < ruler.Scale.Min ? -1 : 1);
                canvas.Add(new Area([end + (2 * outward), y, end - (4 * outward), y - 3, end - (4 * outward), y + 3], colour));
            }
        }
    }
}
