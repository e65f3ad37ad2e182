using System.Security.Cryptography;
using System.Text;

namespace Crossover.Web.Access;

/// <summary>Lets in those who have the token or are signed in, and only to what their roles allow.</summary>
internal static class Gate
{
    public const string HealthPath = "/health";

    private const string Bearer = "Bearer ", TokenParameter = "token";

    public static TBuilder Needs<TBuilder>(this TBuilder route, Right right)
        where TBuilder : IEndpointConventionBuilder => route.WithMetadata(new Need(right));

    public static Right RightFor(IEnumerable<object> metadata) => metadata.OfType<Need>().LastOrDefault()?.Right ?? Right.Read;

    public static string? BearerOf(HttpRequest request) =>
        request.Headers.Authorization.ToString() is var header && header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase)
            ? header[Bearer.Length..].Trim()
            : null;

    public static async Task AdmitAsync(HttpContext http, WorkbenchSettings settings, RequestDelegate next)
    {
        if (http.Request.Path.Value != HealthPath)
        {
            var visitor = settings.SignIn is { } provider ? await SignIn.VisitorAsync(http, provider) : TokenHolder(http, settings);
            if (visitor is null)
            {
                return;
            }

            http.Features.Set(visitor);
            Require(visitor, RightFor(http.GetEndpoint()?.Metadata ?? EndpointMetadataCollection.Empty));
        }

        await next(http);
    }

    private static void Require(Visitor visitor, Right right)
    {
        if (!visitor.May(right))
        {
            var has = visitor.Roles.Count == 0 ? "no role" : $"only {string.Join(" and ", visitor.Roles)}";
            throw new Refusal(StatusCodes.Status403Forbidden,
                $"This needs the role {string.Join(" or ", Visitor.RolesWith(right))}, and you have {has}. "
                + "Ask whoever manages your team's sign-in, and then sign in again.");
        }
    }

    /// <returns>Null when the browser has been sent on, to the same page without the token in its address.</returns>
    private static Visitor? TokenHolder(HttpContext http, WorkbenchSettings settings)
    {
        // A browser keeps no cookies apart by port, and two workbenches on one machine must not overwrite each other's.
        var (request, cookie) = (http.Request, $"crossover-{http.Connection.LocalPort}");
        var linked = Guards.OnlyReads(request) ? (string?)request.Query[TokenParameter] : null;
        var given = BearerOf(request) ?? linked ?? request.Cookies[cookie] ?? "";
        if (!CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(settings.Token)))
        {
            throw new Refusal(StatusCodes.Status401Unauthorized, "Open the link that `crossover serve` printed, which has the token in it. "
                + "There is a new link each time that it starts. A program sends the token as `Authorization: Bearer TOKEN`.");
        }

        if (linked == given)
        {
            http.Response.Cookies.Append(cookie, given,
                new CookieOptions { HttpOnly = true, SameSite = SameSiteMode.Lax, Secure = request.IsHttps });
            if (Problems.WantsPage(request))
            {
                var rest = QueryString.Create(request.Query.Where(parameter => parameter.Key != TokenParameter));
                http.Response.Redirect("/" + request.Path.ToUriComponent().TrimStart('/') + rest);
                return null;
            }
        }

        return new Visitor("", settings.User, Visitor.AllRoles);
    }

    private sealed record Need(Right Right);
}
