using System.Text;

namespace Crossover.Cli.Output;

/// <summary>Makes any text safe to print, and fits it to a width.</summary>
internal static class PlainText
{
    /// <summary>Line ends become spaces, so that a title or a reason cannot pass for a line of ours.</summary>
    public static string OneLine(string text) => string.Concat(text.ReplaceLineEndings(" ").Select(Visible));

    public static string Lines(string text) => string.Join(Environment.NewLine, text.ReplaceLineEndings("\n").Split('\n').Select(OneLine));

    /// <summary>Breaks at spaces only, so that a hash or a path can still be copied.</summary>
    public static IEnumerable<string> Wrap(string text, int width)
    {
        var line = new StringBuilder();
        foreach (var word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > width)
            {
                yield return line.ToString();
                line.Clear();
            }

            line.Append(line.Length > 0 ? " " : "").Append(word);
        }

        yield return line.ToString();
    }

    // Escape sequences can redraw the screen, and the marks of writing direction can reverse the digits that follow them.
    private static char Visible(char character) => character switch
    {
        '\t' => ' ',
        (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069') => '\ufffd',
        _ => char.IsControl(character) ? '\ufffd' : character,
    };
}
