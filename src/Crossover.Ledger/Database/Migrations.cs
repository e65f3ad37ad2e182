using System.Globalization;
using Npgsql;

namespace Crossover.Ledger;

/// <summary>
/// Applies the numbered scripts of migrations/, which alone change the schema. The last one's number is the schema's format.
/// </summary>
internal static class Migrations
{
    private const string Folder = "migrations/";

    private static readonly string[] Scripts =
    [
        .. typeof(Migrations).Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal),
    ];

    public static int Format => NumberOf(Scripts[^1]);

    public static async Task ApplyAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        if (await AppliedAsync(connection, cancellation) == Format)
        {
            return;
        }

        // PostgreSQL's DDL is transactional, so a command that is killed here leaves no half of a schema.
        await using var transaction = await connection.BeginTransactionAsync(cancellation);
        await connection.RunAsync("select pg_advisory_xact_lock($1, 0)", [Locks.Migrating], cancellation);
        var applied = await AppliedAsync(connection, cancellation);
        foreach (var script in Scripts.Where(script => NumberOf(script) > applied))
        {
            using var text = new StreamReader(typeof(Migrations).Assembly.GetManifestResourceStream(script)!);
            await connection.RunAsync(await text.ReadToEndAsync(cancellation), [], cancellation);
            await connection.RunAsync(
                "insert into crossover.migrations (number, name) values ($1, $2)",
                [NumberOf(script), script[Folder.Length..]],
                cancellation);
        }

        await transaction.CommitAsync(cancellation);
    }

    private static async Task<int> AppliedAsync(NpgsqlConnection connection, CancellationToken cancellation)
    {
        // A query of the catalog sees a table that another command has just committed, which a cached look-up of its name may not.
        const string HasTable = "select exists (select from pg_tables where schemaname = 'crossover' and tablename = 'migrations')";
        var applied = await connection.RunAsync(HasTable, [], cancellation) is true
            ? (int)(await connection.RunAsync("select coalesce(max(number), 0) from crossover.migrations", [], cancellation))!
            : 0;
        Formats.RefuseNewer("The database", applied, Format);
        return applied;
    }

    private static int NumberOf(string script) => int.Parse(script[Folder.Length..].Split('_')[0], CultureInfo.InvariantCulture);
}
