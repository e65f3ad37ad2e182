using System.Text.Json;
using Crossover.Contracts;

namespace Crossover.Simulation;

/// <summary>What a batch leaves behind: a few numbers for each replicate, and no trial.</summary>
/// <param name="Index">The batch's place in the study.</param>
/// <param name="Switched">For each replicate, the share of the control arm that switched; NaN if there was no trial.</param>
/// <param name="Censored">For each replicate, the share of all patients who were censored.</param>
/// <param name="Analyses">In the order of the scenario's analyses.</param>
internal sealed record BatchResult(int Index, double[] Switched, double[] Censored, IReadOnlyList<BatchEstimates> Analyses)
{
    public static BatchResult FromBytes(byte[] stored) => JsonSerializer.Deserialize<BatchResult>(stored, StudyJson.Options)!;

    public byte[] ToBytes() => JsonSerializer.SerializeToUtf8Bytes(this, StudyJson.Options);

    /// <summary>Whether a method was given up in it. Unlike all else in a batch, that depends on the machine and the time limit.</summary>
    public bool TimedOut() => Analyses.Any(analysis => analysis.Failures.Exists(failure => failure.Code == FailureCodes.TimeLimit));
}

/// <summary>One analysis's estimates in a batch. What is missing is NaN: the value if the replicate failed, or a limit.</summary>
internal sealed record BatchEstimates(double[] Value, double[] Lower, double[] Upper, List<Tally> Failures, List<Tally> Warnings)
{
    public static BatchEstimates Empty(int count) => new(Missing(count), Missing(count), Missing(count), [], []);

    public static double[] Missing(int count) => [.. Enumerable.Repeat(double.NaN, count)];

    public IEnumerable<ReplicateEstimate> Replicates() => Value.Select((value, at) => new ReplicateEstimate(value, Lower[at], Upper[at]));

    public void Keep(int place, Estimate estimate) =>
        (Value[place], Lower[place], Upper[place]) =
            (estimate.Value ?? double.NaN, estimate.Lower ?? double.NaN, estimate.Upper ?? double.NaN);
}

/// <summary>How many replicates met a failure or a warning.</summary>
/// <param name="Code">Its stable name.</param>
/// <param name="Replicates">How many met it.</param>
/// <param name="FirstReplicate">The number of the first that did, whose trial <c>--write-trial</c> can write.</param>
/// <param name="Message">What that one was told.</param>
internal sealed record Tally(string Code, int Replicates, int FirstReplicate, string Message)
{
    /// <summary>Adds to the tally of the same code. Tallies must come in the order of their replicates.</summary>
    public void AddTo(List<Tally> tallies)
    {
        var place = tallies.FindIndex(tally => tally.Code == Code);
        if (place < 0)
        {
            tallies.Add(this);
        }
        else
        {
            tallies[place] = tallies[place] with { Replicates = tallies[place].Replicates + Replicates };
        }
    }
}
