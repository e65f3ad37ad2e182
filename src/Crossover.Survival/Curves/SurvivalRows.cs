namespace Crossover.Survival;

/// <summary>
/// Rows of follow-up. A row is at risk up to and including its stop, which is 0 or more. A column may be part of an array, so that
/// bootstrap replicates of different sizes can use the same memory.
/// </summary>
/// <param name="Stop">When each row ends.</param>
/// <param name="Event">Whether it ends in an event.</param>
public sealed record SurvivalRows(ArraySegment<double> Stop, ArraySegment<bool> Event)
{
    /// <summary>The start of a row that is at risk from the outset, even for an event at time 0.</summary>
    public const double FromOutset = double.NegativeInfinity;

    /// <summary>Rows from whole arrays.</summary>
    public SurvivalRows(double[] stop, bool[] events)
        : this(new ArraySegment<double>(stop), new ArraySegment<bool>(events))
    {
    }

    /// <summary>Each row is at risk only after its start. Null when all are at risk from the outset.</summary>
    public ArraySegment<double>? Start { get; init; }

    public ArraySegment<double>? Weight { get; init; }

    /// <summary>
    /// In place of <see cref="Start"/> and <see cref="Weight"/>: for each row, a weight that changes with time, or null for 1. Rows on one
    /// clock are in one stratum.
    /// </summary>
    internal WeightPath?[]? Paths { get; init; }

    /// <summary>Each row's stratum, numbered from 0.</summary>
    public ArraySegment<int>? Stratum { get; init; }

    public int Count => Stop.Count;
}

/// <summary>How a Cox model treats events at the same time.</summary>
public enum Ties
{
    /// <summary>d tied events make d steps, each with their mean weight, and leave the risk set a d-th at a time.</summary>
    Efron,

    Breslow,
}

/// <summary>Comparisons of computed times, which rounding noise must not decide: 0.1 + 0.2 is not later than 0.3.</summary>
public static class SurvivalTime
{
    /// <summary>Whether the first time is later than the second, by more than noise.</summary>
    public static bool IsLater(double time, double than) => time > than + 1e-10 * Math.Abs(than);

    /// <summary>How many of these rising, distinct times lie before a time.</summary>
    internal static int CountBefore(ReadOnlySpan<double> times, double time) =>
        times.BinarySearch(time) is var found && found >= 0 ? found : ~found;

    /// <summary>How many of them lie before it or at it.</summary>
    internal static int CountUpTo(ReadOnlySpan<double> times, double time) =>
        times.BinarySearch(time) is var found && found >= 0 ? found + 1 : ~found;

    /// <summary>A whole number that rises with the time, and is the same for times that agree to 32 binary digits.</summary>
    internal static long Key(double time) => (BitConverter.DoubleToInt64Bits(time + 0.0) + (1L << 19)) >> 20;

    /// <summary>The time that a key stands for.</summary>
    internal static double FromKey(long key) => BitConverter.Int64BitsToDouble(key << 20);
}
