namespace Crossover.Survival;

/// <summary>The distribution of time in an accelerated failure time model.</summary>
public enum AftDistribution
{
    Weibull,
    Exponential,
    Lognormal,
    Loglogistic,
}

/// <summary>Accelerated failure time models: log T = intercept + x'β + σ ε.</summary>
public static class Aft
{
    /// <summary>
    /// Fits right-censored rows, with their weights. Every time must be positive. The variance is the inverse information.
    /// </summary>
    public static AftFit Fit(SurvivalRows rows, IReadOnlyList<Term> terms, AftDistribution distribution, FitSettings settings)
    {
        var x = new ScaledTerms(terms, rows.Count, spare: 2);
        var likelihood = new AftLikelihood(rows, x.Columns, distribution);
        var freeScale = distribution != AftDistribution.Exponential;
        var warm = settings.Start?.AsStartFor(x, spare: freeScale ? 2 : 1);
        if (warm is not null && settings.Start is AftFit earlier)
        {
            warm[x.Count] = earlier.Intercept + earlier.AtMeans(x) - likelihood.MeanLogTime;
            warm.AsSpan(x.Count + 1).Fill(1);
            for (var j = 0; freeScale && j < warm.Length; j++)
            {
                warm[j] /= earlier.Scale;
            }
        }

        var maximum = Newton.Maximise(likelihood, warm, likelihood.ColdStart, settings.Variance);
        var precision = freeScale ? maximum.At[^1] : 1;
        var variances = settings.Variance && maximum.Converged ? Variances(maximum, x, freeScale) : null;
        return new AftFit(x, maximum, variances, distribution, 1 / precision, likelihood.MeanLogTime);
    }

    /// <summary>The delta method for β = γ / τ, which at the maximum equals the inverse information in β and σ.</summary>
    private static double[] Variances(Maximum maximum, ScaledTerms x, bool freeScale)
    {
        var size = maximum.At.Length;
        var covariance = maximum.Information.Inverse();
        var precision = freeScale ? maximum.At[^1] : 1;
        var variances = new double[x.Count];
        for (var j = 0; j < x.Count; j++)
        {
            var beta = freeScale ? maximum.At[j] / precision : 0;
            var variance = covariance[j * size + j] - 2 * beta * covariance[j * size + size - 1] + beta * beta * covariance[^1];
            variances[j] = variance / (precision * precision * x.Range[j] * x.Range[j]);
        }

        return variances;
    }
}

/// <summary>A fitted accelerated failure time model. A coefficient is the log of the factor by which its term stretches time.</summary>
public sealed class AftFit : Fit
{
    private readonly AftDistribution distribution;

    internal AftFit(ScaledTerms x, Maximum maximum, double[]? variances, AftDistribution distribution, double scale, double meanLogTime)
        : base(x.Terms, maximum, Coefficients.Of(maximum, x, 1 / scale), variances)
    {
        this.distribution = distribution;
        Scale = scale;
        Intercept = maximum.At[x.Count] * scale + meanLogTime - AtMeans(x);
    }

    public double Intercept { get; }

    /// <summary>σ, which is 1 for the exponential.</summary>
    public double Scale { get; }

    /// <summary>The fitted chance that one of the rows survives beyond a time.</summary>
    public double Survival(int row, double time)
    {
        var location = Intercept;
        for (var j = 0; j < Terms.Count; j++)
        {
            location += this[j] * Terms[j].Values[row];
        }

        var z = (Portable.Log(time) - location) / Scale;
        return distribution switch
        {
            AftDistribution.Lognormal => Normal.Cdf(-z),
            AftDistribution.Loglogistic => 1 / (1 + Portable.Exp(z)),
            _ => Portable.Exp(-Portable.Exp(z)),
        };
    }
}
