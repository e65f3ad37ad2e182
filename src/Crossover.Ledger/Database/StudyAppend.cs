using System.Data;
using Npgsql;

namespace Crossover.Ledger;

/// <summary>The transaction that extends one study's chain. It has the chain's end to itself until it is disposed.</summary>
internal sealed class StudyAppend(LedgerTransaction transaction, StudyState state) : IAsyncDisposable
{
    public StudyState State => state;

    public HashChain Chain { get; } = new(state.Id, state.Events, state.Head);

    public EventTable Events { get; } = new(transaction.Connection);

    public FileTable Files { get; } = new(transaction.Connection);

    public ImportTable Imports { get; } = new(transaction.Connection);

    public static async Task<StudyAppend> BeginAsync(NpgsqlDataSource source, string study, CancellationToken cancellation)
    {
        var transaction = await LedgerTransaction.BeginAsync(source, IsolationLevel.ReadCommitted, cancellation);
        try
        {
            await transaction.Connection.RunAsync(
                $"select {Locks.WatchClient}, pg_advisory_xact_lock_shared($1, 0), pg_advisory_xact_lock($2, $3)",
                [Locks.Projections, Locks.Appending, Locks.KeyOf(study)],
                cancellation);
            var state = await new ProjectionTables(transaction.Connection).StudyAsync(study, cancellation) ?? new StudyState(study);
            var end = await new EventTable(transaction.Connection).EndAsync(study, cancellation);

            // To go on from a chain whose last events were removed would cover that up.
            return end.Length == state.Events && end.Head == state.Head
                ? new StudyAppend(transaction, state)
                : throw StudyLedger.OutOfStep(study);
        }
        catch
        {
            await transaction.DisposeAsync();
            throw;
        }
    }

    public async Task CommitAsync(IReadOnlyList<StudyEvent> stamped, CancellationToken cancellation)
    {
        if (stamped.Count == 0)
        {
            return;
        }

        if (!state.Admits(stamped[0]))
        {
            throw new RecordException(FaultKind.Storage, $"This run lost its connection to the database, and another run of '{state.Id}' "
                + "has begun since. What was recorded before is whole. Run the plan again.");
        }

        var stream = transaction.Session.Events.Append(state.Id, stamped[^1].Stamp.Number, stamped);
        foreach (var row in stream.Events)
        {
            row.Timestamp = ((StudyEvent)row.Data).Stamp.Act.At;
        }

        await transaction.Session.SaveChangesAsync(cancellation);
        await transaction.CommitAsync();
    }

    public ValueTask DisposeAsync() => transaction.DisposeAsync();
}
