using Npgsql;

namespace Crossover.Ledger;

/// <summary>
/// Reads Marten's table of events as JSON. A hash must be checked against what is stored, and deserialising would first drop any member
/// that it does not know.
/// </summary>
internal sealed class EventTable(NpgsqlConnection connection)
{
    /// <summary>Every study that has left a trace, even if its events are gone.</summary>
    public Task<List<string>> StudiesAsync(CancellationToken cancellation) => connection.ListAsync(
        "select id from crossover.mt_streams union select stream_id from crossover.mt_events where stream_id is not null order by 1",
        [],
        row => row.GetString(0),
        cancellation);

    /// <summary>The chain as far as an event, or to its end, as the rows say. Nothing is checked.</summary>
    public async Task<HashChain> EndAsync(string study, CancellationToken cancellation, long upTo = long.MaxValue)
    {
        var last = await connection.ListAsync(
            "select version, coalesce(data->>'hash', '') from crossover.mt_events where stream_id = $1 and version <= $2 "
                + "order by version desc limit 1",
            [study, upTo],
            row => new HashChain(study, row.GetInt64(0), row.GetString(1)),
            cancellation);
        return last is [var chain] ? chain : new HashChain(study);
    }

    /// <summary>The events from one on, each checked against the one before it.</summary>
    public async Task<List<StudyEvent>> ReadFromAsync(string study, long first, CancellationToken cancellation, long last = long.MaxValue)
    {
        var chain = await EndAsync(study, cancellation, upTo: first - 1);
        return await connection.ListAsync(
            "select data from crossover.mt_events where stream_id = $1 and version between $2 and $3 order by version",
            [study, first, last],
            row => chain.Follow(row.GetFieldValue<byte[]>(0)),
            cancellation);
    }

    /// <summary>The events from one on, as far as the first that ends a version, each checked against the one before it.</summary>
    public async Task<List<StudyEvent>> ReadVersionAsync(string study, long first, CancellationToken cancellation)
    {
        var last = await connection.RunAsync(
            "select version from crossover.mt_events where stream_id = $1 and version >= $2 "
                + "and type in ('version_closed', 'version_interrupted') order by version limit 1",
            [study, first],
            cancellation);
        return await ReadFromAsync(study, first, cancellation, last as long? ?? long.MaxValue);
    }

    /// <summary>The sign-offs and the erasure of a version, each checked against the events on either side of it.</summary>
    public async Task<List<StudyEvent>> ReadLaterAsync(string study, int version, long after, CancellationToken cancellation)
    {
        var places = await connection.ListAsync(
            "select version from crossover.mt_events where stream_id = $1 and version > $2 "
                + "and type in ('version_signed_off', 'data_erased') and data->'version' = to_jsonb($3) order by version",
            [study, after, version],
            row => row.GetInt64(0),
            cancellation);
        var later = new List<StudyEvent>();
        foreach (var place in places)
        {
            var events = await ReadFromAsync(study, place, cancellation, last: place + 1);
            later.Add(events[0] is VersionSignedOff or DataErased ? events[0] : throw StudyLedger.OutOfStep(study));
        }

        return later;
    }

    /// <summary>Every study that has a stream, with the hash that its last event gives as its own.</summary>
    public Task<List<(string Study, string? Head)>> StreamsAsync(CancellationToken cancellation) => connection.ListAsync(
        "select id, (select data->>'hash' from crossover.mt_events where stream_id = stream.id order by version desc limit 1) "
            + "from crossover.mt_streams stream",
        [],
        row => (row.GetString(0), row.GetValue(1) as string),
        cancellation);

    /// <summary>The number of the version that was opened last, as its row says.</summary>
    public async Task<string?> LastOpenedAsync(string study, CancellationToken cancellation) => await connection.RunAsync(
        "select data->>'version' from crossover.mt_events where stream_id = $1 and type = 'version_opened' order by version desc limit 1",
        [study],
        cancellation) as string;

    /// <summary>
    /// Refuses a projection of where a study stands, unless the few events that decide it give the same: the last of all, the last
    /// opening, close and interruption, and the sign-off of the highest version. Each of those must have its hash.
    /// </summary>
    public async Task ConfirmAsync(string study, StudyState projected, CancellationToken cancellation)
    {
        const string Deciding = """
            with own as not materialized (select version, type, data from crossover.mt_events where stream_id = $1)
            select data, version, (select data->>'hash' from own earlier where earlier.version = own.version - 1) from own
            where version = any (array[
              (select max(version) from own),
              (select max(version) from own where type = 'version_opened'),
              (select max(version) from own where type = 'version_closed'),
              (select max(version) from own where type in ('version_closed', 'version_interrupted')),
              (select version from own where type = 'version_signed_off' order by data->'version' desc limit 1)])
            order by version
            """;
        var events = await connection.ListAsync(
            Deciding,
            [study],
            row => new HashChain(study, row.GetInt64(1) - 1, row.GetValue(2) as string ?? HashChain.Origin)
                .Follow(row.GetFieldValue<byte[]>(0)),
            cancellation);
        var folded = events.Aggregate(new StudyState(study), (state, happened) => state.After(happened));

        if (!folded.StandsAs(projected))
        {
            throw StudyLedger.OutOfStep(study);
        }
    }

    /// <summary>The whole study, checked. It has no events if there is no such study.</summary>
    public async Task<CheckedStudy> CheckAsync(string name, CancellationToken cancellation)
    {
        var study = new CheckedStudy(name);
        await connection.ListAsync(
            "select data, version, type, timestamp, is_archived from crossover.mt_events where stream_id = $1 order by version",
            [name],
            row => study.Add(row.GetFieldValue<byte[]>(0), happened => CheckColumns(row, happened.Stamp)),
            cancellation);

        var length = await connection.RunAsync("select version from crossover.mt_streams where id = $1", [name], cancellation) as long?
            ?? 0;
        return length == study.Events.Count ? study : throw RecordException.Altered(length > study.Events.Count
            ? $"Event {study.Events.Count + 1} of the study '{name}' is missing: the study had {length} events."
            : $"Event {length + 1} of the study '{name}' was not appended by Crossover: the study had {length} events.");
    }

    /// <summary>Marten's columns repeat parts of the stamp, and someone who queries the table would believe them.</summary>
    private static void CheckColumns(NpgsqlDataReader row, Stamp stamp)
    {
        var column = row.GetInt64(1) != stamp.Number ? "version"
            : row.GetString(2) != stamp.Type ? "type"
            : row.GetDateTime(3) != stamp.Act.At.UtcDateTime ? "timestamp"
            : row.GetValue(4) is not false ? "is_archived"
            : null;
        if (column is not null)
        {
            throw RecordException.Altered($"Event {stamp.Number} of the study '{stamp.Study}' has been altered in the column {column}.");
        }
    }
}
