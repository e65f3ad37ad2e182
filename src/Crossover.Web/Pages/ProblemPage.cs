using Crossover.Web.Access;
using Microsoft.Extensions.DependencyInjection;

namespace Crossover.Web.Pages;

/// <summary>The page for a request that could not be met.</summary>
internal static class ProblemPage
{
    private const int RetrySeconds = 5;

    public static Page Of(Problem problem, HttpRequest request, Visitor? visitor)
    {
        var isAway = problem.Status == StatusCodes.Status503ServiceUnavailable;
        var retries = isAway && Guards.OnlyReads(request);
        Html next = retries ? $"<p>This page tries again every {RetrySeconds} seconds, and carries on when the database is back.</p>"
            : isAway ? (Html)$"<p>When it is back, reload this page to send the same again.</p>"
            : Html.None;

        // Without the token, every page is this one.
        var isShutOut = problem.Status == StatusCodes.Status401Unauthorized
            && request.HttpContext.RequestServices.GetRequiredService<WorkbenchSettings>().SignIn is null;
        Html text = $"""<p class="lines">{Html.Prose(problem.Detail)}</p>{next}""";
        return Framed(problem.Title, text, isShutOut ? null : "Go to the studies") with
        {
            Status = problem.Status,
            StandsAlone = visitor is null,
            Head = Html.If(retries, $"""<meta http-equiv="refresh" content="{RetrySeconds}">"""),
        };
    }

    public static Page SignedOut() =>
        Framed("You have signed out", $"<p>On a shared computer, sign out of your organisation's account too.</p>", "Sign in again") with
        {
            StandsAlone = true,
        };

    private static Page Framed(string title, Html text, string? way)
    {
        var onward = Html.With(way, label => $"<p>{Parts.Link(label, "/")}</p>");
        return new(title, $"""<div class="card alone"><h1>{title}</h1>{text}{onward}</div>""") { Trail = null };
    }
}
