using System.Text.Json;
using Crossover.Host.Plugins;
using Crossover.Host.Replaying;
using Crossover.Host.Running;
using Crossover.Intake;
using Crossover.Ledger;
using MediatR;

namespace Crossover.Host.Work;

/// <summary>Records and computes a version that holds one piece of work. Its input must have been validated.</summary>
/// <param name="Kind">That of an <see cref="IWorkKind"/>.</param>
/// <param name="Plan">The plan, which gives the study and the title.</param>
/// <param name="Specification">All that the result follows from, but for the trial and the plugins, with every default resolved.</param>
/// <param name="Plugins">Every method and generator that it calls.</param>
/// <param name="Caller">Who runs it.</param>
internal sealed record RecordWork(string Kind, Plan Plan, JsonElement Specification, IReadOnlyList<PluginPart> Plugins, Caller Caller)
    : IRequest<RunResult>
{
    public Import? Data { get; init; }

    /// <summary>The reason for this version, in place of the plan's.</summary>
    public string? Why { get; init; }

    /// <summary>Adds a version even if nothing has changed, because a part of the last result was lost to a time limit.</summary>
    public bool Again { get; init; }

    /// <summary>
    /// Another way to the same result than the kind's own, as on other machines. The plugins are stored before it is called.
    /// </summary>
    public Func<WorkInputs, CancellationToken, Task<JsonElement>>? Compute { get; init; }
}

internal sealed class RecordWorkHandler(Workspace workspace, WorkKinds kinds, ReportFolder reports, RecordedPlugins recorded)
    : IRequestHandler<RecordWork, RunResult>
{
    public async Task<RunResult> Handle(RecordWork request, CancellationToken cancellationToken)
    {
        workspace.GetReadyToAppend(request.Caller);
        var draft = new VersionDraft(request.Kind, request.Plan, request.Why);
        var trial = request.Data is { } data ? draft.AddData(data) : "";
        var specification = draft.Files.Add("the specification", StoredJson.Write(request.Specification)).Sha256;
        var started = new WorkStarted(specification, [.. request.Plugins.Select(draft.Store).DistinctBy(plugin => plugin.Hash)]);
        draft.Add(started);
        var inputs = new WorkInputs(request.Specification, request.Data?.Trial, request.Plugins, request.Caller)
        {
            ResumeKey = Hashes.Of(StoredJson.Canonical(new object[] { draft.Study, request.Kind, trial, started })),
        };

        var (number, unchanged) = await RecordAsync(request, draft, inputs, cancellationToken);
        recorded.Remember(started.Plugins.Select(plugin => plugin.Hash));
        return await reports.FinishAsync(draft.Study, number, unchanged, request.Caller) with
        {
            PluginWarnings = workspace.Plugins.Warnings,
        };
    }

    private async Task<(int Number, bool Unchanged)> RecordAsync(
        RecordWork request, VersionDraft draft, WorkInputs inputs, CancellationToken cancellation)
    {
        var compute = request.Compute ?? kinds.Of(request.Kind).ComputeAsync;
        var ledger = await workspace.OpenAsync(inputs.Caller, cancellation);
        await using var recorder = await VersionRecorder.BeginAsync(ledger, draft.Study, inputs.Caller, cancellation);
        if (!request.Again && await recorder.FindUnchangedAsync(draft, cancellation) is { } unchanged)
        {
            return (unchanged, true);
        }

        recorder.Open(draft, []);
        await recorder.FlushAsync();
        var outcome = await Outcome.OfAsync(async () => await compute(inputs, cancellation));
        var files = new NewFiles();
        recorder.Add(
            outcome.Result is { } result
                ? new WorkCompleted(outcome.Seconds, files.Add("the result", result).Sha256, outcome.Fingerprint!)
                : new WorkFailed(outcome.Seconds, outcome.Error!),
            files);
        await recorder.CloseAsync();
        return (recorder.Version, false);
    }
}
