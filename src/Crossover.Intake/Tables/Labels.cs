using System.Text;

namespace Crossover.Intake;

/// <summary>Names of columns, ids and categories, which match regardless of letter case and stray spaces.</summary>
internal static class Labels
{
    private static readonly HashSet<string> MissingWords = new(["", ".", "NA", "N/A", "#N/A", "NaN", "NULL", "<NA>", "NaT"], Comparer);

    public static StringComparer Comparer => StringComparer.OrdinalIgnoreCase;

    public static bool Same(string a, string b) => Comparer.Equals(Clean(a), Clean(b));

    /// <summary>Whether a cell's text stands for no value. SAS and Stata write their special missing values as .A to .Z and ._.</summary>
    public static bool IsMissing(string text) =>
        MissingWords.Contains(text) || (text is ['.', var tag] && (tag == '_' || char.IsAsciiLetter(tag)));

    /// <summary>
    /// Text without invisible characters, with single plain spaces between its words, and with full-width letters made plain.
    /// </summary>
    public static string Clean(string text)
    {
        if (!text.AsSpan().ContainsAnyExceptInRange('!', '~'))
        {
            return text;
        }

        var clean = new StringBuilder(text.Length);
        foreach (var letter in text.Where(letter => letter is not ('\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF' or '\u00AD')))
        {
            if (letter > '~' && clean.Length > 0 && Accents.Join(clean[^1], letter) is { } accented)
            {
                clean[^1] = accented;
            }
            else if (!char.IsWhiteSpace(letter) && !char.IsControl(letter))
            {
                clean.Append(letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter);
            }
            else if (clean.Length > 0 && clean[^1] != ' ')
            {
                clean.Append(' ');
            }
        }

        return clean.ToString().TrimEnd();
    }
}
