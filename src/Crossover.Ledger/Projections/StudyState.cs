namespace Crossover.Ledger;

/// <summary>Where a study stands. Its size does not grow with the study's history.</summary>
/// <param name="Id">The study's name.</param>
internal sealed record StudyState(string Id)
{
    /// <summary>That of its latest version.</summary>
    public string? Title { get; init; }

    /// <summary>That of its latest version.</summary>
    public string Kind { get; init; } = RecordedVersion.Reanalysis;

    public long Events { get; init; }

    public string Head { get; init; } = HashChain.Origin;

    /// <summary>That of its latest event.</summary>
    public Act? LastAct { get; init; }

    /// <summary>How many there are, which is also the number of the latest.</summary>
    public int Versions { get; init; }

    /// <summary>Whether the latest version has been neither closed nor recorded as interrupted.</summary>
    public bool IsOpen { get; init; }

    public int? LastClosed { get; init; }

    /// <summary>For each kind of version, the last that was closed.</summary>
    public IReadOnlyDictionary<string, int> LastClosedOfKind { get; init; } = new Dictionary<string, int>();

    public int? LastSignedOff { get; init; }

    /// <summary>
    /// Whether the two agree but for the last version of each kind. That is only ever a candidate for being unchanged, and is then checked.
    /// </summary>
    public bool StandsAs(StudyState other) => this with { LastClosedOfKind = other.LastClosedOfKind } == other;

    /// <summary>The number of the version that a user means: the last one closed, unless they say or none is.</summary>
    public int Resolve(int? version) => version switch
    {
        null => LastClosed ?? Versions,
        >= 1 when version <= Versions => version.Value,
        _ => throw RecordException.NotFound($"The study '{Id}' has no version {version}. "
            + (Versions == 1 ? "It has only version 1." : $"Its versions are 1 to {Versions}.")),
    };

    public StudyState After(StudyEvent happened) => Changed(happened) with
    {
        Events = happened.Stamp.Number,
        Head = happened.Hash!,
        LastAct = happened.Stamp.Act,
    };

    /// <summary>Versions are opened one after another. Only a sign-off, a replay or an erasure concerns one that has ended.</summary>
    public bool Admits(StudyEvent happened) => happened switch
    {
        VersionOpened => !IsOpen && happened.Version == Versions + 1,
        VersionSignedOff or VersionReplayed => happened.Version >= 1 && happened.Version <= Versions,
        DataErased => !IsOpen && happened.Version >= 1 && happened.Version <= Versions,
        _ => IsOpen && happened.Version == Versions,
    };

    private StudyState Changed(StudyEvent happened) => happened switch
    {
        VersionOpened opened => this with { Versions = opened.Version, IsOpen = true, Title = opened.Title, Kind = opened.Kind },
        VersionClosed => this with
        {
            IsOpen = false,
            LastClosed = happened.Version,
            LastClosedOfKind = new Dictionary<string, int>(LastClosedOfKind) { [Kind] = happened.Version },
        },
        VersionInterrupted => this with { IsOpen = false },
        VersionSignedOff => this with { LastSignedOff = Math.Max(LastSignedOff ?? 0, happened.Version) },
        _ => this,
    };
}
