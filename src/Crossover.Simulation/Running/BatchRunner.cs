using System.Collections.Concurrent;
using Crossover.Contracts;

namespace Crossover.Simulation;

/// <summary>
/// Computes batches of a study, each on a thread of its own, and watches it. A thread cannot be killed, so one that hangs in a method is
/// left behind, that analysis is given up, and the batch is computed again without it.
/// </summary>
/// <param name="study">The study.</param>
/// <param name="timeLimit">How long a plugin may give no sign of progress.</param>
internal sealed class BatchRunner(Study study, TimeSpan timeLimit)
{
    private readonly ConcurrentDictionary<string, string> givenUp = new();

    /// <param name="batch">The batch.</param>
    /// <param name="progress">Told by how many the finished replicates have changed.</param>
    /// <param name="cancellation">Stops the batch within a replicate.</param>
    /// <exception cref="AnalysisException">The generator cannot prepare the scenario, or hangs.</exception>
    public async Task<BatchResult> ComputeAsync(Batch batch, Action<int>? progress, CancellationToken cancellation)
    {
        while (true)
        {
            var done = 0;
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            var attempt = new BatchAttempt(study, batch, givenUp.GetValueOrDefault, () =>
            {
                done++;
                progress?.Invoke(1);
            });
            var token = stop.Token;
            var work = Task.Factory.StartNew(() => attempt.Run(token), token, TaskCreationOptions.LongRunning, TaskScheduler.Default);
            if (await FinishesAsync(work, attempt, cancellation))
            {
                return await work;
            }

            GiveUp(attempt.Current, batch);
            await stop.CancelAsync();
            progress?.Invoke(-done);
        }
    }

    private async Task<bool> FinishesAsync(Task work, BatchAttempt attempt, CancellationToken cancellation)
    {
        while (!work.IsCompleted && timeLimit - attempt.Silence is { Ticks: > 0 } patience)
        {
            await work.WaitAsync(patience, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            cancellation.ThrowIfCancellationRequested();
        }

        return work.IsCompleted;
    }

    private void GiveUp(StudyAnalysis? analysis, Batch batch)
    {
        var silence = FormattableString.Invariant(
            $"showed no progress for {timeLimit.TotalSeconds} s. If it is only slow, raise --time-limit; else tell its author.");
        if (analysis is null)
        {
            throw new AnalysisException(
                FailureCodes.TimeLimit, $"The generator '{study.Specification.Scenarios[batch.Scenario].Generator}' {silence}");
        }

        givenUp.TryAdd(analysis.Name, $"The method '{analysis.Method}' {silence}");
    }
}
