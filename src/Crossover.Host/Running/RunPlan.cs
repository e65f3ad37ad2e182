using Crossover.Host.Work;
using Crossover.Intake;
using Crossover.Plugins;
using MediatR;

namespace Crossover.Host.Running;

/// <summary>Records a plan's data and assumptions as a new version, computes what is not known yet, and writes the report.</summary>
/// <param name="Plan">The plan.</param>
/// <param name="Files">Where the files that it names come from. Nothing else is read.</param>
/// <param name="Caller">Who runs it.</param>
internal sealed record RunPlan(SourceFile Plan, IFileSource Files, Caller Caller) : IRequest<RunResult>
{
    /// <summary>The reason for this version, in place of the plan's.</summary>
    public string? Why { get; init; }
}

internal sealed class RunPlanHandler(Workspace workspace, ISender sender) : IRequestHandler<RunPlan, RunResult>
{
    public async Task<RunResult> Handle(RunPlan request, CancellationToken cancellationToken)
    {
        var prepared = await workspace.PrepareAsync(request.Plan, request.Files, request.Caller, cancellationToken);
        InBackground.Run(PluginCatalog.CompileAhead);

        // From here on the input is known to be good, so a new workspace may be made.
        var opening = workspace.OpenAsync(request.Caller, cancellationToken);
        var draft = new Reanalysis(prepared, request.Why, workspace.Plugins).Draft;
        await opening;
        return await sender.Send(new RecordWork(draft, request.Caller), cancellationToken);
    }
}
