namespace Crossover.Reports.Figures;

/// <summary>A scale laid between two positions on the drawing.</summary>
internal sealed record Ruler(Scale Scale, double From, double To)
{
    public static readonly Pen AxisPen = new(Palette.Ink, 0.8);
    public static readonly Pen GridPen = new(Palette.Grid, 0.7);
    public static readonly Pen MarkerPen = new(Palette.Grey, 0.8, [3, 3]);

    public double Position(double value) => From + (Scale.Fraction(value) * (To - From));

    /// <summary>The position, or the nearer end for a value beyond the scale.</summary>
    public double Clamped(double value) => From + (Math.Clamp(Scale.Log && value <= 0 ? 0 : Scale.Fraction(value), 0, 1) * (To - From));

    /// <summary>Draws it as a horizontal axis at <paramref name="y"/>. Returns where its title ends.</summary>
    public double DrawBelow(Canvas canvas, double y, string title)
    {
        canvas.Line(From, y, To, y, AxisPen);
        foreach (var tick in Scale.Ticks)
        {
            canvas.Line(Position(tick.Value), y, Position(tick.Value), y + 4, AxisPen);
            canvas.Text(Position(tick.Value), y + 12, tick.Text, Font.Small, Anchor.Middle);
        }

        return canvas.Lines((From + To) / 2, y + 21, Font.Body.Wrap(title, To - From + 12, 3), Font.Body, Anchor.Middle);
    }

    /// <summary>Draws it as a vertical axis at <paramref name="x"/>, with grid lines as far as <paramref name="right"/>.</summary>
    public void DrawBeside(Canvas canvas, double x, double right)
    {
        foreach (var tick in Scale.Ticks)
        {
            var y = Position(tick.Value);
            canvas.Line(x, y, right, y, GridPen);
            canvas.Line(x - 4, y, x, y, AxisPen);
            canvas.Text(x - 7, y, tick.Text, Font.Small, Anchor.End);
        }

        canvas.Line(x, From, x, To, AxisPen);
    }
}
