namespace Crossover.Simulation;

/// <summary>Runs a study on this machine. Nothing set here changes an estimate.</summary>
internal sealed record StudyRunner
{
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>How long a plugin may give no sign of progress.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromMinutes(10);

    /// <summary>Told the trials done and the trials in all, from any thread.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <summary>Batches that an earlier, interrupted run finished. They are not computed again.</summary>
    public IReadOnlyList<BatchResult> Finished { get; init; } = [];

    /// <summary>Called with each batch as it finishes, to keep it for such a run.</summary>
    public Func<BatchResult, Task>? Keep { get; init; }

    /// <summary>Turns the batches, in their order, into the result. Advice has a way of its own.</summary>
    public Func<Study, IReadOnlyList<BatchResult>, StudyResult> Summarise { get; init; } = StudySummary.Of;

    /// <exception cref="Contracts.AnalysisException">A generator cannot prepare its scenario, or hangs.</exception>
    public async Task<StudyResult> RunAsync(Study study, CancellationToken cancellation)
    {
        var results = new BatchResult?[study.Batches.Count];
        foreach (var finished in Finished)
        {
            results[finished.Index] = finished;
        }

        var done = Finished.Sum(batch => batch.Switched.Length);
        void Advance(int replicates) => Progress?.Invoke(Interlocked.Add(ref done, replicates), study.Trials);

        Advance(0);
        var runner = new BatchRunner(study, TimeLimit);
        var lanes = new ParallelOptions { MaxDegreeOfParallelism = Threads, CancellationToken = cancellation };
        await Parallel.ForEachAsync(study.Batches.Where(batch => results[batch.Index] is null), lanes, async (batch, stop) =>
        {
            var result = results[batch.Index] = await runner.ComputeAsync(batch, Advance, stop);
            await (Keep?.Invoke(result) ?? Task.CompletedTask);
        });
        return Summarise(study, results!);
    }
}
