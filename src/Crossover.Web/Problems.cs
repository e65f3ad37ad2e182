using System.Text.Json;
using System.Text.RegularExpressions;
using Crossover.Intake;
using Crossover.Web.Access;
using Crossover.Web.Pages;
using Microsoft.Extensions.DependencyInjection;
using static Microsoft.AspNetCore.Http.StatusCodes;

namespace Crossover.Web;

/// <summary>A request that the workbench turns down before the host sees it.</summary>
internal sealed class Refusal(int status, string message) : Exception(message)
{
    public int Status => status;
}

/// <summary>Problem details, as in RFC 9457.</summary>
/// <param name="Status">The HTTP status.</param>
/// <param name="Title">The kind of problem, which is the same whenever the status is.</param>
/// <param name="Detail">The cause and the fix.</param>
internal sealed record Problem(int Status, string Title, string Detail)
{
    public const string MediaType = "application/problem+json";

    /// <summary>Each thing that is wrong with a plan or its data.</summary>
    public IReadOnlyList<Finding> Problems { get; init; } = [];

    public static Problem Of(int status, string detail) => new(status, TitleOf(status), detail);

    public static Problem Of(Fault fault) => Of(StatusOf(fault.Kind), fault.Message) with { Problems = fault.Problems };

    private static int StatusOf(FaultKind kind) => kind switch
    {
        FaultKind.BadInput => Status400BadRequest,
        FaultKind.NotFound => Status404NotFound,
        FaultKind.Altered => Status409Conflict,
        FaultKind.Storage => Status503ServiceUnavailable,
        _ => Status500InternalServerError,
    };

    private static string TitleOf(int status) => status switch
    {
        Status401Unauthorized => "You are not signed in",
        Status403Forbidden => "This is not allowed",
        Status404NotFound => "Not found",
        Status409Conflict => "The record fails its check",
        Status413PayloadTooLarge => "The upload is too large",
        Status502BadGateway => "The sign-in provider is not available",
        Status503ServiceUnavailable => "The database is not available",
        Status500InternalServerError => "Something went wrong in Crossover",
        _ => "This cannot be done as asked",
    };
}

/// <summary>Turns whatever goes wrong into a page for a person, or problem details for a program.</summary>
internal static partial class Problems
{
    public static async Task CatchAsync(HttpContext http, RequestDelegate next)
    {
        try
        {
            await next(http);
            if (http.Response is { HasStarted: false, StatusCode: >= Status400BadRequest and var status })
            {
                await WriteAsync(http, Problem.Of(status, Unexplained(status, http.Request)));
            }
        }
        catch (Exception thrown) when (!http.Response.HasStarted && !http.RequestAborted.IsCancellationRequested)
        {
            var problem = Of(thrown);
            if (problem.Status == Status500InternalServerError)
            {
                http.RequestServices.GetRequiredService<Workspace>().Log.Error(thrown, "{Route} failed", http.GetEndpoint()?.DisplayName);
                http.RequestServices.GetRequiredService<Alarm>()(problem.Detail);
            }

            await WriteAsync(http, problem);
        }
    }

    public static Problem Of(Exception thrown) => thrown switch
    {
        Refusal refusal => Problem.Of(refusal.Status, refusal.Message),
        BadHttpRequestException bad => Problem.Of(bad.StatusCode, Unbound(bad.Message)),
        InvalidDataException form => Problem.Of(Status400BadRequest, $"The form cannot be read. {form.Message}"),
        _ => Problem.Of(Fault.Of(thrown)),
    };

    /// <summary>A download that fails is a route of the API, but a person has followed a link to it.</summary>
    public static bool WantsPage(HttpRequest request) =>
        request.Headers.Accept.ToString().Contains("text/html", StringComparison.Ordinal)
        || !(request.Path.StartsWithSegments("/api") || request.Path.StartsWithSegments("/openapi"));

    [GeneratedRegex(@"parameter ""\S+ (\w+)""")]
    private static partial Regex Parameter();

    /// <summary>ASP.NET speaks of a value that it cannot read in terms of the handler's C# parameter.</summary>
    private static string Unbound(string message) => Parameter().Match(message).Groups[1].Value switch
    {
        "" => message,
        "request" => "The body is not the JSON that this route takes. /openapi/v1.json describes it.",
        var name => $"`{JsonNamingPolicy.SnakeCaseLower.ConvertName(name)}` is missing from the address, or has a value of the wrong kind. "
            + "Correct the address.",
    };

    private static string Unexplained(int status, HttpRequest request) => status switch
    {
        Status404NotFound => "There is nothing at this address.",
        Status405MethodNotAllowed => $"This address does not take {request.Method}.",
        Status415UnsupportedMediaType => "The body is not of the type that this route takes. /openapi/v1.json says which.",
        _ => "The request was refused.",
    };

    private static Task WriteAsync(HttpContext http, Problem problem)
    {
        http.Response.StatusCode = problem.Status;
        if (problem.Status == Status401Unauthorized)
        {
            http.Response.Headers.WWWAuthenticate = "Bearer";
        }

        return WantsPage(http.Request)
            ? ProblemPage.Of(problem, http.Request, http.Features.Get<Visitor>()).ExecuteAsync(http)
            : http.Response.WriteAsJsonAsync(problem, options: null, Problem.MediaType);
    }
}
