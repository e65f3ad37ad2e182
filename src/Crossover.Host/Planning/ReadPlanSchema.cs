using System.Text.Json.Nodes;
using Crossover.Intake;
using MediatR;

namespace Crossover.Host.Planning;

/// <summary>Asks for the JSON Schema of a plan, with the options of the plugins that are installed.</summary>
internal sealed record ReadPlanSchema : IRequest<JsonObject>;

internal sealed class ReadPlanSchemaHandler(Workspace workspace) : IRequestHandler<ReadPlanSchema, JsonObject>
{
    public Task<JsonObject> Handle(ReadPlanSchema request, CancellationToken cancellationToken) => Task.FromResult(PlanSchema.Of(
        [.. workspace.Plugins.Methods.Select(method => method.Declaration)],
        [.. workspace.Plugins.Generators.Select(generator => generator.Declaration)]));
}
