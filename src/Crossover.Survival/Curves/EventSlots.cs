using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>
/// Numbers the events in order of time, a slot each, stratum after stratum, with an empty slot at the head of every stratum. Tied events
/// hold a run of slots, and the last of the run stands for them all.
/// </summary>
/// <remarks>
/// Nothing is sorted. The events are dealt into about as many buckets of time, and the slot of a time is the count in the earlier buckets
/// plus one vector comparison with its own. Only a bucket that outgrows a vector is sorted and bisected, so the worst case is n log n.
/// </remarks>
internal sealed class EventSlots
{
    private const int StratumShift = 43;

    private readonly long[] keys;
    private readonly int[] firstInBucket;
    private readonly int bucketsPerStratum;
    private readonly double bucketsPerTime;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public EventSlots(ReadOnlySpan<double> stop, ReadOnlySpan<bool> events, ReadOnlySpan<int> stratum)
    {
        var strata = 1;
        foreach (var s in stratum)
        {
            strata = Math.Max(strata, s + 1);
        }

        var found = Scratch.AtLeast<long>(stop.Length + 1);
        var count = 0;
        long latest = 0;
        for (var i = 0; i < stop.Length; i++)
        {
            // Every row is written and only an event is kept, since a branch on the event flag would often be mispredicted.
            var key = SurvivalTime.Key(stop[i]);
            latest = Math.Max(latest, key);
            found[count] = stratum.IsEmpty ? key : key + ((long)stratum[i] << StratumShift);
            count += Unsafe.BitCast<bool, byte>(events[i]);
        }

        bucketsPerStratum = count / strata + count / strata / 2 + 1;
        bucketsPerTime = latest == 0 ? 0 : bucketsPerStratum / SurvivalTime.FromKey(latest);
        firstInBucket = Scratch.Zeros<int>(bucketsPerStratum * strata + 2);
        keys = Scratch.AtLeast<long>(count + Lanes.Width);
        keys.AsSpan(count, Lanes.Width).Fill(long.MaxValue);
        Deal(found.AsSpan(0, count), firstInBucket.AsSpan(0, bucketsPerStratum * strata + 2));

        Head = new int[strata + 1];
        for (var s = 0; s <= strata; s++)
        {
            Head[s] = firstInBucket[s * bucketsPerStratum] + s;
        }
    }

    /// <summary>Each stratum's empty first slot, and then the number of slots.</summary>
    public int[] Head { get; }

    public int Count => Head[^1];

    /// <summary>The slot of the stratum's last event at or before a time, or its head if there is none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int At(int stratum, double time) => time < 0 ? Head[stratum] : AtKey(stratum, SurvivalTime.Key(time));

    /// <summary>The slot of the stratum's last event before a time, or its head if there is none.</summary>
    public int Before(int stratum, double time) => time <= 0 ? Head[stratum] : AtKey(stratum, SurvivalTime.Key(time) - 1);

    /// <summary><see cref="At(int, double)"/> for each row, in an array that may be longer.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] At(ReadOnlySpan<int> stratum, ReadOnlySpan<double> time)
    {
        var slots = Scratch.AtLeast<int>(time.Length);
        for (var i = 0; i < time.Length; i++)
        {
            slots[i] = At(stratum.IsEmpty ? 0 : stratum[i], time[i]);
        }

        return slots;
    }

    /// <summary>The same for rows that are at risk from the outset.</summary>
    public int[] Heads(ReadOnlySpan<int> stratum, int rows)
    {
        var slots = Scratch.Zeros<int>(rows);
        for (var i = 0; i < stratum.Length; i++)
        {
            slots[i] = Head[stratum[i]];
        }

        return slots;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int AtKey(int stratum, long timeKey)
    {
        var bucket = Bucket(stratum, timeKey);
        var key = timeKey + ((long)stratum << StratumShift);
        var first = firstInBucket[bucket];
        var notLater = Vector512.LessThanOrEqual(Vector512.Create<long>(keys.AsSpan(first, Lanes.Width)), Vector512.Create(key));
        var count = BitOperations.PopCount(notLater.ExtractMostSignificantBits());
        return stratum + (count < Lanes.Width ? first + count : Bisect(first + count, firstInBucket[bucket + 1], key));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Bucket(int stratum, long timeKey)
    {
        var position = SurvivalTime.FromKey(timeKey) * bucketsPerTime;
        return stratum * bucketsPerStratum
            + (position < bucketsPerStratum ? double.ConvertToIntegerNative<int>(position) : bucketsPerStratum - 1);
    }

    /// <summary>A counting sort by bucket.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Deal(ReadOnlySpan<long> found, Span<int> first)
    {
        var bucket = Scratch.AtLeast<int>(found.Length);
        for (var e = 0; e < found.Length; e++)
        {
            bucket[e] = Bucket((int)(found[e] >> StratumShift), found[e] & ((1L << StratumShift) - 1));
            first[bucket[e]]++;
        }

        int total = 0, crowded = 0;
        for (var b = 0; b < first.Length; b++)
        {
            crowded |= Lanes.Width - first[b];
            first[b] = total += first[b];
        }

        for (var e = 0; e < found.Length; e++)
        {
            keys[--first[bucket[e]]] = found[e];
        }

        for (var b = 0; crowded < 0 && b < first.Length - 1; b++)
        {
            if (first[b + 1] - first[b] > Lanes.Width)
            {
                keys.AsSpan(first[b]..first[b + 1]).Sort();
            }
        }
    }

    private int Bisect(int low, int high, long key)
    {
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            (low, high) = keys[middle] <= key ? (middle + 1, high) : (low, middle);
        }

        return low;
    }
}
