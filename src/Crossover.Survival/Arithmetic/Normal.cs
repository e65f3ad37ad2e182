using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>The standard normal distribution, with the same bits on every machine and full relative accuracy in the tails.</summary>
public static class Normal
{
    internal const double LogRootTwoPi = 0.9189385332046728;

    /// <summary>
    /// (1 + z) times Mills' ratio, as a polynomial in (z − 5) / (z + 5), highest power first. It interpolates at 24 Chebyshev points.
    /// </summary>
    private static ReadOnlySpan<double> Mills =>
    [
        -9.99802240831137e-10, -7.077031841996921e-10, 1.1281645525149345e-08, 9.094218432480402e-09,
        -7.821049220476031e-08, -6.589393318335118e-08, 4.928894127636582e-07, 3.2054886338684376e-07,
        -3.2780889332747898e-06, -1.763372113750593e-07, 2.2710081536644506e-05, -2.4805835828998943e-05,
        -0.00013437445842160464, 0.00045704392266072, 1.9530682704042314e-05, -0.0042012903289861386,
        0.016348231274349995, -0.03802659218586716, 0.06150504584074597, -0.06617760077909461,
        0.02507217930161715, 0.07778159886873764, -0.2294875382521129, 1.1568486282918946,
    ];

    /// <summary>The chance of a value below <paramref name="z"/>.</summary>
    public static double Cdf(double z) => z > 0 ? 1 - UpperTail(z) : UpperTail(-z);

    /// <summary>The chance of a value at least as far from 0 as <paramref name="z"/>.</summary>
    public static double TwoSidedP(double z) => 2 * UpperTail(Math.Abs(z));

    /// <summary>The z for which the central interval ±z has the chance <paramref name="level"/>: 1.96 for 0.95.</summary>
    public static double Critical(double level) => -Quantile((1 - level) / 2);

    /// <summary>The value below which the chance is <paramref name="p"/>.</summary>
    public static double Quantile(double p)
    {
        if (!(p > 0 && p < 1))
        {
            return p == 0 ? double.NegativeInfinity : p == 1 ? double.PositiveInfinity : double.NaN;
        }

        // Newton's method on the log of the tail. That is concave, so from a start above the root every step falls towards it.
        var logTail = Portable.Log(Math.Min(p, 1 - p));
        var z = Math.Sqrt(-2 * logTail);
        for (var step = 1.0; Math.Abs(step) > 1e-9; z += step)
        {
            var ratio = MillsRatio(z);
            step = (Portable.Log(ratio) - z * z / 2 - LogRootTwoPi - logTail) * ratio;
        }

        return p < 0.5 ? -z : z;
    }

    /// <summary>The log of the chance of a value above z, and the hazard there, in each lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static (Vec LogSurvival, Vec Hazard) Tail(Vec z)
    {
        var size = Vector512.Abs(z);
        var u = (size - Lanes.All(5)) / (size + Lanes.All(5));
        var ratio = Vec.Zero;
        foreach (var coefficient in Mills)
        {
            ratio = ratio * u + Lanes.All(coefficient);
        }

        ratio /= Vec.One + size;
        var logDensity = z * z * -0.5 - Lanes.All(LogRootTwoPi);
        var density = Lanes.Exp(logDensity);
        var body = Vec.One - density * ratio;
        var log = Lanes.Log(Lanes.IfNegative(z, body, ratio));
        return (Lanes.IfNegative(z, log, log + logDensity), Lanes.IfNegative(z, density / body, Vec.One / ratio));
    }

    private static double UpperTail(double z) => z > 40 ? 0 : Portable.Exp(-z * z / 2 - LogRootTwoPi) * MillsRatio(z);

    /// <summary>The upper tail over the density, for z of 0 or more.</summary>
    private static double MillsRatio(double z)
    {
        var u = (z - 5) / (z + 5);
        var sum = 0.0;
        foreach (var coefficient in Mills)
        {
            sum = sum * u + coefficient;
        }

        return sum / (1 + z);
    }
}
