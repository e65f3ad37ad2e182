using System.Text.Json;
using System.Text.Json.Serialization;
using Crossover.Web.Access;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.OpenApi;

namespace Crossover.Web.Api;

/// <summary>What the routes themselves do not say in <c>/openapi/v1.json</c>: the token, the roles and the problem details.</summary>
internal static class ApiDescription
{
    private const string Scheme = "bearer";

    public static void Configure(JsonSerializerOptions json) => PublicJson.Configure(json).NumberHandling = JsonNumberHandling.Strict;

    public static void Configure(OpenApiOptions options)
    {
        options.CreateSchemaReferenceId = type => SchemaName(OpenApiOptions.CreateDefaultSchemaReferenceId(type));
        options.AddDocumentTransformer((document, _, _) =>
        {
            document.Info = new OpenApiInfo
            {
                Title = "Crossover",
                Version = Formats.Product,
                Description = "Studies adjusted for treatment switching. Where a command gives the same, the JSON is that of its --json.",
            };
            document.AddComponent(Scheme, new OpenApiSecurityScheme { Type = SecuritySchemeType.Http, Scheme = Scheme });
            document.Security = [new OpenApiSecurityRequirement { [new OpenApiSecuritySchemeReference(Scheme, document)] = [] }];
            return Task.CompletedTask;
        });
        options.AddOperationTransformer(DescribeAsync);
    }

    /// <summary>Names a route, for clients that are generated from the description.</summary>
    public static RouteHandlerBuilder Is(this RouteHandlerBuilder route, string name, string summary) =>
        route.WithName(name).WithSummary(summary);

    public static RouteHandlerBuilder GivesFile(this RouteHandlerBuilder route, string type, params string[] others) =>
        route.Produces<Stream>(StatusCodes.Status200OK, type, others);

    /// <summary>Two types of one name would silently share a schema, so only a final "Json" goes: JsonChange is no Change.</summary>
    private static string? SchemaName(string? type) =>
        type is [.. var name, 'J', 's', 'o', 'n'] ? name : type?.Replace("Ofstring", "OfString", StringComparison.Ordinal);

    private static async Task DescribeAsync(
        OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellation)
    {
        if ("/" + context.Description.RelativePath == Gate.HealthPath)
        {
            operation.Security = [];
            return;
        }

        var roles = Visitor.RolesWith(Gate.RightFor(context.Description.ActionDescriptor.EndpointMetadata));
        operation.Description = $"With sign-in, it needs the role {string.Join(" or ", roles)}.";
        context.Document!.AddComponent(nameof(Problem), await context.GetOrCreateSchemaAsync(typeof(Problem), null, cancellation));
        operation.Responses!["default"] = new OpenApiResponse
        {
            Description = "What went wrong, and what to do.",
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [Problem.MediaType] = new() { Schema = new OpenApiSchemaReference(nameof(Problem), context.Document) },
            },
        };
    }
}
