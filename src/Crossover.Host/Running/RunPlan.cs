using Crossover.Host.Replaying;
using Crossover.Intake;
using Crossover.Ledger;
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

/// <summary>A version that a run has closed, or found unchanged.</summary>
/// <param name="Version">The version, with its results.</param>
/// <param name="Unchanged">Whether it was there already, so that no version was added.</param>
/// <param name="Report">The report's file.</param>
internal sealed record RunResult(RecordedVersion Version, bool Unchanged, WrittenReport Report)
{
    /// <summary>What is wrong with the installed plugins, which is no part of the record.</summary>
    public IReadOnlyList<string> PluginWarnings { get; init; } = [];
}

internal sealed class RunPlanHandler(
    Workspace workspace, WorkspaceSettings settings, ISender sender, ReportFolder reports, RecordedPlugins recorded)
    : IRequestHandler<RunPlan, RunResult>
{
    public async Task<RunResult> Handle(RunPlan request, CancellationToken cancellationToken)
    {
        workspace.GetReadyToAppend(request.Caller);
        request.Caller.Tell("Reading the plan and its data");
        var methods = InstalledMethods.Lookup(workspace, settings, cancellationToken);
        var prepared = await Task.Run(() => PreparedPlan.From(request.Plan, request.Files, methods)).WaitAsync(cancellationToken);

        // From here on the input is known to be good, so a new workspace may be made.
        var opening = workspace.OpenAsync(request.Caller, cancellationToken);
        var run = new Reanalysis(prepared, request.Why, workspace.Plugins);
        var ledger = await opening;

        var (number, unchanged) = await RecordAsync(run, ledger, request.Caller, cancellationToken);
        recorded.Remember(run.PluginHashes);
        var result = await reports.FinishAsync(prepared.Plan.Study, number, unchanged, request.Caller);
        return result with { PluginWarnings = workspace.Plugins.Warnings };
    }

    private async Task<(int Number, bool Unchanged)> RecordAsync(
        Reanalysis run, StudyLedger ledger, Caller caller, CancellationToken cancellation)
    {
        await using var recorder = await VersionRecorder.BeginAsync(ledger, run.Draft.Study, caller, cancellation);
        if (await recorder.FindUnchangedAsync(run.Draft, cancellation) is { } unchanged)
        {
            return (unchanged, true);
        }

        await run.OpenAsync(recorder, ledger, cancellation);
        await run.ComputeAsync(recorder, sender, caller, cancellation);
        caller.Tell("Recording");
        await recorder.CloseAsync();
        return (recorder.Version, false);
    }
}
