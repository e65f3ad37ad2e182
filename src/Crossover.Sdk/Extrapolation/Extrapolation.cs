namespace Crossover.Sdk;

/// <summary>What a plan asks to be extrapolated. It holds no data, so every thread of a bootstrap can fit with the same one.</summary>
internal sealed class Extrapolation
{
    private Extrapolation(Options group, TimeUnit unit)
    {
        var chosen = group.Get(ExtrapolationOptions.Models);
        Models = [.. Enum.GetValues<ParametricModel>().Where(model => chosen.Contains(ExtrapolationOptions.NameOf(model)))];
        To = group.Get(ExtrapolationOptions.To)!.Value;
        Cycle = group.Get(ExtrapolationOptions.Cycle) ?? unit.PerYear() / 12;
        Joint = group.Get(ExtrapolationOptions.Joint);

        // Rounding must not add a cycle to a horizon that is a whole number of them.
        CycleTimes = [.. Enumerable.Range(0, (int)Math.Max(1, Math.Ceiling(To / Cycle - 1e-9)) + 1).Select(cycle => cycle * Cycle)];
        if (group.Get(ExtrapolationOptions.LifeTable) is { } table)
        {
            Floor = new LifeTable(table, group.Get(ExtrapolationOptions.Age)!.Value, unit.PerYear(), Math.Max(To, CycleTimes[^1]));
        }
    }

    public IReadOnlyList<ParametricModel> Models { get; }

    public double To { get; }

    public double Cycle { get; }

    public bool Joint { get; }

    public double[] CycleTimes { get; }

    public LifeTable? Floor { get; }

    /// <summary>Null when the analysis's options ask for no extrapolation.</summary>
    public static Extrapolation? From(Options options, TimeUnit unit) =>
        options.Get(ExtrapolationOptions.Extrapolate) is { } group ? new Extrapolation(group, unit) : null;

    /// <summary>Fits a bootstrap replicate, and keeps nothing of its data.</summary>
    public Refits Refit(ParametricSample control, ParametricSample experimental) => new(
        [.. Models.Select(model => Project(ParametricFit.Of(model, control), arms: 1))],
        [.. Models.Select(model => Project(ParametricFit.Of(model, experimental), arms: 1))],
        Joint ? [.. Models.Select(model => Project(ParametricFit.Jointly(model, control, experimental), arms: 2))] : []);

    /// <summary>Null if the fit failed.</summary>
    public Projection? Project(ParametricFit fit, int arms)
    {
        if (fit.Failure is not null)
        {
            return null;
        }

        FlooredCurve[] curves = arms == 1 ? [new(fit.Curve, Floor)] : [new(fit.Curve, Floor), new(fit.ExperimentalCurve, Floor)];
        var projection = new Projection([.. fit.Parameters, .. fit.Knots], curves, [.. curves.Select(curve => curve.RestrictedMean(To))]);
        return projection.Values.Concat(projection.Means).All(double.IsFinite) ? projection : null;
    }
}

/// <summary>A fit carried to the horizon.</summary>
/// <param name="Values">Its parameters, then its knots.</param>
/// <param name="Curves">One for each arm that it was fitted to.</param>
/// <param name="Means">Their restricted means.</param>
internal sealed record Projection(double[] Values, FlooredCurve[] Curves, double[] Means);

/// <summary>One bootstrap replicate's fits, in the order of <see cref="Extrapolation.Models"/>; null where a fit failed.</summary>
internal sealed record Refits(Projection?[] Control, Projection?[] Experimental, Projection?[] Joint);
