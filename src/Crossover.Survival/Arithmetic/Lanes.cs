global using Vec = System.Runtime.Intrinsics.Vector512<double>;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>
/// Arithmetic on eight numbers at once. The width is fixed: a processor with narrower registers, or none, does the same operations in the
/// same order, and so gets the same bits. <see cref="Exp"/> and <see cref="Log"/> repeat <see cref="Portable"/> step for step.
/// </summary>
internal static class Lanes
{
    public const int Width = 8;

    /// <summary>The length, in whole vectors, that holds this many numbers.</summary>
    public static int Padded(int count) => (count + Width - 1) & -Width;

    /// <summary>The whole vectors in <paramref name="values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Span<Vec> Of(Span<double> values) => MemoryMarshal.Cast<double, Vec>(values);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec All(double value) => Vector512.Create(value);

    /// <summary>The sum of the lanes, in an order of our own: <c>Vector512.Sum</c> promises none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(Vec x)
    {
        var four = x.GetLower() + x.GetUpper();
        var two = four.GetLower() + four.GetUpper();
        return two[0] + two[1];
    }

    /// <summary>In each lane, <paramref name="then"/> where <paramref name="x"/> is negative, else <paramref name="otherwise"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec IfNegative(Vec x, Vec then, Vec otherwise) =>
        Vector512.ConditionalSelect(Vector512.LessThan(x, Vec.Zero), then, otherwise);

    /// <summary>exp(x), with x held between −700 and 700, so that the result is neither 0 nor infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec Exp(Vec x)
    {
        x = Vector512.ConditionalSelect(Vector512.GreaterThan(x, All(700)), All(700), x);
        x = Vector512.ConditionalSelect(Vector512.LessThan(x, All(-700)), All(-700), x);
        var rounded = x * Portable.Log2OfE + All(Portable.Rounder);
        var k = rounded - All(Portable.Rounder);
        var r = x - k * Portable.Log2High - k * Portable.Log2Low;
        var r2 = r * r;
        var r4 = r2 * r2;
        var low = All(1.0 / 2) + r * (1.0 / 6) + r2 * (All(1.0 / 24) + r * (1.0 / 120));
        var middle = All(1.0 / 720) + r * (1.0 / 5040) + r2 * (All(1.0 / 40320) + r * (1.0 / 362880));
        var high = All(1.0 / 3628800) + r * (1.0 / 39916800) + r2 * (All(1.0 / 479001600) + r * (1.0 / 6227020800));
        var nearOne = Vec.One + (r + r2 * (low + r4 * (middle + r4 * high)));
        return nearOne * ((rounded.AsInt64() + Vector512.Create(1023L)) << 52).AsDouble();
    }

    /// <summary>log(x), for x that is positive, finite and not subnormal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec Log(Vec x)
    {
        var power = (x.AsInt64() - Vector512.Create(Portable.BitsOfRootHalf)) >> 52;
        var k = (power + All(Portable.Rounder).AsInt64()).AsDouble() - All(Portable.Rounder);
        var f = (x.AsInt64() - (power << 52)).AsDouble() - Vec.One;
        var s = f / (All(2) + f);
        var z = s * s;
        var z2 = z * z;
        var z4 = z2 * z2;
        var tail = z * (All(2.0 / 3) + z * (2.0 / 5) + z2 * (All(2.0 / 7) + z * (2.0 / 9))
            + z4 * (All(2.0 / 11) + z * (2.0 / 13) + z2 * (All(2.0 / 15) + z * (2.0 / 17)) + z4 * (All(2.0 / 19) + z * (2.0 / 21))));
        return k * Portable.Log2High + (f - (s * (f - tail) - k * Portable.Log2Low));
    }

    /// <summary>Σ a b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<Vec> a, ReadOnlySpan<Vec> b)
    {
        b = b[..a.Length];
        var sum = Vec.Zero;
        for (var i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return Sum(sum);
    }

    /// <summary>Adds <paramref name="factor"/> times <paramref name="x"/> to <paramref name="sum"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(Span<Vec> sum, double factor, ReadOnlySpan<Vec> x)
    {
        sum = sum[..x.Length];
        for (var i = 0; i < x.Length; i++)
        {
            sum[i] += x[i] * factor;
        }
    }

    /// <summary>Sets <paramref name="product"/> to a b, lane by lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<Vec> a, ReadOnlySpan<Vec> b, Span<Vec> product)
    {
        b = b[..a.Length];
        product = product[..a.Length];
        for (var i = 0; i < a.Length; i++)
        {
            product[i] = a[i] * b[i];
        }
    }
}
