using System.Text;
using Crossover.Reports.Figures;
using Crossover.Reports.Text;

namespace Crossover.Reports.Word;

/// <summary>
/// Writes a drawing as an enhanced metafile ([MS-EMF]), the vector format that every Word and LibreOffice can show. Programs that know
/// SVG in a Word file show that instead.
/// </summary>
internal sealed class EmfWriter
{
    // Coordinates are whole numbers of 16 bits, in twentieths of a pixel.
    private const int Fineness = 20;
    private const int PenHandle = 1;
    private const int BrushHandle = 2;
    private const int FontHandle = 3;
    private const int NullPen = unchecked((int)0x80000008);
    private const int NullBrush = unchecked((int)0x80000005);
    private const int SystemFont = unchecked((int)0x8000000d);

    private readonly List<int> words = [];
    private readonly int[] bounds;
    private int records;

    private EmfWriter(Drawing drawing) => bounds = [0, 0, Units(drawing.Width) - 1, Units(drawing.Height) - 1];

    private enum Record
    {
        Header = 1,
        EndOfFile = 14,
        SetBackgroundMode = 18,
        SetTextAlign = 22,
        SetTextColour = 24,
        SelectObject = 37,
        CreateBrush = 39,
        DeleteObject = 40,
        Ellipse = 42,
        CreateFont = 82,
        TextOut = 84,
        Polygon = 86,
        Polylines = 90,
        CreatePen = 95,
    }

    public static void Write(Drawing drawing, Stream stream)
    {
        var emf = new EmfWriter(drawing);
        emf.Header(drawing);
        emf.Add(Record.SetBackgroundMode, 1);

        // Some readers crop a metafile to what is drawn in it, so the paper is drawn too.
        emf.Draw(new Area([0, 0, drawing.Width, 0, drawing.Width, drawing.Height, 0, drawing.Height], Palette.White));
        foreach (var shape in drawing.Shapes)
        {
            emf.Draw(shape);
        }

        // Without transparency one band hides another, so the edges of all are drawn on top.
        foreach (var band in drawing.Shapes.OfType<Area>().Where(area => area.Opacity < 1))
        {
            emf.Draw(new Stroke([.. band.Points, .. band.Points[..2]], new Pen(band.Fill, 0.3)));
        }

        emf.Add(Record.EndOfFile, 0, 16, 20);
        (emf.words[12], emf.words[13]) = (4 * emf.words.Count, emf.records);
        using var writer = new BinaryWriter(new BufferedStream(stream));
        emf.words.ForEach(writer.Write);
    }

    private static int Units(double pixels) => (int)Math.Floor((pixels * Fineness) + 0.500001);

    /// <summary>Blue, green and red. The format has no transparency, so a tint is mixed with the paper.</summary>
    private static int Bgr(Colour colour, double opacity = 1)
    {
        return (Mixed(0) << 16) | (Mixed(8) << 8) | Mixed(16);

        int Mixed(int shift) => (int)Math.Round(255 - (opacity * (255 - ((colour.Rgb >> shift) & 255))));
    }

