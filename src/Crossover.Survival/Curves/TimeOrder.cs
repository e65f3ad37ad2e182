using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>
/// The rows of two arms in order of time within stratum, kept from one use to the next. A search for psi moves the times only a little at
/// each step, so the old order needs only a few insertions to be right again.
/// </summary>
internal sealed class TimeOrder
{
    /// <summary>A key is the time's <see cref="SurvivalTime.Key"/>, then a bit for an event, then a bit for the experimental arm.</summary>
    public const int FlagBits = 2;

    private const int MovesPerRow = 6;

    private readonly ArraySegment<int> experimental, rows;
    private readonly ArraySegment<long> keys;
    private bool sortedBefore;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TimeOrder(ArraySegment<int> experimental, ArraySegment<int> stratum)
    {
        this.experimental = experimental;
        (rows, keys) = (Scratch.Column<int>(experimental.Count), Scratch.Column<long>(experimental.Count));
        First = new int[(stratum.Count > 0 ? stratum.Max() : 0) + 2];
        First[0] = stratum.Count == 0 ? rows.Count : 0;
        foreach (var s in stratum.AsSpan())
        {
            First[s]++;
        }

        for (var s = 1; s < First.Length; s++)
        {
            First[s] += First[s - 1];
        }

        for (var i = 0; i < stratum.Count; i++)
        {
            rows[--First[stratum[i]]] = i;
        }

        for (var i = First[0] = 0; stratum.Count == 0 && i < rows.Count; i++)
        {
            rows[i] = i;
        }
    }

    /// <summary>Where each stratum starts, and then the number of rows.</summary>
    public int[] First { get; }

    /// <summary>The row in each place.</summary>
    public ReadOnlySpan<int> Rows => rows;

    /// <summary>1 for the key of an event, else 0.</summary>
    public static int Died(long key) => (int)key >> 1 & 1;

    /// <summary>Brings the order up to date with these times and events, and returns the keys in it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<long> Update(ReadOnlySpan<double> stop, ReadOnlySpan<bool> events)
    {
        Span<int> order = rows, arm = experimental;
        Span<long> key = keys;
        for (var k = 0; k < order.Length; k++)
        {
            var i = order[k];
            key[k] = (SurvivalTime.Key(stop[i]) << FlagBits) + (Unsafe.BitCast<bool, byte>(events[i]) << 1) + arm[i];
        }

        for (var s = 0; s < First.Length - 1; s++)
        {
            var stratum = First[s]..First[s + 1];
            if (sortedBefore && Insert(key[stratum], order[stratum]))
            {
                continue;
            }

            Deal(key[stratum], order[stratum]);
            if (!Insert(key[stratum], order[stratum]))
            {
                key[stratum].Sort(order[stratum]);
            }
        }

        sortedBefore = true;
        return key;
    }

    /// <summary>An insertion sort by time, which gives up when the rows turn out to be far from their places.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Insert(Span<long> keys, Span<int> rows)
    {
        rows = rows[..keys.Length];
        var movesLeft = 64;
        for (var k = 1; k < keys.Length; k++)
        {
            var (key, latestTied) = (keys[k], keys[k] | ((1 << FlagBits) - 1));
            if (keys[k - 1] <= latestTied)
            {
                continue;
            }

            var (row, place) = (rows[k], k);
            for (; place > 0 && keys[place - 1] > latestTied; place--)
            {
                (keys[place], rows[place]) = (keys[place - 1], rows[place - 1]);
            }

            (keys[place], rows[place]) = (key, row);
            if ((movesLeft -= k - place) + (long)MovesPerRow * k < 0)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>
    /// A counting sort into twice as many equal stretches of time as there are rows, which leaves each row near its place.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Deal(Span<long> keys, Span<int> rows)
    {
        long latest = 0;
        foreach (var key in keys)
        {
            latest = Math.Max(latest, key >> FlagBits);
        }

        var perTime = latest == 0 ? 0 : 2 * keys.Length / SurvivalTime.FromKey(latest);
        var next = Scratch.Zeros<int>(2 * keys.Length + 2).AsSpan(0, 2 * keys.Length + 2);
        var dealt = Scratch.AtLeast<(long Key, int Row, int Bucket)>(keys.Length).AsSpan(0, keys.Length);
        for (var k = 0; k < dealt.Length; k++)
        {
            var bucket = double.ConvertToIntegerNative<int>(SurvivalTime.FromKey(keys[k] >> FlagBits) * perTime);
            dealt[k] = (keys[k], rows[k], bucket);
            next[bucket + 1]++;
        }

        var total = 0;
        foreach (ref var count in next)
        {
            count = total += count;
        }

        foreach (var (key, row, bucket) in dealt)
        {
            var place = next[bucket]++;
            (keys[place], rows[place]) = (key, row);
        }
    }
}
