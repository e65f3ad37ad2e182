namespace Crossover.Ledger;

/// <summary>
/// A study made from its events alone, each checked as it is added. Whatever must not rely on the stored projections starts from here:
/// verifying, rebuilding, replaying, signing off, bundling and importing.
/// </summary>
internal sealed class CheckedStudy(string name)
{
    private readonly HashChain chain = new(name);
    private readonly List<StudyEvent> events = [];

    public string Name => name;

    public string Head => chain.Head;

    public IReadOnlyList<StudyEvent> Events => events;

    public StudyProjections Projections { get; } = new(new StudyState(name));

    public StudyEvent Add(ReadOnlyMemory<byte> stored, Action<StudyEvent>? alsoCheck = null)
    {
        var happened = chain.Follow(stored);
        alsoCheck?.Invoke(happened);
        Projections.Apply(happened);
        if (happened is VersionSignedOff signOff)
        {
            Approval.Check(signOff, Projections.Versions[signOff.Version].Head);
        }

        events.Add(happened);
        return happened;
    }

    /// <summary>The version of that number or, without one, the last that was closed. Its stored files are not read.</summary>
    public RecordedVersion Version(int? number) => Projections.Versions[Projections.State.Resolve(number)];

    /// <summary>Each stored file that an event names, once, with the first event that names it.</summary>
    public IEnumerable<FileUse> Files() => events
        .SelectMany(
            happened => happened.Files(),
            (happened, file) => file with { What = $"{file.What}, in event {happened.Stamp.Number} of '{name}'" })
        .DistinctBy(file => (file.Sha256, file.Fingerprint));

    /// <summary>Checks that each file is there with its hash, and that each result has the fingerprint claimed for it.</summary>
    /// <returns>The files' hashes.</returns>
    public async Task<IReadOnlySet<string>> CheckFilesAsync(StoredFiles files, CancellationToken cancellation)
    {
        var hashes = new HashSet<string>();
        foreach (var file in Files())
        {
            var content = await files.ReadAsync(file.Sha256, file.What, cancellation);
            if (file.Fingerprint is not null && !HasFingerprint(content, file.Fingerprint))
            {
                throw RecordException.Altered($"The stored file {file.Sha256} ({file.What}) does not have its recorded fingerprint.");
            }

            hashes.Add(file.Sha256);
        }

        return hashes;
    }

    private static bool HasFingerprint(byte[] result, string fingerprint)
    {
        try
        {
            return Fingerprint.Of(result) == fingerprint;
        }
        catch (Exception malformed) when (Malformed.Json(malformed))
        {
            return false;
        }
    }
}
