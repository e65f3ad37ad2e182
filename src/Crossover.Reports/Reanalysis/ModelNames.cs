using Crossover.Contracts;

namespace Crossover.Reports.Reanalysis;

/// <summary>One fit of an extrapolation: a model's name in the plan, and <c>control</c>, <c>experimental</c> or <c>joint</c>.</summary>
internal sealed record NamedFit(string Name, string Arm, ModelFit Model);

/// <summary>What the extrapolation models are called in print.</summary>
internal static class ModelNames
{
    public static string Title(string name) => name switch
    {
        "exponential" => "Exponential",
        "weibull" => "Weibull",
        "gompertz" => "Gompertz",
        "lognormal" => "Log-normal",
        "loglogistic" => "Log-logistic",
        "gamma" => "Gamma",
        "gengamma" => "Generalised gamma",
        "spline1" => "Spline, 1\u00a0knot",
        "spline2" => "Spline, 2\u00a0knots",
        "spline3" => "Spline, 3\u00a0knots",
        _ => name,
    };

    public static IEnumerable<NamedFit> All(Extrapolations models) =>
    [
        .. models.Control.Keys.Select(name => new NamedFit(name, "control", models.Control[name])),
        .. models.Experimental.Keys.Select(name => new NamedFit(name, "experimental", models.Experimental[name])),
        .. models.Joint?.Keys.Select(name => new NamedFit(name, "joint", models.Joint[name])) ?? [],
    ];
}
