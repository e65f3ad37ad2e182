using System.Text.Json;
using Npgsql;

namespace Crossover.Ledger;

/// <summary>
/// Reads the documents that Marten keeps. Starting Marten takes longer than most commands do, so those that only read go without it, and
/// a run learns what it can reuse while Marten is still starting.
/// </summary>
internal sealed class ProjectionTables(NpgsqlConnection connection)
{
    private const string Studies = "crossover.mt_doc_study";
    private const string Versions = "crossover.mt_doc_version";
    private const string Outcomes = "crossover.mt_doc_outcome";

    public static IReadOnlyList<string> All { get; } = [Studies, Versions, Outcomes];

    public Task<List<StudyState>> StudiesAsync(CancellationToken cancellation) =>
        SelectAsync(Studies, "order by id", [], Read<StudyState>, cancellation);

    public async Task<StudyState?> StudyAsync(string study, CancellationToken cancellation) =>
        (await LoadAsync<StudyState>(Studies, [study], cancellation)).SingleOrDefault();

    /// <summary>A version that the study's state says is there. Its stored files are not read.</summary>
    public async Task<RecordedVersion> VersionAsync(string study, int number, CancellationToken cancellation) =>
        await LoadAsync<StoredVersion>(Versions, [StoredVersion.IdOf(study, number)], cancellation) is [var found]
            ? found.Version
            : throw StudyLedger.OutOfStep(study);

    /// <summary>What is known to come of these inputs, by the hash of the inputs.</summary>
    public async Task<Dictionary<string, KnownOutcome>> OutcomesAsync(
        string study, IEnumerable<string> inputs, CancellationToken cancellation)
    {
        var known = await LoadAsync<KnownOutcome>(Outcomes, [.. inputs.Select(hash => KnownOutcome.IdOf(study, hash))], cancellation);
        return known.ToDictionary(outcome => outcome.Id[^Hashes.Length..]);
    }

    /// <summary>The hash of each stored document, of one study or of all, under its table and its id.</summary>
    public async Task<Dictionary<string, string>> HashesAsync(string? study, CancellationToken cancellation)
    {
        var hashes = new Dictionary<string, string>();
        foreach (var table in All)
        {
            await SelectAsync(
                table,
                "where $1 in ('', split_part(id, '/', 1))",
                [study ?? ""],
                row => hashes[Row(table, row.GetString(0))] = HashOf(row),
                cancellation);
        }

        return hashes;
    }

    /// <summary>Leaves every table without a row, having made any that was dropped.</summary>
    public async Task EmptyAsync(CancellationToken cancellation)
    {
        // Only the owner may make a table, even one that is there already.
        const string AnyIsGone = "select bool_or(to_regclass(name) is null) from unnest($1) name";
        if (await connection.RunAsync(AnyIsGone, [All.ToArray()], cancellation) is true)
        {
            await MakeAsync(cancellation);
        }

        foreach (var table in All)
        {
            await connection.RunAsync($"delete from {table}", [], cancellation);
        }
    }

    /// <summary>What <see cref="HashesAsync"/> should find for a study with these projections.</summary>
    public static IEnumerable<KeyValuePair<string, string>> HashesOf(StudyProjections study) =>
    [
        Entry(Studies, study.State.Id, study.State),
        .. study.StoredVersions().Select(version => Entry(Versions, version.Id, version)),
        .. study.Outcomes.Values.Select(outcome => Entry(Outcomes, outcome.Id, outcome)),
    ];

    private static KeyValuePair<string, string> Entry(string table, string id, object document) =>
        new(Row(table, id), Hashes.Of(StoredJson.Canonical(document)));

    private static string Row(string table, string id) => $"'{id}' in {table}";

    private static string HashOf(NpgsqlDataReader row)
    {
        try
        {
            using var json = JsonDocument.Parse(row.GetFieldValue<byte[]>(1));
            return Hashes.Of(CanonicalJson.Of(json.RootElement));
        }
        catch (Exception malformed) when (Malformed.Json(malformed))
        {
            return "";
        }
    }

    private static T Read<T>(NpgsqlDataReader row)
    {
        try
        {
            return StoredJson.Read<T>(row.GetFieldValue<byte[]>(1));
        }
        catch (JsonException)
        {
            throw StudyLedger.OutOfStep(row.GetString(0).Split('/')[0]);
        }
    }

    private Task<List<T>> LoadAsync<T>(string table, string[] ids, CancellationToken cancellation) =>
        SelectAsync(table, "where id = any($1)", [ids], Read<T>, cancellation);

    private async Task<List<T>> SelectAsync<T>(
        string table, string clause, object[] parameters, Func<NpgsqlDataReader, T> read, CancellationToken cancellation)
    {
        try
        {
            return await connection.ListAsync($"select id, data from {table} {clause}", parameters, read, cancellation);
        }
        catch (PostgresException missing) when (missing.SqlState == PostgresErrorCodes.UndefinedTable)
        {
            throw RecordException.Altered($"The table {table} is missing. It is a projection: `crossover rebuild` makes it again.");
        }
    }

    private async Task MakeAsync(CancellationToken cancellation)
    {
        try
        {
            await connection.RunAsync("call crossover.make_projection_tables()", [], cancellation);
        }
        catch (PostgresException denied) when (denied.SqlState == PostgresErrorCodes.InsufficientPrivilege)
        {
            throw new RecordException(FaultKind.Storage, "A projection's table is missing, and your account may not make one. "
                + "Ask the database's owner to run `crossover rebuild`, and then to repeat the grants.");
        }
    }
}
