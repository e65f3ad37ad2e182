using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>
/// Over the steps after <paramref name="From"/> up to <paramref name="To"/>, a row's multiples of the clock's two hazards.
/// </summary>
internal readonly record struct WeightPiece(int From, int To, double Raising, double Lowering);

/// <summary>
/// The steps from <paramref name="First"/> up to but not including <paramref name="End"/> of a piece, with the log of the weight at the
/// piece's <see cref="WeightPiece.From"/>.
/// </summary>
internal readonly record struct WeightRun(WeightPiece Piece, double Log, int First, int End)
{
    public int Half => (First + End) / 2;
}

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

    /// <summary>The weight that has this log, kept finite and above 0.</summary>
    public static double FromLog(double log) => Portable.Exp(Math.Clamp(log, -700, 700));

    /// <summary>This path with other limits.</summary>
    public WeightPath Between(double lower, double upper) => new(Clock, pieces, LastStep, lower, upper);

    /// <summary>The weight in one step.</summary>
    public double At(int step)
    {
        var log = 0.0;
        foreach (var piece in pieces.AsSpan())
        {
            if (piece.From >= step)
            {
                break;
            }

            log += Change(piece, Math.Min(piece.To, step), Math.Min(piece.To, step));
        }

        return Math.Clamp(FromLog(log), least, most);
    }

    /// <summary>The weight in every step up to the last.</summary>
    public double[] Weights()
    {
        double[] scratch = [];
        return [.. MemoryMarshal.Cast<Vec, double>(EarlierWeights(ref scratch))[..LastStep], At(LastStep)];
    }

    /// <summary>The steps before one, in order and without the limits. A stretch between pieces is a run with no rates.</summary>
    public IEnumerable<WeightRun> RunsBefore(int end)
    {
        var (log, next) = (0.0, 0);
        foreach (var piece in pieces)
        {
            if (piece.From + 1 >= end)
            {
                break;
            }

            if (next <= piece.From)
            {
                yield return new WeightRun(default, log, next, piece.From + 1);
            }

            yield return new WeightRun(piece, log, piece.From + 1, next = Math.Min(piece.To + 1, end));
            log += Change(piece, piece.To, piece.To);
        }

        if (next < end)
        {
            yield return new WeightRun(default, log, next, end);
        }
    }

    /// <summary>Bounds on the log of the weight in a run, which hold since both hazards only rise. For one step they are equal.</summary>
    public (double Low, double High) Bounds(WeightRun run) =>
        (run.Log + Change(run.Piece, run.First, run.End - 1), run.Log + Change(run.Piece, run.End - 1, run.First));

    /// <summary>
    /// Lists the steps before the last as runs, of which those at a limit have no rates. False when the path is better summed step by
    /// step: it is short, or so extreme that taking it out of a running sum would leave noise behind.
    /// </summary>
    public bool TryListRuns(List<WeightRun> runs)
    {
        if (LastStep <= MostStepsKept)
        {
            return false;
        }

        runs.Clear();
        var ceiling = Portable.Log(Math.Min(most, 1e300));
        var floor = Math.Min(ceiling, least > 0 ? Portable.Log(least) : -700);
        var (lowest, highest) = (0.0, 0.0);
        foreach (var run in RunsBefore(LastStep))
        {
            Add(run);
        }

        return highest - lowest < 12;

        // A run is halved while a limit lies within its bounds.
        void Add(WeightRun run)
        {
            var (low, high) = Bounds(run);
            var isAtLimit = low >= ceiling || high <= floor;
            if (!isAtLimit && (low < floor || high > ceiling))
            {
                Add(run with { End = run.Half });
                Add(run with { First = run.Half });
                return;
            }

            (low, high) = (Math.Clamp(low, floor, ceiling), Math.Clamp(high, floor, ceiling));
            (lowest, highest) = (Math.Min(lowest, low), Math.Max(highest, high));
            run = isAtLimit ? run with { Piece = default, Log = low } : run;
            if (runs is [.., var last] && (last.Piece, last.Log) == (run.Piece, run.Log))
            {
                runs[^1] = last with { End = run.End };
            }
            else
            {
                runs.Add(run);
            }
        }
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

    /// <summary>What a piece adds to the log of the weight, with each hazard taken up to a step of its own.</summary>
    private double Change(WeightPiece piece, int raisedTo, int loweredTo) =>
        piece.Raising * (Clock.Raising[raisedTo] - Clock.Raising[piece.From])
        - piece.Lowering * (Clock.Lowering[loweredTo] - Clock.Lowering[piece.From]);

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
