using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Crossover.Reports.Text;

namespace Crossover.Web.Pages;

/// <summary>
/// Markup, written as an interpolated string. Its literal parts are markup, and whatever is put in its holes is escaped unless it is
/// <see cref="Html"/> itself, so a user's text cannot become markup by being forgotten.
/// </summary>
[InterpolatedStringHandler]
internal sealed class Html(int literalLength, int formattedCount)
{
    private readonly StringBuilder markup = new(literalLength + (16 * formattedCount));

    public static Html None => new(0, 0);

    /// <summary>Markup that the reports' writers made, or a built-in asset.</summary>
    public static Html Written(string markup)
    {
        var html = new Html(markup.Length, 0);
        html.AppendLiteral(markup);
        return html;
    }

    public static Html If(bool condition, Html html) => condition ? html : None;

    /// <summary>Nothing when the value is null.</summary>
    public static Html With<T>(T? value, Func<T, Html> draw)
        where T : class => value is null ? None : draw(value);

    public static Html Each<T>(IEnumerable<T> items, Func<T, Html> draw)
    {
        var all = None;
        foreach (var item in items)
        {
            all.AppendFormatted(draw(item));
        }

        return all;
    }

    /// <summary>A message, with what it has between backticks set as code.</summary>
    public static Html Prose(string text) => text.Split('`') is var parts && parts.Length % 2 == 1
        ? Each(parts.Index(), part => part.Index % 2 == 0 ? (Html)$"{part.Item}" : $"<code>{part.Item}</code>")
        : $"{text}";

    public void AppendLiteral(string literal) => markup.Append(literal);

    public void AppendFormatted(Html? html) => markup.Append(html?.markup);

    public void AppendFormatted(long number) => markup.Append(number.ToString(CultureInfo.InvariantCulture));

    public void AppendFormatted(string? text)
    {
        foreach (var (number, line) in (text ?? "").Split('\n').Index())
        {
            markup.Append(number == 0 ? "" : "\n").AppendText(line);
        }
    }

    public override string ToString() => markup.ToString();
}
