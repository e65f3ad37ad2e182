using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>
/// Elementary functions that give the same bits on every machine, good to about one unit in the last place. The platform's differ between
/// C libraries and instruction sets; these use only the four operations, which IEEE 754 defines exactly, and no fused multiply-add.
/// </summary>
public static class Portable
{
    internal const double Log2OfE = 1.4426950408889634;

    // log 2 in two parts. The first has 32 significant bits, so that its product with any exponent is exact.
    internal const double Log2High = 0.6931471803691238;
    internal const double Log2Low = 1.9082149292705877e-10;

    // Adding 1.5 × 2^52 rounds to a whole number, and leaves that number in the low bits.
    internal const double Rounder = 6755399441055744.0;
    internal const long BitsOfRootHalf = 0x3FE6A09E667F3BCD;

    private const double SmallestNormal = 2.2250738585072014e-308;

    /// <summary>e to the power <paramref name="x"/>.</summary>
    public static double Exp(double x)
    {
        if (!(Math.Abs(x) < 746))
        {
            return x < 0 ? 0 : x * double.PositiveInfinity;
        }

        // exp(x) = 2^k exp(r), with |r| ≤ log(2) / 2.
        var k = x * Log2OfE + Rounder - Rounder;
        var nearOne = 1 + ExpMinusOneNearZero(x - k * Log2High - k * Log2Low);
        var power = (long)k;
        return Math.Abs(power) < 1022
            ? nearOne * PowerOfTwo(power)
            : nearOne * PowerOfTwo(power / 2) * PowerOfTwo(power - power / 2);
    }

    /// <summary>exp(x) − 1, without the loss of digits near 0.</summary>
    public static double ExpM1(double x) => Math.Abs(x) < 0.34 ? ExpMinusOneNearZero(x) : Exp(x) - 1;

    /// <summary>The natural logarithm.</summary>
    public static double Log(double x)
    {
        if (!(x >= SmallestNormal && x <= double.MaxValue))
        {
            return x == 0 ? double.NegativeInfinity
                : x < 0 ? double.NaN
                : x < SmallestNormal ? Log(x * PowerOfTwo(64)) - 64 * Log2Low - 64 * Log2High
                : x;
        }

        // x = 2^k (1 + f) with 1 + f between √½ and √2, and log(1 + f) = 2 atanh(s) with s = f / (2 + f).
        var bits = BitConverter.DoubleToInt64Bits(x);
        var k = (bits - BitsOfRootHalf) >> 52;
        var f = BitConverter.Int64BitsToDouble(bits - (k << 52)) - 1;
        var s = f / (2 + f);
        var z = s * s;
        var z2 = z * z;
        var z4 = z2 * z2;
        var tail = z * (2.0 / 3 + z * (2.0 / 5) + z2 * (2.0 / 7 + z * (2.0 / 9))
            + z4 * (2.0 / 11 + z * (2.0 / 13) + z2 * (2.0 / 15 + z * (2.0 / 17)) + z4 * (2.0 / 19 + z * (2.0 / 21))));
        return k * Log2High + (f - (s * (f - tail) - k * Log2Low));
    }

    /// <summary>log(1 + x), without the loss of digits near 0.</summary>
    public static double Log1P(double x)
    {
        var rounded = 1 + x;
        return rounded == 1 || double.IsPositiveInfinity(x) ? x : Log(rounded) * (x / (rounded - 1));
    }

    /// <summary><paramref name="x"/>, which is not negative, to the power <paramref name="y"/>.</summary>
    public static double Pow(double x, double y) => y == 0 ? 1 : Exp(y * Log(x));

    /// <summary>The logarithm of the gamma function, for a positive <paramref name="x"/>.</summary>
    public static double LogGamma(double x)
    {
        // Γ(x) = Γ(x + 1) / x carries x to where seven terms of Stirling's series are exact.
        var product = 1.0;
        for (; x > 0 && x < 12; x++)
        {
            product *= x;
        }

        var z = 1 / (x * x);
        var series = 1.0 / 12 - z * (1.0 / 360 - z * (1.0 / 1260 - z * (1.0 / 1680 - z * (1.0 / 1188 - z * (691.0 / 360360 - z / 156)))));
        return (x - 0.5) * Log(x) - x + Normal.LogRootTwoPi + series / x - Log(product);
    }

    /// <summary>Taylor's series to r^13, grouped in pairs so that the multiplications overlap.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double ExpMinusOneNearZero(double r)
    {
        var r2 = r * r;
        var r4 = r2 * r2;
        var low = 1.0 / 2 + r * (1.0 / 6) + r2 * (1.0 / 24 + r * (1.0 / 120));
        var middle = 1.0 / 720 + r * (1.0 / 5040) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
        var high = 1.0 / 3628800 + r * (1.0 / 39916800) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800));
        return r + r2 * (low + r4 * (middle + r4 * high));
    }

    private static double PowerOfTwo(long power) => BitConverter.Int64BitsToDouble((power + 1023) << 52);
}
