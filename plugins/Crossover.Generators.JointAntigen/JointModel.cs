using P = Crossover.Generators.JointAntigen.JointAntigenParameters;

namespace Crossover.Generators.JointAntigen;

/// <summary>A patient before any switch.</summary>
/// <param name="Arm">The randomised group.</param>
/// <param name="Poor">1 for a poor prognosis, else 0.</param>
/// <param name="BaselineAntigen">The antigen level on day 1.</param>
/// <param name="Death">Time to death.</param>
/// <param name="Progression">The true time of progression, which the trial sees only at the next visit.</param>
/// <param name="ProgressionAntigen">The antigen level then.</param>
internal readonly record struct Patient(
    Arm Arm, double Poor, double BaselineAntigen, double Death, double Progression, double ProgressionAntigen);

/// <summary>
/// Equations 1 to 5 of Latimer et al. The antigen is straight in log time and enters the log hazard, so each patient's survival is
/// Weibull, with a shape that depends on the arm.
/// </summary>
internal sealed class JointModel(Options parameters)
{
    private readonly double lambda = parameters.Get(P.Lambda);
    private readonly double gamma = parameters.Get(P.Gamma);
    private readonly double delta1 = parameters.Get(P.Delta1);
    private readonly double delta2 = parameters.Get(P.Delta2);
    private readonly double eta = parameters.Get(P.Eta);
    private readonly double alpha = parameters.Get(P.Alpha);
    private readonly double beta0 = parameters.Get(P.Beta0);
    private readonly double sigma0 = parameters.Get(P.Sigma0);
    private readonly double beta1 = parameters.Get(P.Beta1);
    private readonly double beta2 = parameters.Get(P.Beta2);
    private readonly double beta4 = parameters.Get(P.Beta4);
    private readonly double poorShare = parameters.Get(P.Poor);

    public double End { get; } = parameters.Get(P.End);

    public double VisitInterval { get; } = parameters.Get(P.VisitInterval);

    public double SwitcherFactor => parameters.Get(P.SwitcherFactor) ?? Portable.Exp(-delta1 / gamma);

    public double AntigenSlope(Arm arm) => beta1 + beta2 * (int)arm;

    public double Shape(Arm arm) => gamma + alpha * AntigenSlope(arm) + eta * (int)arm;

    public Patient Draw(Arm arm, RandomNumbers random)
    {
        var poor = random.Bernoulli(poorShare) ? 1 : 0;
        var antigen = BaselineAntigen(poor, random.Normal());
        var death = Portable.Pow(random.Exponential() / Scale(arm, poor, antigen), 1 / Shape(arm));
        var progression = death * random.Beta(5, 5);
        return new(arm, poor, antigen, death, progression, antigen + AntigenSlope(arm) * Portable.Log(progression));
    }

    /// <summary>The visit at which a progression is seen, if the patient is then still followed.</summary>
    public double FirstVisitFrom(double time) => Math.Max(1, Math.Ceiling(time / VisitInterval)) * VisitInterval;

    /// <summary>The restricted means of both arms, and the hazard ratio that a Cox model would find without switching.</summary>
    public Truth TruthOf(Enrolment enrolment)
    {
        var times = Quadrature.OverTime(End);
        var control = Group(Arm.Control, times);
        var experimental = Group(Arm.Experimental, times);
        double RestrictedMean(PopulationGroup group) => times.Select((time, node) => time.Weight * group.AtRisk[node]).Sum();
        static PopulationGroup Times(PopulationGroup group, double patients) =>
            group with { AtRisk = [.. group.AtRisk.Select(x => x * patients)], Deaths = [.. group.Deaths.Select(x => x * patients)] };

        var ratio =
            LargeSampleCox.HazardRatio([Times(control, enrolment.Controls), Times(experimental, enrolment.Count - enrolment.Controls)]);
        return new("rmst_control", RestrictedMean(control))
        {
            Horizon = End,
            Related = new Dictionary<string, double> { ["rmst_experimental"] = RestrictedMean(experimental), ["hr"] = ratio },
        };
    }

    private PopulationGroup Group(Arm arm, Node[] times)
    {
        double Mean(double time, Func<double, double> ofCumulativeHazard) => Quadrature.Binary(poorShare).Integrate(poor =>
            Quadrature.StandardNormal.Integrate(z =>
                ofCumulativeHazard(Scale(arm, poor, BaselineAntigen(poor, z)) * Portable.Pow(time, Shape(arm)))));

        return new(
            arm,
            0,
            [.. times.Select(time => Mean(time.At, cumulative => Portable.Exp(-cumulative)))],
            [.. times.Select(
                time => time.Weight * Shape(arm) / time.At * Mean(time.At, cumulative => cumulative * Portable.Exp(-cumulative)))]);
    }

    private double BaselineAntigen(double poor, double z) => beta0 + sigma0 * z + beta4 * poor;

    /// <summary>The cumulative hazard on day 1.</summary>
    private double Scale(Arm arm, double poor, double antigen) =>
        lambda * gamma / Shape(arm) * Portable.Exp(delta1 * (int)arm + delta2 * poor + alpha * antigen);
}
