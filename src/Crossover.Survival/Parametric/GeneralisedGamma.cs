using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>
/// The standard distribution of Prentice (1974): with a = 1 / q², a exp(q z) has a gamma distribution of shape a. Every formula here is
/// written so that it passes smoothly through q = 0, where z is normal.
/// </summary>
internal sealed class GeneralisedGamma
{
    private const double NearNormal = 0.2;
    private const int TemmeTerms = 12;
    private const int MostTerms = 400;

    private static readonly double[][] Temme = TemmeCoefficients();

    private readonly double q;
    private readonly double logConstant;
    private readonly double[] correction = [];

    public GeneralisedGamma(double q)
    {
        this.q = q;
        logConstant = -Normal.LogRootTwoPi - StirlingError(q * q);
        if (Math.Abs(q) < NearNormal)
        {
            correction = new double[TemmeTerms];
            for (var n = 0; n < TemmeTerms; n++)
            {
                for (var k = Temme.Length - 1; k >= 0; k--)
                {
                    correction[n] = correction[n] * q * q + Temme[k][n] * q;
                }
            }
        }
    }

    /// <summary>The log of the density, its derivative in z, and minus its second derivative, which is exp(q z).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vec Log, Vec First, Vec Bend) Density(Vec z)
    {
        var (growth, excess) = Growth(z * q);
        return (Lanes.All(logConstant) - z * z * excess, -z - z * z * excess * q, growth);
    }

