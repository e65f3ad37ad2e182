using MathNet.Numerics.LinearAlgebra;

namespace Crossover.Survival.Tests.Kernels;

/// <summary>The textbook formulas, written for reading and not for speed, with derivatives by differences.</summary>
internal static class Plain
{
    public static double PartialLikelihood(SurvivalRows rows, Term[] terms, Ties ties, double[] beta) => rows.RiskSets().Sum(set =>
    {
        var d = set.Dying.Length;
        var (atRisk, dying) = (set.AtRisk.Sum(Risk), set.Dying.Sum(Risk));
        var steps = Enumerable.Range(0, d).Sum(k => Math.Log(atRisk - (ties == Ties.Efron ? dying * k / d : 0)));
        return set.Dying.Sum(i => rows.WeightOf(i) * Predictor(terms, beta, i)) - set.Dying.Average(rows.WeightOf) * steps;

        double Risk(int i) => rows.WeightOf(i) * Math.Exp(Predictor(terms, beta, i));
    });

    /// <summary>The parameters are the terms' coefficients, the intercept and, unless the model is exponential, log σ.</summary>
    public static double AftLikelihood(SurvivalRows rows, Term[] terms, AftDistribution distribution, double[] theta) => rows.All().Sum(i =>
    {
        var logScale = theta.ElementAtOrDefault(terms.Length + 1);
        var z = (Math.Log(rows.Stop[i]) - Predictor(terms, theta, i) - theta[terms.Length]) / Math.Exp(logScale);
        var (density, survival) = distribution switch
        {
            AftDistribution.Lognormal =>
                (MathNet.Numerics.Distributions.Normal.PDF(0, 1, z), MathNet.Numerics.Distributions.Normal.CDF(0, 1, -z)),
            AftDistribution.Loglogistic => (Math.Exp(z) / Math.Pow(1 + Math.Exp(z), 2), 1 / (1 + Math.Exp(z))),
            _ => (Math.Exp(z - Math.Exp(z)), Math.Exp(-Math.Exp(z))),
        };
        return rows.WeightOf(i) * (rows.Event[i] ? Math.Log(density) - logScale : Math.Log(survival));
    });

    /// <summary>The parameters are the terms' coefficients, then the intercept.</summary>
    public static double LogisticLikelihood(bool[] outcome, Term[] terms, double[] theta) =>
        outcome.Select((yes, i) => -Math.Log(1 + Math.Exp((yes ? -1 : 1) * (Predictor(terms, theta, i) + theta[^1])))).Sum();

    public static double LogRank(SurvivalRows rows, double[] arm)
    {
        double excess = 0, variance = 0;
        foreach (var (_, dying, atRisk) in rows.RiskSets())
        {
            var (d, n, share) = (dying.Length, atRisk.Length, atRisk.Average(i => arm[i]));
            excess += dying.Sum(i => arm[i]) - d * share;
            variance += n > 1 ? d * share * (1 - share) * (n - d) / (n - 1) : 0;
        }

        return excess / Math.Sqrt(variance);
    }

    /// <summary>Asserts that a fit is the maximum of a likelihood, and that its standard errors come from the curvature there.</summary>
    public static void AssertMaximises(Func<double[], double> likelihood, double[] theta, Fit fit)
    {
        var covariance = Covariance(likelihood, theta);
        var step = covariance * Vector<double>.Build.Dense(theta.Length, j => Slope(likelihood, theta, j));
        for (var j = 0; j < fit.Terms.Count; j++)
        {
            Assert.InRange(step[j] / fit.StandardError(j), -1e-5, 1e-5);
            Assert.Equal(1, Math.Sqrt(covariance[j, j]) / fit.StandardError(j), 1e-4);
        }
    }

    public static Matrix<double> Covariance(Func<double[], double> likelihood, double[] theta) =>
        Matrix<double>.Build.Dense(theta.Length, theta.Length, (j, k) => -Slope(at => Slope(likelihood, at, j), theta, k)).Inverse();

    public static double Slope(Func<double[], double> function, double[] at, int parameter)
    {
        // The second term is age, whose coefficient is small.
        var step = parameter == 1 ? 4e-6 : 2e-4;
        return (function(Moved(step)) - function(Moved(-step))) / (2 * step);

        double[] Moved(double by) => [.. at.Select((value, j) => j == parameter ? value + by : value)];
    }

    private static double Predictor(Term[] terms, double[] beta, int row) => terms.Select((term, j) => beta[j] * term.Values[row]).Sum();
}