    private static int[] Utf16(string text, int length)
    {
        var bytes = new byte[4 * ((length + 1) / 2)];
        Encoding.Unicode.GetBytes(text, bytes);
        return [.. Enumerable.Range(0, bytes.Length / 4)
            .Select(i => System.Buffers.Binary.BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(4 * i)))];
    }

    /// <summary>
    /// The reference device is 254 mm square, with 96 pixels to the inch. The size and the count of records are set last.
    /// </summary>
    private void Header(Drawing drawing)
    {
        const int Signature = 0x464d4520;
        int[] frame = [0, 0, (int)(drawing.Width * 2540 / 96), (int)(drawing.Height * 2540 / 96)];
        Add(
            Record.Header,
            [.. bounds, .. frame, Signature, 0x10000, 0, 0, FontHandle + 1, 0, 0, 0, 960 * Fineness, 960 * Fineness, 254, 254]);
    }

    private void Draw(Shape shape)
    {
        switch (shape)
        {
            case Stroke(var points, var pen):
                Paint(pen, null, Record.Polylines, Lines(pen.Dashes is null ? [points] : Dashing.Cut(points, pen.Dashes)));
                break;
            case Area(var corners, var fill, var opacity) area:
                var edge = area.Outline is null ? null : new Pen(area.Outline, 1);
                Paint(edge, Bgr(fill, opacity), Record.Polygon, [.. bounds, corners.Length / 2, .. Packed(corners)]);
                break;
            case Disc(var x, var y, var radius, var fill, var outline):
                int[] box = [Units(x - radius), Units(y - radius), Units(x + radius), Units(y + radius)];
                Paint(new Pen(outline, 1), Bgr(fill), Record.Ellipse, box);
                break;
            case Label label:
                Text(label);
                break;
        }
    }

    private static IEnumerable<int> Packed(double[] points) =>
        Enumerable.Range(0, points.Length / 2).Select(i => (Units(points[2 * i]) & 0xffff) | (Units(points[(2 * i) + 1]) << 16));

    private int[] Lines(List<double[]> lines) =>
        [.. bounds, lines.Count, lines.Sum(line => line.Length / 2), .. lines.Select(line => line.Length / 2), .. lines.SelectMany(Packed)];

    private void Paint(Pen? pen, int? fill, Record record, int[] fields)
    {
        if (pen is not null)
        {
            const int GeometricWithFlatEnds = 0x10200;
            Add(Record.CreatePen, PenHandle, 0, 0, 0, 0, GeometricWithFlatEnds, Units(pen.Width), 0, Bgr(pen.Colour), 0, 0, 0);
        }

        if (fill is { } colour)
        {
            Add(Record.CreateBrush, BrushHandle, 0, colour, 0);
        }

        Add(Record.SelectObject, pen is null ? NullPen : PenHandle);
        Add(Record.SelectObject, fill is null ? NullBrush : BrushHandle);
        Add(record, fields);
        if (pen is not null)
        {
            Release(PenHandle, NullPen);
        }

        if (fill is not null)
        {
            Release(BrushHandle, NullBrush);
        }
    }

    private void Text(Label label)
    {
        const int DefaultCharacterSet = 1 << 24;
        const int Baseline = 24;
        const int UnusedFontFields = 57;
        const int TextOffset = 76;
        var (text, font, angle) = (Markup.Printable(label.Text), label.Font, label.Upright ? 900 : 0);
        int[] description = [-Units(font.Size), 0, angle, angle, font.Bold ? 700 : 400, DefaultCharacterSet, 0, .. Utf16("Arial", 32)];
        Add(Record.CreateFont, [FontHandle, .. description, .. new int[UnusedFontFields]]);
        Add(Record.SelectObject, FontHandle);
        Add(Record.SetTextColour, Bgr(font.Colour));
        Add(Record.SetTextAlign, Baseline | label.Anchor switch { Anchor.Middle => 6, Anchor.End => 2, _ => 0 });

        var characters = Utf16(text, text.Length);
        var advances = Enumerable.Range(0, text.Length).Select(i => Units(font.Width(text.AsSpan(i, 1))));
        var scale = BitConverter.SingleToInt32Bits(2540f / 96 / Fineness);
        int[] placing = [Units(label.X), Units(label.Y), text.Length, TextOffset, 0, 0, 0, -1, -1, TextOffset + (4 * characters.Length)];
        Add(Record.TextOut, [.. bounds, 1, scale, scale, .. placing, .. characters, .. advances]);
        Release(FontHandle, SystemFont);
    }

    private void Release(int handle, int replacement)
    {
        Add(Record.SelectObject, replacement);
        Add(Record.DeleteObject, handle);
    }

    private void Add(Record record, params ReadOnlySpan<int> fields)
    {
        records++;
        words.Add((int)record);
        words.Add(4 * (fields.Length + 2));
        words.AddRange(fields);
    }
}
