using Npgsql;

namespace Crossover.Ledger;

/// <summary>
/// The versions that came in a bundle. Anyone can write a bundle whose hashes are good and whose numbers are not, so no run takes a result
/// from one of these: it would then stand in a version of the user's own, under the user's name.
/// </summary>
internal sealed class ImportTable(NpgsqlConnection connection)
{
    public Task<List<int>> VersionsAsync(string study, CancellationToken cancellation) => connection.ListAsync(
        "select version from crossover.imported_versions where study = $1", [study], row => row.GetInt32(0), cancellation);

    /// <summary>A sign-off or a replay that comes back from a reviewer leaves a version's results as they were computed here.</summary>
    public Task AddAsync(string study, IEnumerable<StudyEvent> imported, CancellationToken cancellation)
    {
        var versions = imported.Where(happened => happened is not (VersionSignedOff or VersionReplayed)).Select(one => one.Version);
        return connection.RunAsync(
            "insert into crossover.imported_versions (study, version) select $1, unnest($2) on conflict do nothing",
            [study, versions.Distinct().ToArray()],
            cancellation);
    }
}
