using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace Crossover.Reports.Tests;

/// <summary>Parametric models whose curves are worked out here, from the definitions, with MathNet's special functions.</summary>
internal static class SampleModels
{
    public const double Cycle = 100;

    public static readonly double[] CycleTimes = [.. Enumerable.Range(0, 38).Select(k => k * Cycle)];

    public static readonly SampleModel[] Ordinary =
    [
        new("exponential", ["log_rate"], [-6]),
        new("weibull", ["log_shape", "log_scale"], [0.3, 6.1]),
        new("gompertz", ["shape", "log_rate"], [0.001, -6.4]),
        new("lognormal", ["meanlog", "log_sdlog"], [5.8, -0.1]),
        new("loglogistic", ["log_shape", "log_scale"], [0.6, 5.8]),
        new("gamma", ["log_shape", "log_rate"], [0.5, -5.6]),
        new("gengamma", ["mu", "log_sigma", "q"], [6, -0.2, 0.6]),
        new("spline2", ["gamma0", "gamma1", "gamma2", "gamma3"], [-9, 1.5, 0.04, -0.02], [2.5, 5, 5.9, 6.8]),
    ];

    /// <summary>Where a plain formula would overflow, underflow or divide by zero.</summary>
    public static readonly SampleModel[] Extreme =
    [
        new("gompertz", ["shape", "log_rate"], [0, -6.4]),
        new("gompertz", ["shape", "log_rate"], [-0.002, -6]),
        new("gompertz", ["shape", "log_rate"], [0.25, -30]),
        new("weibull", ["log_shape", "log_scale"], [6, 6.1]),
        new("loglogistic", ["log_shape", "log_scale"], [6, 5.8]),
        new("gengamma", ["mu", "log_sigma", "q"], [6, -0.2, 0]),
        new("gengamma", ["mu", "log_sigma", "q"], [6, -0.2, 0.0019]),
        new("gengamma", ["mu", "log_sigma", "q"], [6, -0.2, -0.0021]),
        new("gengamma", ["mu", "log_sigma", "q"], [5.5, 0.1, -1.3]),
        new("gengamma", ["mu", "log_sigma", "q"], [7.2, -3.2, 22]),
        new("gengamma", ["mu", "log_sigma", "q"], [4.8, -3, -18]),
    ];

    /// <summary>Replicate 1 adds 0.05 to each model's last parameter, and replicate 2 failed. So did the model <c>spline3</c>.</summary>
    public static Extrapolations Extrapolations(SampleModel[] models, string failure = "No maximum.")
    {
        var arm = models.ToDictionary(
            model => model.Name,
            model => Fitted(new ArmModel { Curve = Curve(model), Rmst = new(400, 350, 450) }, model));
        arm["spline3"] = new ArmModel { Error = new ModelError("no-maximum", failure) };
        return new Extrapolations(arm, arm)
        {
            To = CycleTimes[^1],
            Cycle = Cycle,
            Times = CycleTimes[1..],
            Joint = models.ToDictionary(model => model.Name, model => Fitted(
                new JointModel { Control = Curve(model), Experimental = Curve(model.Treated(0.3)), EffectMeasure = "time-ratio" },
                model with { Names = [.. model.Names, "experimental"], Values = [.. model.Values, 0.3] })),
        };
    }

    private static T Fitted<T>(T fit, SampleModel model)
        where T : ModelFit => (T)(((ModelFit)fit) with
        {
            LogLikelihood = -700,
            Aic = 1400 + (2 * model.Values.Length),
            Bic = 1400 + (5 * model.Values.Length),
            Parameters = [.. model.Names.Zip(model.Values, (name, value) => new ModelParameter(name, value))],
            Covariance = [.. model.Values.Select((_, i) => model.Values.Select((_, j) => i == j ? 0.04 : 0).ToList())],
            Cholesky = [.. model.Values.Select((_, i) => model.Values.Select((_, j) => i == j ? 0.2 : 0).ToList())],
            Knots = model.Knots ?? [],
            Replicates = [[.. model.FirstReplicate().Values, .. model.Knots ?? []], null],
            FailedReplicates = 1,
        });

    private static ModelCurve Curve(SampleModel model) => new(
        [.. CycleTimes[1..].Select(model.Survival)],
        [.. CycleTimes[1..].Select(t => Math.Log(model.Survival(t - 1) / model.Survival(t)) is var h && double.IsFinite(h) ? h : 1e300)],
        [.. CycleTimes.Select(model.Survival)]);
}

internal sealed record SampleModel(string Name, string[] Names, double[] Values, double[] Knots = null)
{
    public SampleModel FirstReplicate() => Plus(Values.Length - 1, 0.05);

    public SampleModel Treated(double effect) => Plus(Name is "weibull" or "loglogistic" or "gompertz" or "gamma" ? 1 : 0, effect);

    public double Survival(double t) => t == 0 ? 1 : (Name, Values) switch
    {
        ("exponential", [var rate]) => 1 - Exponential.CDF(Math.Exp(rate), t),
        ("weibull", [var shape, var scale]) => Math.Exp(-Math.Pow(t / Math.Exp(scale), Math.Exp(shape))),
        ("gompertz", [0, var rate]) => Math.Exp(-Math.Exp(rate) * t),
        ("gompertz", [var shape, var rate]) => Math.Exp(-Math.Exp(rate) / shape * (Math.Exp(shape * t) - 1)),
        ("lognormal", [var mean, var sd]) => 1 - LogNormal.CDF(mean, Math.Exp(sd), t),
        ("loglogistic", [var shape, var scale]) => 1 / (1 + Math.Pow(t / Math.Exp(scale), Math.Exp(shape))),
        ("gamma", [var shape, var rate]) => 1 - Gamma.CDF(Math.Exp(shape), Math.Exp(rate), t),
        ("gengamma", [var mu, var sigma, var q]) => GeneralisedGamma((Math.Log(t) - mu) / Math.Exp(sigma), q),
        _ => Math.Exp(-Math.Exp(
            Values[0] + (Values[1] * Math.Log(t)) + Values.Skip(2).Select((gamma, j) => gamma * Basis(Math.Log(t), Knots[j + 1])).Sum())),
    };

    /// <summary>By integrating Prentice's density, which holds for any q and shares no step with the spreadsheet's formula.</summary>
    private static double GeneralisedGamma(double w, double q)
    {
        if (q == 0)
        {
            return 1 - Normal.CDF(0, 1, w);
        }

        var a = 1 / (q * q);
        var constant = Math.Log(Math.Abs(q)) + (a * Math.Log(a)) - SpecialFunctions.GammaLn(a);
        var end = Math.Max(w, 0) + 10 + Math.Max(0, -30 * q);
        var steps = Enumerable.Range(0, (int)((end - w) / 0.25)).Select(i => w + (i * 0.25));
        return steps.Sum(
            from => Integrate.GaussLegendre(z => Math.Exp(constant + (a * ((q * z) - Math.Exp(q * z)))), from, from + 0.25, 12));
    }

    private double Basis(double x, double knot)
    {
        var lambda = (Knots[^1] - knot) / (Knots[^1] - Knots[0]);
        return Cube(knot) - (lambda * Cube(Knots[0])) - ((1 - lambda) * Cube(Knots[^1]));

        double Cube(double k) => Math.Pow(Math.Max(x - k, 0), 3);
    }

    private SampleModel Plus(int index, double change) =>
        this with { Values = [.. Values.Select((value, i) => i == index ? value + change : value)] };
}
