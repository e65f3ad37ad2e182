namespace Crossover.Sdk;

/// <summary>What a method makes of a sample: the adjusted data, from which every outcome comes, and any estimates of its own.</summary>
public sealed record Adjustment(AdjustedData Data)
{
    /// <summary>How to make the hazard ratio's limits when there is no bootstrap.</summary>
    public IntervalRule Interval { get; init; }

    /// <summary>psi, where one value holds for every patient who had the experimental treatment.</summary>
    public double? CommonPsi { get; init; }

    /// <summary>
    /// For a method that imputes: the data sets over which the outcomes are averaged. <see cref="Data"/> is then a typical one, for curves,
    /// extrapolation and export.
    /// </summary>
    public IEnumerable<AdjustedData>? Draws { get; init; }

    internal IReadOnlyList<KeyValuePair<string, Estimate>> Estimates { get; init; } = [];

    /// <summary>Adds an estimate. Under a bootstrap it gets percentile limits, as the outcomes do.</summary>
    public Adjustment With(string name, Estimate estimate) => this with { Estimates = [.. Estimates, new(name, estimate)] };
}

/// <summary>Where the limits of a hazard ratio come from.</summary>
public enum IntervalRule
{
    /// <summary>The Cox model's own, which are robust when the data are weighted.</summary>
    Wald,

    /// <summary>The same, with a warning that they leave out the uncertainty of the adjustment.</summary>
    Naive,

    /// <summary>Limits that keep the p-value of the log-rank test as randomised.</summary>
    KeepsRandomisedP,
}
