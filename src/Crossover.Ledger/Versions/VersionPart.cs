using System.Text.Json;
using Crossover.Contracts;

namespace Crossover.Ledger;

/// <summary>
/// Something that a version computes, with an outcome of its own: each analysis of a reanalysis, its partition, or the whole of any
/// other work. The record has a family of events for each. Whatever runs, replays or lists parts need not know which it has.
/// </summary>
internal abstract record VersionPart(
    string Name, IReadOnlyList<PluginBuild> Plugins, AnalysisError? Error, string? ResultFile, string? Fingerprint)
{
    /// <summary>Whether a run with the same inputs can do without computing it.</summary>
    public abstract bool IsSettled { get; }

    /// <summary>Whether the record has an outcome that follows from its inputs alone.</summary>
    public abstract bool CanBeReplayed { get; }

    /// <summary>The analyses from whose results it follows. They come before it.</summary>
    public virtual IReadOnlyList<string> Needs => [];

    public static IReadOnlyList<VersionPart> Of(RecordedVersion version) =>
        version.Work is { } work ? [new WorkPart(version.Kind, work)]
        : version.Partition is { } partition ? [.. version.Analyses.Select(one => new AnalysisPart(one)), new PartitionPart(partition)]
        : [.. version.Analyses.Select(one => new AnalysisPart(one))];

    /// <summary>The event that says it began, unless the version's opening does.</summary>
    public virtual StudyEvent? Started() => null;

    /// <param name="outcome">What came of it.</param>
    /// <param name="resultFile">The hash of that result, if there is one.</param>
    /// <param name="numbers">The hash of its numbers alone, if its text may have to be erased.</param>
    /// <param name="inputs">The key by which a later version may reuse it.</param>
    public abstract StudyEvent Ended(PartOutcome outcome, string? resultFile, string? numbers, string? inputs);

    /// <summary>The version with this part in it, and with <paramref name="outcome"/> in place of the recorded one.</summary>
    public abstract RecordedVersion Into(RecordedVersion version, PartOutcome outcome);
}

internal sealed record AnalysisPart(RecordedAnalysis Analysis)
    : VersionPart(Analysis.Name, [Analysis.Plugin], Analysis.Error, Analysis.ResultFile, Analysis.Fingerprint)
{
    public override bool IsSettled => Analysis.Inputs is not null;

    public override bool CanBeReplayed => IsSettled || ResultFile is not null;

    public override StudyEvent Started() => new AnalysisStarted(Name);

    public override StudyEvent Ended(PartOutcome outcome, string? resultFile, string? numbers, string? inputs) => resultFile is null
        ? new AnalysisFailed(Name, outcome.Seconds, outcome.Error!) { Inputs = inputs }
        : new AnalysisCompleted(Name, outcome.Seconds, resultFile, outcome.Fingerprint!) { Inputs = inputs, Numbers = numbers };

    public override RecordedVersion Into(RecordedVersion version, PartOutcome outcome)
    {
        var again = Analysis with
        {
            Status = outcome.Status,
            Error = outcome.Error,
            Seconds = outcome.Seconds,
            ReusedFrom = null,
            Fingerprint = outcome.Fingerprint,
            Result = outcome.Result is null ? null : StoredJson.Read<AnalysisResult>(outcome.Result),
        };
        return version with { Analyses = [.. version.Analyses.Select(analysis => analysis.Name == Name ? again : analysis)] };
    }
}

internal sealed record WorkPart(string Kind, RecordedWork Work)
    : VersionPart(Kind, Work.Plugins, Work.Error, Work.ResultFile, Work.Fingerprint)
{
    public override bool IsSettled => ResultFile is not null;

    public override bool CanBeReplayed => IsSettled || Error is { IsTransient: false };

    public override StudyEvent Ended(PartOutcome outcome, string? resultFile, string? numbers, string? inputs) => resultFile is null
        ? new WorkFailed(outcome.Seconds, outcome.Error!)
        : new WorkCompleted(outcome.Seconds, resultFile, outcome.Fingerprint!) { Numbers = numbers };

    public override RecordedVersion Into(RecordedVersion version, PartOutcome outcome) => version with
    {
        Work = Work with
        {
            Status = outcome.Status,
            Error = outcome.Error,
            Seconds = outcome.Seconds,
            Fingerprint = outcome.Fingerprint,
            Result = outcome.Result is null ? null : JsonElement.Parse(outcome.Result),
        },
    };
}
