using System.Numerics;
using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>
/// Random numbers that are the same on every machine: Blackman and Vigna's xoshiro256**. A stream is named by a seed and an index, so
/// replicate k draws the same numbers whichever thread or worker runs it. One stream serves one thread.
/// </summary>
public sealed class RandomNumbers
{
    private const ulong Golden = 0x9E3779B97F4A7C15;

    private ulong a, b, c, d;

    /// <param name="seed">The plan's seed.</param>
    /// <param name="index">Which of that seed's streams: a replicate's number, say.</param>
    /// <param name="purpose">Keeps apart the streams of one seed and index that serve different ends.</param>
    public RandomNumbers(long seed, long index = 0, string purpose = "")
    {
        var key = Mix(Mix((ulong)seed + Golden) + (ulong)index + Golden);
        foreach (var letter in purpose)
        {
            key = Mix(key + letter + Golden);
        }

        a = Mix(key += Golden);
        b = Mix(key += Golden);
        c = Mix(key += Golden);
        d = Mix(key + Golden);
    }

    /// <summary>Uniform between 0 and 1, and never either.</summary>
    public double Uniform() => ((long)(Next() >> 12) + 0.5) * (1.0 / (1L << 52));

    /// <summary>A whole number from 0 up to but not including <paramref name="count"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Below(int count) => (int)Math.BigMul(Next(), (ulong)count, out _);

    /// <summary>True with this chance.</summary>
    public bool Bernoulli(double chance) => Uniform() < chance;

    /// <summary>Exponential with mean 1.</summary>
    public double Exponential() => -Portable.Log(Uniform());

    /// <summary>Standard normal, by Marsaglia's polar method.</summary>
    public double Normal()
    {
        while (true)
        {
            var x = 2 * Uniform() - 1;
            var y = 2 * Uniform() - 1;
            var square = x * x + y * y;
            if (square < 1)
            {
                return x * Math.Sqrt(-2 * Portable.Log(square) / square);
            }
        }
    }

    /// <summary>Gamma with rate 1, by Marsaglia and Tsang's method.</summary>
    public double Gamma(double shape)
    {
        ArgumentOutOfRangeException.ThrowIfEqual(shape > 0 && double.IsFinite(shape), false, nameof(shape));
        if (shape < 1)
        {
            return Gamma(shape + 1) * Portable.Pow(Uniform(), 1 / shape);
        }

        var mode = shape - 1.0 / 3;
        while (true)
        {
            var z = Normal();
            var root = 1 + z / Math.Sqrt(9 * mode);
            var cube = root * root * root;
            if (root > 0 && Portable.Log(Uniform()) < z * z / 2 + mode * (1 - cube + Portable.Log(cube)))
            {
                return mode * cube;
            }
        }
    }

    /// <summary>Beta with these two shapes.</summary>
    public double Beta(double first, double second)
    {
        var part = Gamma(first);
        return part / (part + Gamma(second));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong Next()
    {
        var result = BitOperations.RotateLeft(b * 5, 7) * 9;
        var shifted = b << 17;
        c ^= a;
        d ^= b;
        b ^= c;
        a ^= d;
        c ^= shifted;
        d = BitOperations.RotateLeft(d, 45);
        return result;
    }

    /// <summary>The output function of SplitMix64.</summary>
    private static ulong Mix(ulong x)
    {
        x = (x ^ (x >> 30)) * 0xBF58476D1CE4E5B9;
        x = (x ^ (x >> 27)) * 0x94D049BB133111EB;
        return x ^ (x >> 31);
    }
}
