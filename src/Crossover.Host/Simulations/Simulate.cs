using System.Text.Json;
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

        ResumableStudy? batches = null;
        var work = new RecordWork(SimulationWork.Name, planned.Plan, StudyJson.From(planned.Specification), planned.Plugins, request.Caller)
        {
            Why = request.Why,
            Compute = async (_, cancellation) =>
            {
                var ledger = await workspace.OpenAsync(request.Caller, cancellation);
                batches = await HostedStudy.OpenAsync(planned.Specification, planned.Plugins, ledger, cancellation);
                return await ComputeAsync(request, batches, ledger, cancellation);
            },
        };
        var run = await sender.Send(work, cancellationToken);
        if (run is { Unchanged: true, Version.Work.Result: { } earlier } && TimedOut(StudyResult.FromJson(earlier)))
        {
            run = await sender.Send(work with { Again = true }, cancellationToken);
        }

        if (batches is not null && run.Version.Work?.Error is null)
        {
            await batches.ForgetAsync(CancellationToken.None);
        }

        return run;
    }

    private static bool TimedOut(StudyResult result) =>
        result.Scenarios[0].Analyses.Any(analysis => analysis.Error?.Code == FailureCodes.TimeLimit);

    private async Task<JsonElement> ComputeAsync(
        Simulate request, ResumableStudy batches, StudyLedger ledger, CancellationToken cancellation)
    {
        if (batches.TrialsResumed > 0)
        {
            request.Notice?.Invoke($"Resuming: an earlier run finished {Wording.Count(batches.TrialsResumed, "trial")}.");
        }

        var result = request.Distribute
            ? await batches.RunOnWorkersAsync(ledger.ConnectionString, HostedStudy.Progress(request.Caller), request.Notice, cancellation)
            : await batches.RunHereAsync(HostedStudy.Runner(settings, request.Caller), cancellation);
        return result.ToJson();
    }
}
