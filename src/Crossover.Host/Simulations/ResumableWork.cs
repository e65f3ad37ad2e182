using Crossover.Host.Running;
using Crossover.Host.Work;
using Crossover.Intake;
using Crossover.Ledger;
using Crossover.Simulation;
using MediatR;

namespace Crossover.Host.Simulations;

/// <summary>Records work that simulates trials, and keeps its batches in the database for as long as it has no result.</summary>
/// <param name="workspace">Has the database.</param>
/// <param name="sender">Records the work.</param>
/// <param name="notice">Told when an earlier run's batches are found.</param>
internal sealed class ResumableWork(Workspace workspace, ISender sender, Action<string>? notice)
{
    private ResumableStudy? batches;

    /// <param name="work">Its <see cref="RecordWork.Compute"/> calls <see cref="OpenAsync"/>.</param>
    /// <param name="timedOut">Whether an earlier result lost a part to a time limit, and so is worth computing again.</param>
    /// <param name="cancellation">Stops it.</param>
    public async Task<RunResult> RecordAsync(RecordWork work, Func<RecordedWork, bool> timedOut, CancellationToken cancellation)
    {
        var run = await sender.Send(work, cancellation);
        if (run is { Unchanged: true, Version.Work: { Result: not null } earlier } && timedOut(earlier))
        {
            run = await sender.Send(work with { Again = true }, cancellation);
        }

        if (batches is not null && run.Version.Work?.Error is null)
        {
            await batches.ForgetAsync(CancellationToken.None);
        }

        return run;
    }

    /// <summary>Finds, or starts, the batches of a study.</summary>
    public async Task<ResumableStudy> OpenAsync(Study study, StudyJob job, Caller caller, CancellationToken cancellation)
    {
        var ledger = await workspace.OpenAsync(caller, cancellation);
        batches = await ResumableStudy.OpenAsync(study, job, ledger.Source, cancellation);
        if (batches.TrialsResumed > 0)
        {
            notice?.Invoke($"Resuming: an earlier run finished {Wording.Count(batches.TrialsResumed, "trial")}.");
        }

        return batches;
    }
}
