using System.Text;
using Crossover.Reports.Documents;
using Crossover.Reports.Text;

namespace Crossover.Reports.Html;

/// <summary>Running text in HTML.</summary>
internal static class HtmlProse
{
    public static StringBuilder AppendLead(this StringBuilder html, string? lead) =>
        lead is null ? html : html.Append("<strong>").AppendText(lead).Append("</strong> ");

    public static StringBuilder AppendProse(this StringBuilder html, string text, bool verbatim = false)
    {
        var spans = verbatim ? [text] : CodeSpans.Split(text);
        for (var i = 0; i < spans.Length; i++)
        {
            _ = i % 2 == 0 ? html.AppendText(spans[i]) : html.Append("<code>").AppendText(spans[i]).Append("</code>");
        }

        return html;
    }
}
