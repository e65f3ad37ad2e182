using System.Text;
using Crossover.Reports.Text;

namespace Crossover.Reports.Figures;

/// <summary>Writes a drawing as SVG with presentation attributes only: no style, script or id, so any page can embed any number.</summary>
internal static class SvgWriter
{
    /// <summary>One <c>svg</c> element. <paramref name="description"/> is what a screen reader says.</summary>
    public static string Write(Drawing drawing, string description) => Append(new StringBuilder(), drawing, description).ToString();

    public static StringBuilder Append(StringBuilder svg, Drawing drawing, string description)
    {
        svg.Append("<svg xmlns=\"http://www.w3.org/2000/svg\"").Number("width", drawing.Width).Number("height", drawing.Height)
            .Append(" viewBox=\"0 0 ").Tenths(drawing.Width).Append(' ').Tenths(drawing.Height)
            .Append("\" role=\"img\" aria-label=\"").AppendText(description)
            .Append("\" font-family=\"Arial, Helvetica, 'Liberation Sans', Arimo, sans-serif\" stroke-linejoin=\"round\">\n");
        foreach (var shape in drawing.Shapes)
        {
            _ = shape switch
            {
                Stroke stroke => svg.Stroke(stroke),
                Area area => svg.Area(area),
                Disc disc => svg.Append("<circle").Number("cx", disc.X).Number("cy", disc.Y).Number("r", disc.Radius)
                    .Paint("fill", disc.Fill).Paint("stroke", disc.Outline).Append("/>\n"),
                Label label => svg.Label(label),
                _ => throw new ArgumentException($"SVG has no form for {shape.GetType().Name}.", nameof(drawing)),
            };
        }

        return svg.Append("</svg>");
    }

    private static StringBuilder Stroke(this StringBuilder svg, Stroke stroke)
    {
        svg.Append("<polyline").List("points", stroke.Points).Append(" fill=\"none\"").Paint("stroke", stroke.Pen.Colour)
            .Number("stroke-width", stroke.Pen.Width);
        return (stroke.Pen.Dashes is { } dashes ? svg.List("stroke-dasharray", dashes) : svg).Append("/>\n");
    }

    private static StringBuilder Area(this StringBuilder svg, Area area)
    {
        svg.Append("<polygon").List("points", area.Points).Paint("fill", area.Fill);
        if (area.Opacity < 1)
        {
            svg.Append(" fill-opacity=\"").Append(Numbers.Exact(area.Opacity)).Append('"');
        }

        return (area.Outline is { } outline ? svg.Paint("stroke", outline) : svg).Append("/>\n");
    }

    private static StringBuilder Label(this StringBuilder svg, Label label)
    {
        svg.Append("<text").Number("x", label.X).Number("y", label.Y).Number("font-size", label.Font.Size).Paint("fill", label.Font.Colour)
            .Append(label.Font.Bold ? " font-weight=\"bold\"" : "")
            .Append(label.Anchor switch { Anchor.Middle => " text-anchor=\"middle\"", Anchor.End => " text-anchor=\"end\"", _ => "" });
        if (label.Upright)
        {
            svg.Append(" transform=\"rotate(-90 ").Tenths(label.X).Append(' ').Tenths(label.Y).Append(")\"");
        }

        return svg.Append('>').AppendText(label.Text).Append("</text>\n");
    }

    private static StringBuilder Paint(this StringBuilder svg, string name, Colour colour) =>
        svg.Append(' ').Append(name).Append("=\"#").Append(colour.Hex).Append('"');

    private static StringBuilder Number(this StringBuilder svg, string name, double value) =>
        svg.Append(' ').Append(name).Append("=\"").Tenths(value).Append('"');

    private static StringBuilder List(this StringBuilder svg, string name, double[] values)
    {
        svg.Append(' ').Append(name).Append("=\"");
        for (var i = 0; i < values.Length; i++)
        {
            svg.Append(i == 0 ? "" : " ").Tenths(values[i]);
        }

        return svg.Append('"');
    }

    // Positions pass through the platform's logarithm, whose last bit varies. Rounding a little off the tie keeps the bytes the same.
    private static StringBuilder Tenths(this StringBuilder svg, double value)
    {
        var tenths = (long)Math.Floor((Math.Abs(value) * 10) + 0.500001);
        svg.Append(value < 0 && tenths > 0 ? "-" : "").Append(tenths / 10);
        return tenths % 10 == 0 ? svg : svg.Append('.').Append((char)('0' + (tenths % 10)));
    }
}
