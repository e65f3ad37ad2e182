using System.Globalization;
using System.Text.RegularExpressions;

namespace Crossover.Intake;

/// <summary>Numbers as people write them.</summary>
internal static partial class NumberText
{
    private const NumberStyles Plain = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent;

    /// <summary>The number that the text is if that is its decimal mark, or null if it is then none.</summary>
    public static double? Read(string text, DecimalMark mark)
    {
        if (text.Length == 0 || char.IsLetter(text[0]))
        {
            return null;
        }

        text = text.Replace('−', '-');
        if (mark == DecimalMark.Comma && text.AsSpan().ContainsAny('.', ','))
        {
            text = string.Concat(text.Select(letter => letter switch { ',' => '.', '.' => ',', _ => letter }));
        }

        if (!double.TryParse(text, Plain, CultureInfo.InvariantCulture, out var number)
            && !(Grouped().Match(text) is { Success: true } match
                && double.TryParse(text.Replace(match.Groups[1].Value, "", StringComparison.Ordinal), Plain, CultureInfo.InvariantCulture,
                    out number)))
        {
            return null;
        }

        return double.IsFinite(number) ? number + 0.0 : null;
    }

    /// <summary>The number that was typed into a single-precision column: 0.1, and not 0.100000001490116.</summary>
    public static double Widen(float number)
    {
        Span<char> digits = stackalloc char[32];
        return float.IsInteger(number) || !float.IsFinite(number)
            || !number.TryFormat(digits, out var length, provider: CultureInfo.InvariantCulture)
            ? number
            : double.Parse(digits[..length], CultureInfo.InvariantCulture);
    }

    [GeneratedRegex(@"^[+-]?[1-9][0-9]{0,2}([, '’])[0-9]{3}(?:\1[0-9]{3})*(?:\.[0-9]+)?\z")]
    private static partial Regex Grouped();
}
