namespace Crossover.Contracts;

/// <summary>Parametric models of the adjusted data, carried beyond follow-up. Times and hazards are in the trial's unit.</summary>
/// <param name="Control">The models of the control arm alone, by name (<c>weibull</c>, <c>spline1</c>), in the order to show them.</param>
/// <param name="Experimental">The same for the experimental arm.</param>
public sealed record Extrapolations(IReadOnlyDictionary<string, ArmModel> Control, IReadOnlyDictionary<string, ArmModel> Experimental)
{
    /// <summary>Experimental minus control restricted mean, for each model that was fitted to both arms.</summary>
    public IReadOnlyDictionary<string, Estimate> RmstDifference { get; init; } = new Dictionary<string, Estimate>();

    /// <summary>Each model fitted to both arms at once, with a treatment effect. Null unless the plan asks for it.</summary>
    public IReadOnlyDictionary<string, JointModel>? Joint { get; init; }

    /// <summary>The time up to which the restricted means run.</summary>
    public required double To { get; init; }

    /// <summary>The length of a cycle of the economic model.</summary>
    public required double Cycle { get; init; }

    /// <summary>The times of every <see cref="ModelCurve"/>: rising, above 0, ending at <see cref="To"/>.</summary>
    public required IReadOnlyList<double> Times { get; init; }

    /// <summary>The floor under every hazard. Null without a life table.</summary>
    public BackgroundMortality? Background { get; init; }
}

/// <summary>The general population's mortality, from the plan's life table.</summary>
/// <param name="Age">The cohort's age at randomisation, in years.</param>
/// <param name="Hazard">At each of <see cref="Extrapolations.Times"/>.</param>
/// <param name="Survival">At each of <see cref="Extrapolations.Times"/>.</param>
/// <param name="CycleSurvival">At the times of <see cref="ModelCurve.CycleSurvival"/>.</param>
public sealed record BackgroundMortality(
    double Age, IReadOnlyList<double> Hazard, IReadOnlyList<double> Survival, IReadOnlyList<double> CycleSurvival);

/// <summary>What one model says of one arm. With a life table, all of it has the floor under the hazard.</summary>
/// <param name="Survival">At each of <see cref="Extrapolations.Times"/>.</param>
/// <param name="Hazard">At each of <see cref="Extrapolations.Times"/>; at most 1e300.</param>
/// <param name="CycleSurvival">At 0, 1, 2 and so on cycles, up to the first that reaches <see cref="Extrapolations.To"/>.</param>
public sealed record ModelCurve(IReadOnlyList<double> Survival, IReadOnlyList<double> Hazard, IReadOnlyList<double> CycleSurvival)
{
    /// <summary>With <see cref="Upper"/>, the bootstrap's pointwise limits of <see cref="Survival"/>; else empty.</summary>
    public IReadOnlyList<double> Lower { get; init; } = [];

    public IReadOnlyList<double> Upper { get; init; } = [];

    /// <summary>What the life table changed. Null without one.</summary>
    public LifeTableEffect? LifeTable { get; init; }
}

/// <summary>How a life table changed one curve.</summary>
/// <param name="RmstWithout">The restricted mean of the model alone.</param>
/// <param name="From">From when the floor governs, up to <see cref="Extrapolations.To"/>. Null if the model does at the end.</param>
public sealed record LifeTableEffect(double RmstWithout, double? From);
