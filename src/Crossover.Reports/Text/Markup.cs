using System.Text;

namespace Crossover.Reports.Text;

/// <summary>The one way by which text enters HTML, SVG or an Office file.</summary>
internal static class Markup
{
    /// <summary>Appends text that stays text, between tags or inside a quoted attribute.</summary>
    public static StringBuilder AppendText(this StringBuilder markup, string text) => markup.Append(Escaped(text));

    public static string Escaped(string text) =>
        Printable(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").Replace("'", "&#39;");

    /// <summary>
    /// The text on one line, with U+FFFD for each character that XML forbids or that would reverse the text after it, digits included.
    /// </summary>
    public static string Printable(string text)
    {
        char[]? mended = null;
        for (var i = 0; i < text.Length; i++)
        {
            if (text[i] is >= ' ' and <= '~')
            {
                continue;
            }

            if (char.IsSurrogatePair(text, i))
            {
                i++;
            }
            else if (char.IsControl(text[i]) || char.IsSurrogate(text[i]) || IsForbidden(text[i]))
            {
                mended ??= text.ToCharArray();
                mended[i] = char.IsWhiteSpace(text[i]) ? ' ' : '\uFFFD';
            }
        }

        return mended is null ? text : new string(mended);
    }

    private static bool IsForbidden(char character) =>
        character is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069') or >= '\uFFFE';
}
