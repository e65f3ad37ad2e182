namespace Crossover.Survival;

/// <summary>The parameters that users see, which are those of R's flexsurv, from the optimiser's.</summary>
internal static class Parameterisation
{
    public static int InternalKnots(ParametricModel model) => Math.Max(0, model - ParametricModel.Gengamma);

    public static string[] Names(ParametricModel model) => model switch
    {
        ParametricModel.Exponential => ["log_rate"],
        ParametricModel.Weibull or ParametricModel.Loglogistic => ["log_shape", "log_scale"],
        ParametricModel.Gompertz => ["shape", "log_rate"],
        ParametricModel.Lognormal => ["meanlog", "log_sdlog"],
        ParametricModel.Gamma => ["log_shape", "log_rate"],
        ParametricModel.Gengamma => ["mu", "log_sigma", "q"],
        _ => [.. Enumerable.Range(0, InternalKnots(model) + 2).Select(j => $"gamma{j}")],
    };

    /// <summary>The index of the parameter that a treatment effect adds to.</summary>
    public static int Location(ParametricModel model) =>
        model is ParametricModel.Weibull or ParametricModel.Loglogistic or ParametricModel.Gompertz or ParametricModel.Gamma ? 1 : 0;

    /// <summary>One arm's parameters, given the <see cref="LogTimeBasis.Centre"/> that theta is relative to.</summary>
    public static double[] Values(ParametricModel model, double[] theta, double centre) => model switch
    {
        ParametricModel.Exponential => [theta[0] - centre],
        ParametricModel.Weibull or ParametricModel.Loglogistic => [Portable.Log(theta[1]), centre - theta[0] / theta[1]],
        ParametricModel.Gompertz => [theta[1] * Portable.Exp(-centre), theta[0] - centre],
        ParametricModel.Gamma => [2 * Portable.Log(theta[1]), 2 * Portable.Log(theta[1]) + theta[0] / theta[1] - centre],
        ParametricModel.Lognormal or ParametricModel.Gengamma => [centre - theta[0] / theta[1], -Portable.Log(theta[1]), .. theta[2..]],
        _ => [theta[0] - theta[1] * centre, .. theta[1..]],
    };
}
