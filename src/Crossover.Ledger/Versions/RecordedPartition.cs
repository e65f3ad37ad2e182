using System.Text.Json.Serialization;
using Crossover.Contracts;
using Crossover.Intake;

namespace Crossover.Ledger;

/// <summary>A version's partition of time into states. It follows from the results of two analyses, and calls no plugin.</summary>
/// <param name="Plan">What was asked.</param>
/// <param name="Arithmetic">The version of the host's own sums, by which a later release repeats them to the bit.</param>
internal sealed record RecordedPartition(PartitionPlan Plan, int Arithmetic)
{
    public AnalysisStatus Status { get; init; }

    public AnalysisError? Error { get; init; }

    public string? Fingerprint { get; init; }

    /// <summary>The hash of the stored <see cref="Result"/>.</summary>
    public string? ResultFile { get; init; }

    [JsonIgnore]
    public PartitionResult? Result { get; init; }
}

/// <summary>Each arm's mean time in each state, in the data's unit.</summary>
/// <param name="To">The horizon.</param>
/// <param name="Plain">Without discounting.</param>
internal sealed record PartitionResult(double To, ArmStates Plain)
{
    /// <summary>The yearly rate, if the analyses have one.</summary>
    public double? Discount { get; init; }

    /// <summary>Null without <see cref="Discount"/>.</summary>
    public ArmStates? Discounted { get; init; }

    /// <summary>The confidence level of the limits. Null without a bootstrap.</summary>
    public double? Level { get; init; }

    /// <summary>A replicate has failed if any of its four curves did.</summary>
    public BootstrapCount? Bootstrap { get; init; }

    /// <summary>Where progression-free survival would have been above overall survival.</summary>
    public IReadOnlyList<CappedTime> Capped { get; init; } = [];

    /// <summary>
    /// For each replicate, the control arm's time before and after progression, then the experimental arm's, and then the same four
    /// discounted. Null where it failed.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>?> Replicates { get; init; } = [];
}

/// <summary>The times of the two arms, and the experimental arm's less the control arm's.</summary>
internal sealed record ArmStates(StateTimes Control, StateTimes Experimental, StateTimes Difference);

/// <summary>Mean times. The quality-adjusted sum is null without utilities.</summary>
internal sealed record StateTimes(Estimate BeforeProgression, Estimate AfterProgression, Estimate Total, Estimate? QualityAdjusted);

/// <summary>A stretch of time in which an arm's progression-free survival was lowered to its overall survival.</summary>
/// <param name="Arm">The arm.</param>
/// <param name="From">When it begins.</param>
/// <param name="To">When it ends; null if it lasts to the horizon.</param>
/// <param name="Lost">What it takes from the mean time before progression.</param>
internal sealed record CappedTime(Arm Arm, double From, double? To, double Lost);

internal sealed record PartitionPart(RecordedPartition Partition)
    : VersionPart(PartitionPlan.Name, [], Partition.Error, Partition.ResultFile, Partition.Fingerprint)
{
    public override bool IsSettled => ResultFile is not null || Error is { IsTransient: false };

    public override bool CanBeReplayed => IsSettled;

    public override IReadOnlyList<string> Needs => [Partition.Plan.Overall.Analysis, Partition.Plan.ProgressionFree.Analysis];

    public override StudyEvent Ended(PartOutcome outcome, string? resultFile, string? numbers, string? inputs) =>
        resultFile is null ? new PartitionFailed(outcome.Error!) : new PartitionCompleted(resultFile, outcome.Fingerprint!);

    public override RecordedVersion Into(RecordedVersion version, PartOutcome outcome) => version with
    {
        Partition = Partition with
        {
            Status = outcome.Status,
            Error = outcome.Error,
            Fingerprint = outcome.Fingerprint,
            Result = outcome.Result is null ? null : StoredJson.Read<PartitionResult>(outcome.Result),
        },
    };
}
