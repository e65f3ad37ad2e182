namespace Crossover.Reports.Figures;

/// <summary>Collects the shapes of a drawing.</summary>
internal sealed class Canvas
{
    private readonly List<Shape> shapes = [];

    public void Add(Shape shape) => shapes.Add(shape);

    public void Line(double x1, double y1, double x2, double y2, Pen pen) => Add(new Stroke([x1, y1, x2, y2], pen));

    public void Rectangle(double left, double top, double right, double bottom, Colour fill) =>
        Add(new Area([left, top, right, top, right, bottom, left, bottom], fill));

    /// <summary>One line of text, centred vertically on <paramref name="middle"/>.</summary>
    public void Text(double x, double middle, string text, Font font, Anchor anchor = Anchor.Start)
    {
        if (text.Length > 0)
        {
            Add(new Label(x, middle + font.HalfHeight, text, font, anchor));
        }
    }

    /// <summary>Lines of text from <paramref name="top"/> down. Returns where they end.</summary>
    public double Lines(double x, double top, List<string> lines, Font font, Anchor anchor = Anchor.Start)
    {
        foreach (var line in lines)
        {
            Text(x, top + (font.LineHeight / 2), line, font, anchor);
            top += font.LineHeight;
        }

        return top;
    }

    /// <summary>Copies a drawing, with its top left corner at the point.</summary>
    public void Place(Drawing drawing, double x, double y)
    {
        foreach (var shape in drawing.Shapes)
        {
            Add(shape switch
            {
                Stroke stroke => stroke with { Points = Moved(stroke.Points, x, y) },
                Area area => area with { Points = Moved(area.Points, x, y) },
                Disc disc => disc with { X = disc.X + x, Y = disc.Y + y },
                Label label => label with { X = label.X + x, Y = label.Y + y },
                _ => shape,
            });
        }
    }

    public Drawing Finish(double width, double height) => new(width, Math.Ceiling(height), shapes);

    private static double[] Moved(double[] points, double x, double y)
    {
        var moved = new double[points.Length];
        for (var i = 0; i < points.Length; i++)
        {
            moved[i] = points[i] + (i % 2 == 0 ? x : y);
        }

        return moved;
    }
}
