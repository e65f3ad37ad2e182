using Crossover.Contracts;

namespace Crossover.Reports.Figures;

/// <summary>Turns series into shapes, cut off at the axes and without the points that no printer could show.</summary>
internal sealed class TracePainter(Canvas canvas, Ruler x, Ruler y)
{
    private const double Resolution = 0.35;

    public void DrawBand(Trace trace)
    {
        var series = trace.Series;
        if (!HasLimits(series) || series.Kind == SeriesKind.Points)
        {
            return;
        }

        var outline = new List<double>();
        var (upper, lower) = (Vertices(series, series.Upper), Vertices(series, series.Lower));
        for (var i = 0; i < upper.Count; i += 2)
        {
            AddClamped(outline, upper[i], upper[i + 1]);
        }

        for (var i = lower.Count - 2; i >= 0; i -= 2)
        {
            AddClamped(outline, lower[i], lower[i + 1]);
        }

        if (outline.Count >= 6)
        {
            canvas.Add(new Area([.. outline], trace.Pen.Colour, 0.15));
        }
    }

    public void Draw(Trace trace)
    {
        var joined = trace.Series.Kind != SeriesKind.Points && trace.Series.X.Count > 1;
        if (joined)
        {
            DrawLine(Vertices(trace.Series, trace.Series.Y), trace.Pen);
        }

        if (!joined || trace.Symbol is not null)
        {
            DrawPoints(trace.Series, trace.Symbol ?? new Symbol(trace.Pen.Colour));
        }
    }

    // A plugin's lists may differ in length; its report must not fail for that.
    private static bool HasLimits(Series series) => series.Lower.Count >= series.X.Count && series.Upper.Count >= series.X.Count;

    private List<double> Vertices(Series series, IReadOnlyList<double> values)
    {
        var vertices = new List<double>();
        for (var i = 0; i < Math.Min(series.X.Count, values.Count); i++)
        {
            var position = x.Position(series.X[i]);
            if (series.Kind == SeriesKind.Steps && i > 0)
            {
                vertices.Add(position);
                vertices.Add(vertices[^2]);
            }

            vertices.Add(position);
            vertices.Add(y.Position(values[i]));
        }

        return vertices;
    }

    private void DrawLine(List<double> vertices, Pen pen)
    {
        var run = new List<double>();
        for (var i = 2; i < vertices.Count; i += 2)
        {
            var (x0, y0, dx, dy) = (vertices[i - 2], vertices[i - 1], vertices[i] - vertices[i - 2], vertices[i + 1] - vertices[i - 1]);
            var (enter, leave) = (0.0, 1.0);
            var visible = double.IsFinite(dx + dy) && Clip(x0, dx, x.From, x.To, ref enter, ref leave)
                && Clip(y0, dy, y.To, y.From, ref enter, ref leave);
            if (visible)
            {
                AddVertex(run, x0 + (enter * dx), y0 + (enter * dy));
                AddVertex(run, x0 + (leave * dx), y0 + (leave * dy));
            }

            if (!visible || leave < 1 || i == vertices.Count - 2)
            {
                if (run.Count >= 4)
                {
                    canvas.Add(new Stroke([.. run], pen));
                }

                run.Clear();
            }
        }
    }

    /// <summary>Narrows the part of a segment that lies between two bounds (Liang and Barsky). False when nothing is left.</summary>
    private static bool Clip(double start, double change, double low, double high, ref double enter, ref double leave)
    {
        (low, high) = (low - 0.01, high + 0.01);
        if (change == 0)
        {
            return start >= low && start <= high;
        }

        var (atLow, atHigh) = ((low - start) / change, (high - start) / change);
        enter = Math.Max(enter, Math.Min(atLow, atHigh));
        leave = Math.Min(leave, Math.Max(atLow, atHigh));
        return enter <= leave;
    }

    private void DrawPoints(Series series, Symbol symbol)
    {
        var radius = series.X.Count > 60 ? 1.2 : 2.5;
        var taken = new HashSet<int>();
        for (var i = 0; i < Math.Min(series.X.Count, series.Y.Count); i++)
        {
            var (px, py) = (x.Position(series.X[i]), y.Position(series.Y[i]));
            if (!x.Scale.Shows(series.X[i]) || !y.Scale.Shows(series.Y[i]) || !taken.Add(((int)px << 16) + (int)py))
            {
                continue;
            }

            if (series.Kind == SeriesKind.Points && HasLimits(series) && !double.IsNaN(series.Lower[i] + series.Upper[i]))
            {
                canvas.Line(px, y.Clamped(series.Lower[i]), px, y.Clamped(series.Upper[i]), new Pen(symbol.Colour, 1));
            }

            canvas.Add(symbol.At(px, py, radius));
        }
    }

    private void AddClamped(List<double> outline, double px, double py)
    {
        if (!double.IsNaN(px) && !double.IsNaN(py))
        {
            AddVertex(outline, Math.Clamp(px, x.From, x.To), Math.Clamp(py, y.To, y.From));
        }
    }

    private static void AddVertex(List<double> points, double px, double py)
    {
        if (points.Count >= 2 && Math.Abs(px - points[^2]) < Resolution && Math.Abs(py - points[^1]) < Resolution)
        {
            return;
        }

        if (points.Count >= 4 && py == points[^1] && py == points[^3] && (px > points[^2]) == (points[^2] > points[^4]))
        {
            points[^2] = px;
            return;
        }

        points.Add(px);
        points.Add(py);
    }
}
