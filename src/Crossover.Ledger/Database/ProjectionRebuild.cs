using System.Data;

namespace Crossover.Ledger;

/// <summary>Makes every projection again from the events. Readers see the old ones until all the new ones are there.</summary>
internal static class ProjectionRebuild
{
    /// <returns>Each study as it now stands.</returns>
    public static async Task<IReadOnlyList<StudyState>> RunAsync(
        StudyLedger ledger, Action<int, int> progress, CancellationToken cancellation)
    {
        await using var transaction = await LedgerTransaction.BeginAsync(ledger.Source, IsolationLevel.ReadCommitted, cancellation);
        await transaction.Connection.RunAsync(
            $"select {Locks.WatchClient}, pg_advisory_xact_lock($1, 0)", [Locks.Projections], cancellation);
        await new ProjectionTables(transaction.Connection).EmptyAsync(cancellation);

        var events = new EventTable(transaction.Connection);
        var (names, studies) = (await events.StudiesAsync(cancellation), new List<StudyState>());
        foreach (var name in names)
        {
            progress(studies.Count, names.Count);
            var projections = (await events.CheckAsync(name, cancellation)).Projections;
            InlineProjections.Store(transaction.Session, projections);
            await transaction.Session.SaveChangesAsync(cancellation);
            studies.Add(projections.State);
        }

        await transaction.CommitAsync();
        return studies;
    }
}
