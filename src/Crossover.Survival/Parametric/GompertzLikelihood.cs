using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>
/// The hazard exp(a + b s), in time s measured in the deaths' geometric mean time. With one parameter, b is 0: the exponential. The
/// log-likelihood is concave, with or without late entry.
/// </summary>
internal sealed class GompertzLikelihood(int size, ParametricSample.Pooled sample, LogTimeBasis basis) : Likelihood(size)
{
    private readonly double perTime = Portable.Exp(-basis.Centre);

    public override double Evaluate(ReadOnlySpan<double> theta, Span<double> gradient, Span<double> information)
    {
        var (rate, shape) = (Portable.Exp(theta[0]), Size > 1 ? theta[1] : 0);
        var (deaths, deathTimes) = (sample.Deaths.TotalWeight, Lanes.Dot(sample.Deaths.Weight, sample.Deaths.Time) * perTime);
        var (died, censored) = (Exposure(sample.Deaths, shape), Exposure(sample.Censored, shape));
        var expected = rate * (died.Zeroth + censored.Zeroth);
        (gradient[0], information[0]) = (deaths - expected, expected);
        if (Size > 1)
        {
            information[2] = rate * (died.First + censored.First);
            information[3] = rate * (died.Second + censored.Second);
            gradient[1] = deathTimes - information[2];
        }

        return deaths * (theta[0] - basis.Centre) + shape * deathTimes - expected;
    }

    /// <summary>The integrals of exp(u v), v exp(u v) and v² exp(u v) over v from 0 to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Vec Zeroth, Vec First, Vec Second) Moments(Vec u)
    {
        // Integration by parts links them. It loses digits upwards when u is small, so there it runs down from a series for the last.
        var isSmall = Vector512.Abs(u) - Lanes.All(0.25);
        var (small, large) = (Lanes.IfNegative(isSmall, u, Vec.Zero), Lanes.IfNegative(isSmall, Vec.One, u));
        var series = Vec.One;
        for (var n = 14; n > 3; n--)
        {
            series = Vec.One - series * small * (1.0 / n);
        }

        var (growth, inverse) = (Lanes.Exp(u), Vec.One / large);
        var secondDown = growth * series * (1.0 / 3);
        var firstDown = (growth - small * secondDown) * 0.5;
        var zeroth = Lanes.IfNegative(isSmall, growth - small * firstDown, (growth - Vec.One) * inverse);
        var first = Lanes.IfNegative(isSmall, firstDown, (growth - zeroth) * inverse);
        return (zeroth, first, Lanes.IfNegative(isSmall, secondDown, (growth - first * 2) * inverse));
    }

    /// <summary>The weighted sums of the integrals of exp(b s), s exp(b s) and s² exp(b s) up to each time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Zeroth, double First, double Second) Exposure(WeightedTimes points, double shape)
    {
        var times = points.Time;
        var weights = points.Weight;
        var (zeroth, first, second) = (Vec.Zero, Vec.Zero, Vec.Zero);
        for (var i = 0; i < times.Length; i++)
        {
            var s = times[i] * perTime;
            var moments = Moments(s * shape);
            zeroth += weights[i] * s * moments.Zeroth;
            first += weights[i] * s * s * moments.First;
            second += weights[i] * s * s * s * moments.Second;
        }

        return (Lanes.Sum(zeroth), Lanes.Sum(first), Lanes.Sum(second));
    }
}
