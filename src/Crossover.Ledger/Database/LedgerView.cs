namespace Crossover.Ledger;

/// <summary>The record at one moment, for reading. It holds a connection, so it is not kept while anything is computed.</summary>
internal sealed class LedgerView(LedgerTransaction transaction) : IAsyncDisposable
{
    public EventTable Events { get; } = new(transaction.Connection);

    public FileTable Files { get; } = new(transaction.Connection);

    public ProjectionTables Projections { get; } = new(transaction.Connection);

    /// <summary>
    /// A version's projection, if its own events give the same. Its numbers are shown beside its head, which must then vouch for them. The
    /// cost does not grow with the study. Sign-offs come later in the chain, and are left to <c>verify</c>.
    /// </summary>
    public async Task<RecordedVersion> VersionAsync(string study, int number, CancellationToken cancellation)
    {
        var projected = await Projections.VersionAsync(study, number, cancellation);
        var events = await Events.ReadVersionAsync(study, projected.FirstEvent, cancellation);
        var folded = events is [VersionOpened opened, ..] && opened.Version == number
            ? events.Where(happened => happened.Version == number).Aggregate(VersionProjection.Start(opened), VersionProjection.After)
            : throw StudyLedger.OutOfStep(study);
        return StoredJson.Canonical(folded with { SignOffs = projected.SignOffs }).AsSpan().SequenceEqual(StoredJson.Canonical(projected))
            ? projected
            : throw StudyLedger.OutOfStep(study);
    }

    /// <summary>
    /// What is known to come of these inputs, by their hash. Each is checked against the events of the version that computed it.
    /// </summary>
    public async Task<Dictionary<string,
    KnownOutcome>> OutcomesAsync(string study, IEnumerable<string> inputs, CancellationToken cancellation)
    {
        var known = await Projections.OutcomesAsync(study, inputs, cancellation);
        foreach (var computed in known.Values.GroupBy(outcome => outcome.Version))
        {
            var first = (await Projections.VersionAsync(study, computed.Key, cancellation)).FirstEvent;
            var ended = (await Events.ReadVersionAsync(study, first, cancellation)).OfType<AnalysisEnded>();
            if (computed.Except(ended.Where(end => end.Inputs is not null).Select(end => KnownOutcome.Of(study, end))).Any())
            {
                throw StudyLedger.OutOfStep(study);
            }
        }

        return known;
    }

    public ValueTask DisposeAsync() => transaction.DisposeAsync();
}
