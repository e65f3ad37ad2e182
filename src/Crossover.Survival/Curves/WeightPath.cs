using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>
/// The times at which the weights of some rows change, with two cumulative hazards that drive them. Step 0 lies before the first of
/// those times, and step k runs from the k-th up to but not including the next.
/// </summary>
internal sealed class WeightClock
{
    /// <param name="times">Rising times.</param>
    /// <param name="raising">The cumulative hazard that raises the weights, from each time on.</param>
    /// <param name="lowering">The one that lowers them, or null.</param>
    public WeightClock(double[] times, double[] raising, double[]? lowering)
    {
        Times = times;
        Raising = [0, .. raising, .. new double[Lanes.Width]];
        Lowering = new double[Raising.Length];
        lowering?.CopyTo(Lowering, 1);
    }

    public double[] Times { get; }

    public double[] Raising { get; }

    public double[] Lowering { get; }

    /// <summary>The step in which a time lies.</summary>
    public int StepAt(double time) => SurvivalTime.CountUpTo(Times, time);

    /// <summary>The same for a time that lies in a known step or later, and most often in that one.</summary>
    public int StepAt(double time, int earliest) => earliest == Times.Length || Times[earliest] > time ? earliest : StepAt(time);
}

/// <summary>
/// Over the steps after <paramref name="From"/> up to <paramref name="To"/>, a row's multiples of the clock's two hazards.
/// </summary>
internal readonly record struct WeightPiece(int From, int To, double Raising, double Lowering);

/// <summary>
/// One row's weight over time: exp(its raising hazard − its lowering hazard), held between two limits. It takes the memory of its pieces
/// and not of its steps, so weights need no row for each patient and event time.
/// </summary>
internal sealed class WeightPath
{
    // The weights of a longer path are never held all at once, so that memory stays linear in the patients.
    private const int MostStepsKept = 256;

    private readonly ArraySegment<WeightPiece> pieces;
    private readonly double least, most;
    private double[]? kept;

    /// <param name="clock">When the weight changes.</param>
    /// <param name="pieces">In order, and not overlapping. Between them the weight holds still.</param>
    /// <param name="lastStep">The step in which the row stops.</param>
    /// <param name="least">The lower limit of the weight.</param>
    /// <param name="most">Its upper limit.</param>
    public WeightPath(
        WeightClock clock, ArraySegment<WeightPiece> pieces, int lastStep, double least = 0, double most = double.PositiveInfinity)
    {
        Clock = clock;
        LastStep = lastStep;
        this.pieces = pieces;
        this.least = least;
        this.most = most;
    }

    public WeightClock Clock { get; }

    public int LastStep { get; }

    /// <summary>This path with other limits.</summary>
    public WeightPath Between(double lower, double upper) => new(Clock, pieces, LastStep, lower, upper);

    /// <summary>The weight in one step.</summary>
    public double At(int step)
    {
        var log = 0.0;
        foreach (var (from, to, raising, lowering) in pieces.AsSpan())
        {
            if (from >= step)
            {
                break;
            }

            var end = Math.Min(to, step);
            log += raising * (Clock.Raising[end] - Clock.Raising[from]) - lowering * (Clock.Lowering[end] - Clock.Lowering[from]);
        }

        return Math.Clamp(Portable.Exp(Math.Clamp(log, -700, 700)), least, most);
    }

    /// <summary>The weight in every step up to the last.</summary>
    public double[] Weights()
    {
        double[] scratch = [];
        return [.. MemoryMarshal.Cast<Vec, double>(EarlierWeights(ref scratch))[..LastStep], At(LastStep)];
    }

    /// <summary>
    /// Lists the steps before the last as runs, each with its piece and the log of the weight where that starts. The stretches between
    /// pieces are pieces with no rates. False when the path is better summed step by step: it is short, or may touch a limit, or is so
    /// extreme that taking it out of a running sum would leave noise behind.
    /// </summary>
    public bool TryListRuns(List<(WeightPiece Piece, double Log, int First, int End)> runs)
    {
        if (LastStep <= MostStepsKept)
        {
            return false;
        }

        runs.Clear();
        var (log, next, lowest, highest) = (0.0, 0, 0.0, 0.0);
        for (var k = 0; k <= pieces.Count; k++)
        {
            var piece = k < pieces.Count ? pieces[k] : new WeightPiece(LastStep, LastStep, 0, 0);
            runs.Add((default, log, next, Math.Min(piece.From + 1, LastStep)));
            runs.Add((piece, log, piece.From + 1, next = Math.Min(piece.To + 1, LastStep)));
            var rise = piece.Raising * (Clock.Raising[piece.To] - Clock.Raising[piece.From]);
            var fall = piece.Lowering * (Clock.Lowering[piece.To] - Clock.Lowering[piece.From]);
            (lowest, highest) = (Math.Min(lowest, log - fall), Math.Max(highest, log + rise));
            log += rise - fall;
        }

        return highest - lowest < 12 && Portable.Exp(lowest) >= least && Portable.Exp(highest) <= most;
    }

    /// <summary>
    /// The weight in each step before the last, padded with zeros. It may be in <paramref name="scratch"/>, which grows as needed.
    /// </summary>
    public ReadOnlySpan<Vec> EarlierWeights(ref double[] scratch)
    {
        var length = Lanes.Padded(LastStep);
        if (LastStep <= MostStepsKept)
        {
            return Lanes.Of((kept ??= Fill(Scratch.AtLeast<double>(length + 2 * Lanes.Width))).AsSpan(0, length));
        }

        if (scratch.Length < length + 2 * Lanes.Width)
        {
            scratch = new double[Clock.Raising.Length + 3 * Lanes.Width];
        }

        return Lanes.Of(Fill(scratch).AsSpan(0, length));
    }

    /// <summary>Each piece is written in whole vectors, and what runs over its end is written again by the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Fill(double[] weights)
    {
        var (up, down) = (Clock.Raising, Clock.Lowering);
        var (log, next) = (0.0, 0);
        foreach (var (from, to, raising, lowering) in pieces.AsSpan())
        {
            weights.AsSpan(next..(from + 1)).Fill(log);
            for (var step = from + 1; step <= to; step += Lanes.Width)
            {
                var rise = (Vector512.Create(up, step) - Lanes.All(up[from])) * raising;
                var fall = (Vector512.Create(down, step) - Lanes.All(down[from])) * lowering;
                (Lanes.All(log) + (rise - fall)).CopyTo(weights, step);
            }

            (log, next) = (log + (raising * (up[to] - up[from]) - lowering * (down[to] - down[from])), to + 1);
        }

        var padded = Lanes.Padded(LastStep);
        weights.AsSpan(next..Math.Max(next, padded)).Fill(log);
        foreach (ref var value in Lanes.Of(weights.AsSpan(0, padded)))
        {
            value = Lanes.Exp(value);
            value = Vector512.ConditionalSelect(Vector512.LessThan(value, Lanes.All(least)), Lanes.All(least), value);
            value = Vector512.ConditionalSelect(Vector512.GreaterThan(value, Lanes.All(most)), Lanes.All(most), value);
        }

        weights.AsSpan(LastStep..padded).Clear();
        return weights;
    }
}
