using Crossover.Host.Running;
using Crossover.Host.Work;
using Crossover.Intake;
using Crossover.Ledger;
using Crossover.Simulation;
using MediatR;

namespace Crossover.Host.Simulations;

/// <summary>
/// Records a simulation plan as a new version, computes the replicates that no earlier run finished, and writes the report.
/// </summary>
/// <param name="Plan">The plan.</param>
/// <param name="Files">Where a table that it names comes from.</param>
/// <param name="Caller">Who runs it.</param>
internal sealed record Simulate(SourceFile Plan, IFileSource Files, Caller Caller) : IRequest<RunResult>
{
    /// <summary>The reason for this version, in place of the plan's.</summary>
    public string? Why { get; init; }

    /// <summary>Whether workers compute the replicates.</summary>
    public bool Distribute { get; init; }

    /// <summary>Told what the user should know at once: that the study resumes, or that no worker takes it.</summary>
    public Action<string>? Notice { get; init; }
}

internal sealed class SimulateHandler(Workspace workspace, WorkspaceSettings settings, ISender sender)
    : IRequestHandler<Simulate, RunResult>
{
    public async Task<RunResult> Handle(Simulate request, CancellationToken cancellationToken)
    {
        workspace.GetReadyToAppend(request.Caller);
        var planned = await new StudyPlanner(request.Plan, request.Files, workspace, settings, cancellationToken).PlanAsync(request.Caller);

        var resumable = new ResumableWork(workspace, sender, request.Notice);
        var work = new RecordWork(SimulationWork.Name, planned.Plan, StudyJson.From(planned.Specification), planned.Plugins, request.Caller)
        {
            Why = request.Why,
            Compute = async (_, cancellation) => (await ComputeAsync(request, planned, resumable, cancellation)).ToJson(),
        };
        return await resumable.RecordAsync(work, TimedOut, cancellationToken);
    }

    private static bool TimedOut(RecordedWork work) => StudyResult.FromJson(work.Result!.Value).Scenarios[0].TimedOut();

    private async Task<StudyResult> ComputeAsync(
        Simulate request, PlannedStudy planned, ResumableWork resumable, CancellationToken cancellation)
    {
        var (study, caller) = (HostedStudy.Of(planned.Specification, planned.Plugins), request.Caller);
        var batches = await resumable.OpenAsync(study, HostedStudy.JobOf(planned.Specification, planned.Plugins), caller, cancellation);
        if (!request.Distribute)
        {
            return await batches.RunHereAsync(HostedStudy.Runner(settings, caller), cancellation);
        }

        var ledger = await workspace.OpenAsync(caller, cancellation);
        return await batches.RunOnWorkersAsync(ledger.ConnectionString, HostedStudy.Progress(caller), request.Notice, cancellation);
    }
}