    /// <summary>The log of the chance of a value above z, the hazard there, and that hazard's derivative.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (Vec LogSurvival, Vec Hazard, Vec Rise) Tail(Vec z)
    {
        var (growth, excess) = Growth(z * q);
        var logDensity = Lanes.All(logConstant) - z * z * excess;
        var central = Math.Abs(q) < NearNormal ? Vector512.LessThan(Vector512.Abs(z * q), Lanes.All(0.4)) : Vec.Zero;
        var (logSurvival, hazard) = Any(~central) ? ByIncompleteGamma(growth, logDensity, ~central) : default;
        if (Any(central))
        {
            var nearly = ByTemme((z * Vector512.Sqrt(excess * 2)) & central);
            logSurvival = Vector512.ConditionalSelect(central, nearly.LogSurvival, logSurvival);
            hazard = Vector512.ConditionalSelect(central, nearly.Hazard, hazard);
        }

        return (logSurvival, hazard, hazard * (hazard - z - z * z * excess * q));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool Any(Vec mask) => mask.AsInt64() != Vector512<long>.Zero;

    /// <summary>exp(u), and (exp(u) − 1 − u) / u², which is ½ at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static (Vec Growth, Vec Excess) Growth(Vec u)
    {
        u = Lanes.IfNegative(u - Lanes.All(200), u, Lanes.All(200));
        var isSmall = Vector512.Abs(u) - Lanes.All(0.25);
        var series = Vec.One;
        for (var n = 13; n > 2; n--)
        {
            series = Vec.One + series * u * (1.0 / n);
        }

        var growth = Lanes.Exp(u);
        return (growth, Lanes.IfNegative(isSmall, series * 0.5, (growth - Vec.One - u) / (u * u)));
    }

    /// <summary>log Γ(a) less Stirling's approximation, given 1 / a.</summary>
    private static double StirlingError(double inverse)
    {
        var (a, z) = (1 / inverse, inverse * inverse);
        return a > 15
            ? inverse * (1.0 / 12 - z * (1.0 / 360 - z * (1.0 / 1260 - z * (1.0 / 1680 - z / 1188))))
            : Portable.LogGamma(a) - (a - 0.5) * Portable.Log(a) + a - Normal.LogRootTwoPi;
    }

    /// <summary>
    /// The Taylor coefficients in η of Temme's c₀ to c₅ (DLMF 8.12). With η²/2 = μ − log(1 + μ), c₀ = 1/μ − 1/η, and each later one is
    /// the derivative of the one before over η, plus the multiple of 1/μ that removes the pole.
    /// </summary>
    private static double[][] TemmeCoefficients()
    {
        var rows = new double[6][];
        var length = TemmeTerms + 2 * rows.Length;
        var (ratio, inverse) = (new double[length], new double[length]);
        ratio[0] = inverse[0] = 1;
        for (var n = 1; n < length; n++)
        {
            // The series of μ / η, from μ μ' = η (1 + μ), and of its reciprocal.
            ratio[n] = (ratio[n - 1] - Enumerable.Range(1, n - 1).Sum(i => ratio[i] * (n + 1 - i) * ratio[n - i])) / (n + 2);
            inverse[n] = -Enumerable.Range(1, n).Sum(i => ratio[i] * inverse[n - i]);
        }

        rows[0] = inverse[1..];
        for (var k = 1; k < rows.Length; k++)
        {
            var before = rows[k - 1];
            rows[k] = [.. Enumerable.Range(0, before.Length - 2).Select(n => (n + 2) * before[n + 2] - before[1] * rows[0][n])];
        }

        return rows;
    }

    /// <summary>The lower incomplete gamma function over x^a exp(−x), by its series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vec Lower(double a, Vec x)
    {
        var term = Lanes.All(1 / a);
        var sum = term;
        for (var n = 1; n < MostTerms && Vector512.GreaterThanAny(term, sum * 1e-16); n++)
        {
            term *= x * (1 / (a + n));
            sum += term;
        }

        return sum;
    }

    /// <summary>The upper incomplete gamma function over x^a exp(−x), by Legendre's continued fraction, summed as Steed does.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vec Upper(double a, Vec x)
    {
        var denominator = x + Lanes.All(1 - a);
        var ratio = Vec.One / denominator;
        var (term, sum) = (ratio, ratio);
        for (var n = 1; n < MostTerms && Vector512.GreaterThanAny(Vector512.Abs(term), sum * 1e-16); n++)
        {
            denominator += Lanes.All(2);
            var carried = ratio * (n * (a - n));
            ratio = Vec.One / (denominator + carried);
            term = (term * -carried * ratio) & Vector512.GreaterThan(Vector512.Abs(term), sum * 1e-20);
            sum += term;
        }

        return sum;
    }

    /// <summary>Near the centre of a large shape the series are slow, and the tail is nearly the normal one at ζ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vec LogSurvival, Vec Hazard) ByTemme(Vec zeta)
    {
        var sum = Vec.Zero;
        for (var n = TemmeTerms - 1; n >= 0; n--)
        {
            sum = sum * (zeta * q) + Lanes.All(correction[n]);
        }

        var (logSurvival, hazard) = Normal.Tail(zeta);
        var factor = Vec.One + hazard * sum;
        return (logSurvival + Lanes.Log(factor), hazard / factor * Portable.Exp(logConstant + Normal.LogRootTwoPi));
    }

    /// <summary>Computes the tail on the far side of the centre, as a multiple of the density, and the other as its complement.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (Vec LogSurvival, Vec Hazard) ByIncompleteGamma(Vec growth, Vec logDensity, Vec wanted)
    {
        var a = 1 / (q * q);
        var x = growth * a;
        var low = Vector512.LessThan(x, Lanes.All(a + 3));
        var lower = Any(low & wanted) ? Lower(a, x & low & wanted & Vector512.GreaterThan(x, Lanes.All(1e-18))) : Vec.One;
        var upper = Any(~low & wanted) ? Upper(a, Vector512.ConditionalSelect(~low & wanted, x, Lanes.All(1e6 * (a + 1)))) : Vec.One;
        var ratio = Vector512.ConditionalSelect(low, lower, upper) * (1 / Math.Abs(q));

        var direct = q > 0 ? ~low : low;
        var density = Lanes.Exp(logDensity);
        var complement = Vec.One - density * ratio;
        var log = Lanes.Log(Vector512.ConditionalSelect(direct, ratio, complement));
        return (log + (logDensity & direct), Vector512.ConditionalSelect(direct, Vec.One / ratio, density / complement));
    }
}
