namespace Crossover.Ledger;

/// <summary>The record at one moment, for reading. It holds a connection, so it is not kept while anything is computed.</summary>
internal sealed class LedgerView(LedgerTransaction transaction) : IAsyncDisposable
{
    public EventTable Events { get; } = new(transaction.Connection);

    public FileTable Files { get; } = new(transaction.Connection);

    public ProjectionTables Projections { get; } = new(transaction.Connection);

    public ValueTask DisposeAsync() => transaction.DisposeAsync();
}
