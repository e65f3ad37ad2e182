using Npgsql;

namespace Crossover.Ledger;

/// <summary>The stored files in PostgreSQL. A file is kept once, whichever studies name it.</summary>
internal sealed class FileTable(NpgsqlConnection connection) : StoredFiles
{
    /// <summary>Stores those of the files that are new, and asks for the bytes of no others.</summary>
    public async Task StoreAsync(
        IReadOnlyCollection<string> hashes, Func<string, Task<ReadOnlyMemory<byte>>> content, CancellationToken cancellation)
    {
        if (hashes.Count == 0)
        {
            return;
        }

        var present = await connection.ListAsync(
            "select sha256 from crossover.stored_files where sha256 = any($1)", [hashes.ToArray()], row => row.GetString(0), cancellation);

        // In one order for all, so that two studies which bring the same files at once cannot deadlock.
        foreach (var hash in hashes.Except(present).Order(StringComparer.Ordinal))
        {
            await connection.RunAsync(
                "insert into crossover.stored_files (sha256, content) values ($1, $2) on conflict do nothing",
                [hash, await content(hash)],
                cancellation);
        }
    }

    public Task<List<string>> ListAsync(CancellationToken cancellation) =>
        connection.ListAsync("select sha256 from crossover.stored_files order by sha256", [], row => row.GetString(0), cancellation);

    protected override async Task<byte[]?> FindAsync(string sha256, CancellationToken cancellation) =>
        await connection.RunAsync("select content from crossover.stored_files where sha256 = $1", [sha256], cancellation) as byte[];
}
