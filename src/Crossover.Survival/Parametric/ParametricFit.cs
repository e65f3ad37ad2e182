namespace Crossover.Survival;

/// <summary>
/// A parametric model fitted by weighted maximum likelihood to one arm, or to two that differ in one parameter. When
/// <see cref="Failure"/> is set, its numbers and curves throw.
/// </summary>
internal sealed class ParametricFit
{
    private readonly ParametricSample.Pooled[] arms;
    private readonly LogTimeBasis? basis;
    private readonly Peak? peak;

    private ParametricFit(ParametricModel model, ParametricSample.Pooled[] arms)
    {
        (Model, this.arms) = (model, arms);
        if (arms.Any(arm => arm.Deaths.Count == 0))
        {
            Failure = ParametricFailure.NoEvents;
            return;
        }

        basis = LogTimeBasis.Of(arms, Parameterisation.InternalKnots(model));
        if (basis.HasTiedKnots)
        {
            Failure = ParametricFailure.TiedKnots;
            return;
        }

        peak = new ParametricSearch(arms, basis).Find(model);
        Failure = peak is null ? ParametricFailure.NoMaximum : null;
    }

    public ParametricModel Model { get; }

    public ParametricFailure? Failure { get; }

    public double LogLikelihood => Peak.LogLikelihood;

    /// <summary>The names of <see cref="Parameters"/>. A joint fit's last is <c>experimental</c>.</summary>
    public IReadOnlyList<string> Names => IsJoint ? [.. Parameterisation.Names(Model), "experimental"] : Parameterisation.Names(Model);

    /// <summary>The parameters of R's flexsurv, on the scale on which it estimates them.</summary>
    public IReadOnlyList<double> Parameters => ParametersAt(Peak.Theta);

    /// <summary>A spline's knots in log time, with both boundary knots; else empty.</summary>
    public IReadOnlyList<double> Knots => basis?.Knots ?? [];

    /// <summary>The curve of the only arm, or of a joint fit's control arm.</summary>
    public ParametricCurve Curve => CurveAt(Peak.Theta, 0);

    /// <summary>The curve of a joint fit's experimental arm.</summary>
    public ParametricCurve ExperimentalCurve =>
        IsJoint ? CurveAt(Peak.Theta, 1) : throw new InvalidOperationException("The fit has one arm.");

    internal Peak Peak => peak ?? throw new InvalidOperationException($"The {Model} model has no fit: {Failure}.");

    private bool IsJoint => arms.Length > 1;

    /// <summary>Fits one arm.</summary>
    public static ParametricFit Of(ParametricModel model, ParametricSample arm) => new(model, [arm.Times]);

    /// <summary>Fits both arms, with a treatment effect on the scale of time or, for a Gompertz or a spline, of the hazard.</summary>
    public static ParametricFit Jointly(ParametricModel model, ParametricSample control, ParametricSample experimental) =>
        new(model, [control.Times, experimental.Times]);

    /// <summary>The covariance of <see cref="Parameters"/>, row by row: the inverse of the observed information.</summary>
    public double[][] Covariance() => ParametricCovariance.FromInformation(this);

    /// <summary>The sandwich covariance of <see cref="Parameters"/>, clustered by patient, given each fitted arm's rows.</summary>
    public double[][] RobustCovariance(params IReadOnlyList<FollowUp>[] rows) => rows.Length == arms.Length
        ? ParametricCovariance.Sandwich(this, rows, [.. arms.Select(arm => arm.Deaths.TimeAt(0))])
        : throw new ArgumentException("Give the rows of each arm that was fitted.", nameof(rows));

    internal ParametricCurve CurveAt(double[] theta, int arm) => new(Model, basis!, OfArm(theta, arm));

    internal double[] ParametersAt(double[] theta)
    {
        double[] Values(int arm) => Parameterisation.Values(Model, OfArm(theta, arm), basis!.Centre);
        var (control, location) = (Values(0), Parameterisation.Location(Model));
        return IsJoint ? [.. control, Values(1)[location] - control[location]] : control;
    }

    private double[] OfArm(double[] theta, int arm) => IsJoint ? [theta[0] + arm * theta[^1], .. theta[1..^1]] : theta;
}
