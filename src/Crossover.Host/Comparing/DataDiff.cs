using Crossover.Contracts;
using Crossover.Ledger;

namespace Crossover.Host.Comparing;

/// <summary>
/// How the data of two versions differ. Patients and values are compared as parsed, so a file that was only re-saved shows none.
/// </summary>
/// <param name="Files">The source files whose bytes differ.</param>
/// <param name="Patients">The randomised patients.</param>
/// <param name="External">The external patients.</param>
internal sealed record DataDiff(IReadOnlyList<FileChange> Files, CohortDiff Patients, CohortDiff External)
{
    public bool TrialChanged { get; init; }

    public Changed<TimeUnit?>? Unit { get; init; }

    public Changed<string?>? Control { get; init; }

    public Changed<string?>? Experimental { get; init; }

    public static DataDiff Of(RecordedVersion before, RecordedVersion after)
    {
        var (one, other) = (before.Trial, after.Trial);
        var files = FilesOf(before.Data?.Files ?? [], after.Data?.Files ?? []);
        return new([.. files], CohortDiff.Of(one?.Patients, other?.Patients), CohortDiff.Of(one?.External, other?.External))
        {
            TrialChanged = before.Data?.Trial != after.Data?.Trial,
            Unit = Changed.Of(one?.Unit, other?.Unit),
            Control = Changed.Of(one?.ControlLabel, other?.ControlLabel),
            Experimental = Changed.Of(one?.ExperimentalLabel, other?.ExperimentalLabel),
        };
    }

    private static IEnumerable<FileChange> FilesOf(IReadOnlyList<ImportedFile> before, IReadOnlyList<ImportedFile> after) =>
        after.Concat(before)
        .Select(file => file.Name)
        .Distinct()
        .Select(name => new FileChange(name, HashOf(before, name), HashOf(after, name)))
        .Where(file => file.Before != file.After);

    private static string? HashOf(IReadOnlyList<ImportedFile> files, string name) =>
        files.FirstOrDefault(file => file.Name == name)?.Sha256;
}

/// <summary>A source file's hash in two versions; null where the version has no such file.</summary>
internal sealed record FileChange(string Name, string? Before, string? After);
