using System.Globalization;
using Crossover.Reports.Documents;
using Crossover.Reports.Html;
using Crossover.Reports.Text;

namespace Crossover.Web.Pages;

/// <summary>The small pieces that many pages have.</summary>
internal static class Parts
{
    public static Html Heading(string title, Html? under = null, Html? actions = null) => $"""
        <div class="heading-row">
          <div><h1>{title}</h1>{Html.With(under, text => $"""<p class="lead">{text}</p>""")}</div>
          {Html.With(actions, buttons => $"""<div class="actions">{buttons}</div>""")}
        </div>
        """;

    public static Html Note(Tone tone, string title, Html text) =>
        $"""<div class="message {HtmlTable.ClassOf(tone)}" role="status"><strong>{title}</strong> {text}</div>""";

    public static Html Badge(Tone tone, string text) => $"""<span class="badge {HtmlTable.ClassOf(tone)}">{text}</span>""";

    public static Html Status(VersionStatus status) => status switch
    {
        VersionStatus.Closed => Badge(Tone.Plain, "Complete"),
        VersionStatus.Running => Badge(Tone.Warning, "Running"),
        _ => Badge(Tone.Failure, "Interrupted"),
    };

    public static string Kind(string kind) => kind == "simulation" ? "Simulation study" : Words.Capitalised(kind);

    /// <summary>In UTC, as in the record and the reports.</summary>
    public static Html Moment(DateTimeOffset at) =>
        $"<time>{at.UtcDateTime.ToString("d MMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture)}</time>";

    public static Html Link(string text, string address, string style = "") => $"""<a class="button {style}" href="{address}">{text}</a>""";

    /// <summary>A button that is a form of its own.</summary>
    public static Html Post(string text, string address, string style = "") =>
        $"""<form method="post" action="{address}"><button class="button {style}">{text}</button></form>""";

    public static Html Report(params IEnumerable<Block> blocks) => Html.Written(HtmlWriter.Fragment(blocks));

    public static Html Selected(bool isSelected) => Html.If(isSelected, $" selected");

    public static Html Current(bool isCurrent) => Html.If(isCurrent, $" aria-current=\"page\"");
}
