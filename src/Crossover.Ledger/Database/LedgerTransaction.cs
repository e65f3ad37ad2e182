using System.Data;
using Marten;
using Npgsql;

namespace Crossover.Ledger;

/// <summary>One transaction that Marten and our own statements share. It is rolled back unless it is committed.</summary>
internal sealed class LedgerTransaction(NpgsqlConnection connection, NpgsqlTransaction transaction) : IAsyncDisposable
{
    private IDocumentSession? session;

    public NpgsqlConnection Connection => connection;

    /// <summary>Marten is started by the first to ask for this.</summary>
    public IDocumentSession Session => session ??= MartenStore.SessionIn(transaction);

    public static async Task<LedgerTransaction> BeginAsync(NpgsqlDataSource source, IsolationLevel level, CancellationToken cancellation)
    {
        var connection = await source.OpenConnectionAsync(cancellation);
        return new LedgerTransaction(connection, await connection.BeginTransactionAsync(level, CancellationToken.None));
    }

    /// <summary>Cannot be cancelled: nobody would know whether it had happened.</summary>
    public Task CommitAsync() => transaction.CommitAsync(CancellationToken.None);

    public async ValueTask DisposeAsync()
    {
        if (session is not null)
        {
            await session.DisposeAsync();
        }

        await transaction.DisposeAsync();
        await connection.DisposeAsync();
    }
}
