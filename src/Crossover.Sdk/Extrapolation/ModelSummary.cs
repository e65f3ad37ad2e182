namespace Crossover.Sdk;

/// <summary>One model of the full sample, with the same model's fits to the bootstrap replicates.</summary>
internal sealed class ModelSummary
{
    private readonly Extrapolation plan;
    private readonly ArmFollowUp[] arms;
    private readonly ParametricFit fit;

    /// <summary>Fits one arm, or two jointly. A replicate is null where its fit, or the whole replicate, failed.</summary>
    public ModelSummary(Extrapolation plan, ParametricModel model, ArmFollowUp[] arms, Projection?[] replicates)
    {
        (this.plan, this.arms, Replicates) = (plan, arms, replicates);
        fit = arms.Length == 1 ? ParametricFit.Of(model, arms[0].Sample) : ParametricFit.Jointly(model, arms[0].Sample, arms[1].Sample);
        Whole = plan.Project(fit, arms.Length);
    }

    public string Name => ExtrapolationOptions.NameOf(fit.Model);

    /// <summary>The full sample's; null if its fit failed.</summary>
    public Projection? Whole { get; }

    public Projection?[] Replicates { get; }

    public ArmModel AsArm(double[] times, double level) => Whole is null
        ? new ArmModel { Error = Error() }
        : (ArmModel)WithFit(new ArmModel { Rmst = Estimate(one => one.Means[0], level), Curve = Curve(0, times, level) });

    public JointModel AsJoint(double[] times, double level)
    {
        if (Whole is null)
        {
            return new JointModel { Error = Error() };
        }

        // The gamma's effect multiplies its rate, and so divides time.
        var (effect, sign) = (fit.Names.Count - 1, fit.Model == ParametricModel.Gamma ? -1 : 1);
        var onHazard = fit.Model is ParametricModel.Exponential or ParametricModel.Gompertz || fit.Knots.Count > 0;
        return (JointModel)WithFit(new JointModel
        {
            EffectMeasure = onHazard ? "hazard-ratio" : "time-ratio",
            Effect = Estimate(one => Math.Min(Portable.Exp(sign * one.Values[effect]), 1e300), level),
            RmstControl = Estimate(one => one.Means[0], level),
            RmstExperimental = Estimate(one => one.Means[1], level),
            RmstDifference = Estimate(one => one.Means[1] - one.Means[0], level),
            Control = Curve(0, times, level),
            Experimental = Curve(1, times, level),
        });
    }

    /// <summary>This model's restricted mean less another arm's, with limits from the replicates in which both have a fit.</summary>
    public Estimate MeanBeyond(ModelSummary other, double level)
    {
        var differences = Replicates.Zip(other.Replicates, (mine, theirs) => mine?.Means[0] - theirs?.Means[0]);
        var limits = Limits([.. differences.OfType<double>()], level);
        return new Estimate(Whole?.Means[0] - other.Whole?.Means[0], limits?.Lower, limits?.Upper);
    }

    /// <summary>The lower triangular root. A direction that rounding has left without variance gets a column of zeros.</summary>
    private static double[][] Root(double[][] covariance)
    {
        double[][] root = [.. covariance.Select(row => new double[row.Length])];
        for (var i = 0; i < root.Length; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var rest = covariance[i][j] - Enumerable.Range(0, j).Sum(k => root[i][k] * root[j][k]);
                root[i][j] = i == j ? Math.Sqrt(Math.Max(0, rest)) : root[j][j] > 0 ? rest / root[j][j] : 0;
            }
        }

        return root;
    }

    private ModelError Error() => fit.Failure switch
    {
        ParametricFailure.NoEvents => new("no-events", "An arm has no event after time 0."),
        ParametricFailure.TiedKnots => new("tied-knots", "The events have too few distinct times to place this many knots."),
        _ => new("no-convergence", "The likelihood has no maximum: these data do not determine the model's shape."),
    };

    private ModelFit WithFit(ModelFit model)
    {
        var robust = arms.Any(arm => arm.Weighted);
        var covariance = robust ? fit.RobustCovariance([.. arms.Select(arm => arm.Rows)]) : fit.Covariance();
        covariance = covariance.All(row => row.All(double.IsFinite)) ? covariance : [];
        return model with
        {
            LogLikelihood = fit.LogLikelihood,
            Aic = 2 * fit.Names.Count - 2 * fit.LogLikelihood,
            Bic = Portable.Log(arms.Sum(arm => arm.Patients)) * fit.Names.Count - 2 * fit.LogLikelihood,
            Parameters = [.. fit.Names.Zip(fit.Parameters, (name, value) => new ModelParameter(name, value))],
            Covariance = covariance,
            Cholesky = Root(covariance),
            Robust = robust,
            Knots = fit.Knots,
            Replicates = [.. Replicates.Select(one => one?.Values)],
            FailedReplicates = Replicates.Count(one => one is null),
        };
    }

    private ModelCurve Curve(int arm, double[] times, double level)
    {
        var curve = Whole!.Curves[arm];
        var (survival, hazard) = curve.At(times);
        var drawn = Replicates.OfType<Projection>().Select(one => one.Curves[arm].At(times).Survival).ToArray();
        var band = times.Select((_, i) => Limits(Array.ConvertAll(drawn, one => one[i]), level))
            .OfType<(double Lower, double Upper)>().ToArray();
        return new ModelCurve(survival, hazard, curve.At(plan.CycleTimes).Survival)
        {
            Lower = [.. band.Select(limits => limits.Lower)],
            Upper = [.. band.Select(limits => limits.Upper)],
            LifeTable = plan.Floor is null ? null : new(curve.Model.RestrictedMean(0, plan.To), curve.FlooredFrom(plan.To)),
        };
    }

    private Estimate Estimate(Func<Projection, double> figure, double level)
    {
        var limits = Limits([.. Replicates.OfType<Projection>().Select(figure)], level);
        return new Estimate(figure(Whole!), limits?.Lower, limits?.Upper);
    }

    /// <summary>Percentile limits. There are none when most replicates failed, because the rest are then no fair sample.</summary>
    private (double Lower, double Upper)? Limits(double[] values, double level)
    {
        Array.Sort(values);
        return values.Length == 0 || 2 * values.Length < Replicates.Length
            ? null
            : (Quantiles.OfSorted(values, (1 - level) / 2), Quantiles.OfSorted(values, (1 + level) / 2));
    }
}
