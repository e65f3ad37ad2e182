using System.Globalization;

namespace Crossover.Reports.Figures;

/// <summary>
/// Type for figures. Text is measured with the widths that Arial, Helvetica and Liberation Sans share, never with an installed font, so
/// a figure is laid out the same on every machine.
/// </summary>
internal sealed record Font(double Size, Colour Colour, bool Bold = false)
{
    public static readonly Font Body = new(11, Palette.Ink);
    public static readonly Font Strong = new(11, Palette.Ink, Bold: true);
    public static readonly Font Small = new(10, Palette.Ink);
    public static readonly Font Quiet = new(10, Palette.Grey);

    public double LineHeight => Math.Round(Size * 1.22);

    /// <summary>How far the baseline lies below the middle of a digit.</summary>
    public double HalfHeight => Size * 0.35;

    // Thousandths of the size, for the characters from space to tilde.
    private static ReadOnlySpan<short> RegularWidths =>
    [
        278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556, 556,
        556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833, 722, 778,
        667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556, 556, 278, 556,
        556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334, 260, 334, 584,
    ];

    private static ReadOnlySpan<short> BoldWidths =>
    [
        278, 333, 474, 556, 556, 889, 722, 238, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556, 556,
        556, 556, 333, 333, 584, 584, 584, 611, 975, 722, 722, 722, 722, 667, 611, 778, 722, 278, 556, 722, 611, 833, 722, 778,
        667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 333, 278, 333, 584, 556, 333, 556, 611, 556, 611, 556, 333, 611,
        611, 278, 278, 556, 278, 889, 611, 611, 611, 611, 389, 556, 333, 611, 556, 778, 556, 556, 500, 389, 280, 389, 584,
    ];

    public double Width(ReadOnlySpan<char> text)
    {
        var thousandths = 0;
        foreach (var character in text)
        {
            thousandths += Thousandths(character);
        }

        return thousandths * Size / 1000;
    }

    public double Widest(IEnumerable<string> lines)
    {
        var widest = 0.0;
        foreach (var line in lines)
        {
            widest = Math.Max(widest, Width(line));
        }

        return widest;
    }

    /// <summary>
    /// Breaks text into lines no wider than <paramref name="width"/>. What <paramref name="maxLines"/> cannot hold becomes "…".
    /// </summary>
    public List<string> Wrap(string text, double width, int maxLines = 4)
    {
        var lines = new List<string>();
        var rest = Text.Markup.Printable(text).AsSpan().Trim();
        while (!rest.IsEmpty)
        {
            if (lines.Count == maxLines - 1 && Width(rest) > width)
            {
                lines.Add($"{rest[..Fitting(rest, width - Size)].TrimEnd()}…");
                break;
            }

            var length = LineLength(rest, width);
            lines.Add(rest[..length].TrimEnd().ToString());
            rest = rest[length..].TrimStart();
        }

        return lines;
    }

    private int LineLength(ReadOnlySpan<char> text, double width)
    {
        var fitting = Fitting(text, width);
        if (fitting == text.Length || text[fitting] == ' ')
        {
            return fitting;
        }

        var lastBreak = text[..fitting].LastIndexOfAny(" -_/");
        return lastBreak > 0 ? lastBreak + 1 : fitting;
    }

    /// <summary>How many characters fit: at least one, and never half of a surrogate pair.</summary>
    private int Fitting(ReadOnlySpan<char> text, double width)
    {
        var count = 1;
        var used = Thousandths(text[0]);
        while (count < text.Length)
        {
            used += Thousandths(text[count]);
            if (used * Size / 1000 > width && !char.IsLowSurrogate(text[count]))
            {
                break;
            }

            count++;
        }

        return count;
    }

    // Beyond ASCII the widths are generous guesses: too much room is harmless, and too little makes labels collide.
    private int Thousandths(char character) => character switch
    {
        >= ' ' and <= '~' => (Bold ? BoldWidths : RegularWidths)[character - ' '],
        '−' or '±' or '×' or '–' => 584,
        '\u00a0' or '·' or '’' => 278,
        _ when char.IsSurrogate(character) => 650,
        >= '\u0530' => 1050,
        _ => char.GetUnicodeCategory(character) == UnicodeCategory.UppercaseLetter ? 860 : 680,
    };
}
