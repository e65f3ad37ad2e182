using System.Text;
using Crossover.Web.Access;

namespace Crossover.Web.Pages;

/// <summary>A page in the workbench's frame.</summary>
/// <param name="Title">For the browser's tab, and the last step of the trail.</param>
/// <param name="Main">All below the trail, from its heading on.</param>
internal sealed record Page(string Title, Html Main) : IResult
{
    /// <summary>The pages between the list of studies and this one. Null for no trail.</summary>
    public IReadOnlyList<(string Text, string Link)>? Trail { get; init; } = [];

    public int Status { get; init; } = StatusCodes.Status200OK;

    /// <summary>More for its head.</summary>
    public Html? Head { get; init; }

    /// <summary>Whether it is for someone who may load nothing else, not even a style sheet.</summary>
    public bool StandsAlone { get; init; }

    public Task ExecuteAsync(HttpContext httpContext)
    {
        var visitor = StandsAlone ? null : httpContext.Features.Get<Visitor>();
        Html page = $"""
            <!DOCTYPE html>
            <html lang="en-GB">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{Title} · Crossover</title>
            {Styles()}{Head}
            </head>
            <body>
            <a class="skip" href="#main">Skip to the content</a>
            <header class="bar"><div>
              <a class="brand" href="/">{Assets.Icon}Crossover</a>
              {Html.With(visitor, Menu)}
            </div></header>
            {Html.With(Trail, Crumbs)}
            <main id="main" tabindex="-1">
            {Main}
            </main>
            </body>
            </html>
            """;
        return Results.Text(page.ToString(), "text/html", Encoding.UTF8, Status).ExecuteAsync(httpContext);
    }

    private static Html Menu(Visitor visitor) => $"""
        <nav aria-label="Main">
          <a href="/">Studies</a>{Html.If(visitor.May(Right.Analyse), $"""<a href="{Links.NewStudy}">New study</a>""")}
        </nav>
        <span class="who">{visitor.Name}{Html.If(visitor.IsSignedIn,
            $"<small>{string.Join(", ", visitor.Roles.DefaultIfEmpty("no role"))}</small>")}</span>
        {Html.If(visitor.IsSignedIn, $"""<form method="post" action="/sign-out"><button>Sign out</button></form>""")}
        """;

    private Html Styles() => StandsAlone ? (Html)$"<style>{Html.Written(Assets.InlineStyle)}</style>" : $"""
        <link rel="icon" href="{Assets.Link("icon.svg")}">
        <link rel="stylesheet" href="{Assets.Link("workbench.css")}">
        <script type="module" src="{Assets.Link("workbench.js")}"></script>
        """;

    private Html Crumbs(IReadOnlyList<(string Text, string Link)> trail) => $"""
        <nav class="trail" aria-label="You are here"><ol>
          <li><a href="/">Studies</a></li>{Html.Each(trail, step => $"""<li><a href="{step.Link}">{step.Text}</a></li>""")}
          <li aria-current="page">{Title}</li>
        </ol></nav>
        """;
}
