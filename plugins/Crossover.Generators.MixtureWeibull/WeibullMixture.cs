namespace Crossover.Generators.MixtureWeibull;

/// <summary>The survival curve p exp(−λ₁ t^γ₁) + (1 − p) exp(−λ₂ t^γ₂), worked with on log time.</summary>
internal sealed class WeibullMixture(double weight, double lambda1, double gamma1, double lambda2, double gamma2)
{
    private readonly double logLambda1 = Portable.Log(lambda1);
    private readonly double logLambda2 = Portable.Log(lambda2);

    public double CumulativeHazard(double time) => AtLogTime(Portable.Log(time)).Cumulative;

    /// <summary>
    /// The time at which the cumulative hazard reaches <paramref name="level"/>. It lies between the two curves' own such times, and the
    /// log of the cumulative hazard is nearly straight in log time, so Newton's method needs about three steps; bisection guards it.
    /// </summary>
    public double TimeAt(double level)
    {
        var target = Portable.Log(level);
        var (first, second) = ((target - logLambda1) / gamma1, (target - logLambda2) / gamma2);
        var (low, high) = (Math.Min(first, second), Math.Max(first, second));
        var logTime = weight * first + (1 - weight) * second;
        for (var step = 0; step < 100 && high - low > 1e-13; step++)
        {
            var (cumulative, slope) = AtLogTime(logTime);
            var next = logTime - (Portable.Log(cumulative) - target) * cumulative / slope;
            if (Math.Abs(next - logTime) < 1e-7)
            {
                return Portable.Exp(next);
            }

            (low, high) = cumulative < level ? (logTime, high) : (low, logTime);
            logTime = next > low && next < high ? next : (low + high) / 2;
        }

        return Portable.Exp(logTime);
    }

    /// <summary>
    /// The cumulative hazard and its derivative in log time. The larger curve is factored out, so that nothing underflows.
    /// </summary>
    private (double Cumulative, double Slope) AtLogTime(double logTime)
    {
        var first = (Weight: weight, Shape: gamma1, Cumulative: Portable.Exp(logLambda1 + gamma1 * logTime));
        var second = (Weight: 1 - weight, Shape: gamma2, Cumulative: Portable.Exp(logLambda2 + gamma2 * logTime));
        var (upper, lower) = first.Cumulative < second.Cumulative ? (first, second) : (second, first);
        if (upper.Weight == 0)
        {
            return (lower.Cumulative, lower.Shape * lower.Cumulative);
        }

        var shortfall = lower.Weight * Portable.ExpM1(upper.Cumulative - lower.Cumulative);
        var slope = upper.Weight * upper.Shape * upper.Cumulative + (lower.Weight + shortfall) * lower.Shape * lower.Cumulative;
        return (upper.Cumulative - Portable.Log1P(shortfall), slope / (1 + shortfall));
    }
}
