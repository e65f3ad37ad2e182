using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Crossover.Survival;

/// <summary>
/// Sums over long <see cref="WeightPath"/>s in time that is linear in their pieces, where visiting every step of every path would be
/// quadratic in the patients.
/// </summary>
/// <remarks>
/// The steps fall into blocks in which the clock's hazards stray only u and v from their middle. There a piece's weight is
/// c exp(r u) exp(−s v), and with |r u| and |s v| at most 0.1, eight terms of each exponential's series are good to 3e-13. Each of the 64
/// products is something of the piece times something of the step. So one sweep serves all pieces: it keeps 64 running sums, and a piece
/// only touches them where it starts and where it ends. One of these takes pieces whose rates are of a like size.
/// </remarks>
/// <param name="clock">The clock.</param>
/// <param name="largestRate">No piece has a larger r or s.</param>
internal sealed class WeightSeries(WeightClock clock, double largestRate)
{
    private const double Reach = 0.1;
    private const int Orders = Lanes.Width;

    private static readonly Vec InverseFactorials = Vector512.Create(1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040);

    private readonly Block[] blockAt = Blocks(clock, largestRate);
    private readonly List<Edge>?[] edgesAt = new List<Edge>?[clock.Times.Length + 1];

    /// <summary>Adds one run of a row's path.</summary>
    public void Add(int row, WeightRun run)
    {
        var (piece, logAtFrom, first, end) = run;
        for (; first < end; first = blockAt[first].End)
        {
            var block = blockAt[first];
            var atMiddle = Portable.Exp(logAtFrom
                + piece.Raising * (block.Raising - clock.Raising[piece.From])
                - piece.Lowering * (block.Lowering - clock.Lowering[piece.From]));
            (edgesAt[first] ??= []).Add(new Edge(row, atMiddle, piece.Raising, -piece.Lowering));
            if (end < block.End)
            {
                (edgesAt[end] ??= []).Add(new Edge(row, -atMiddle, piece.Raising, -piece.Lowering));
            }
        }
    }

    /// <summary>For each column, adds to every step the sum over the rows of weight × value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumOverRows(Columns byRow, Columns byStep)
    {
        for (var j = 0; j < byRow.Count; j++)
        {
            var values = byRow[j];
            var sums = default(Table);
            for (var step = 0; step < blockAt.Length; step++)
            {
                foreach (ref readonly var edge in Edges(step))
                {
                    sums.Add(Powers(edge.Raising) * (edge.Weight * values[edge.Row]), Powers(edge.Lowering));
                }

                var (u, v) = Terms(step);
                byStep[j][step] += sums.Times(u, v);
                if (step + 1 == blockAt[step].End)
                {
                    sums = default;
                }
            }
        }
    }

    /// <summary>For each column, adds to every row the sum over the steps of weight × value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumOverSteps(Columns byStep, Columns byRow)
    {
        for (var j = 0; j < byRow.Count; j++)
        {
            var totals = byRow[j];
            var sums = default(Table);
            for (var step = blockAt.Length - 1; step >= 0; step--)
            {
                if (step + 1 == blockAt[step].End)
                {
                    sums = default;
                }

                var (u, v) = Terms(step);
                sums.Add(u * byStep[j][step], v);
                foreach (ref readonly var edge in Edges(step))
                {
                    totals[edge.Row] += edge.Weight * sums.Times(Powers(edge.Raising), Powers(edge.Lowering));
                }
            }
        }
    }

    private static Block[] Blocks(WeightClock clock, double largestRate)
    {
        var (up, down, blockAt) = (clock.Raising, clock.Lowering, new Block[clock.Times.Length + 1]);
        for (int first = 0, end = 1; first < blockAt.Length; first = end++)
        {
            while (end < blockAt.Length && largestRate * Math.Max(up[end] - up[first], down[end] - down[first]) <= 2 * Reach)
            {
                end++;
            }

            blockAt.AsSpan(first..end).Fill(new Block(end, (up[first] + up[end - 1]) / 2, (down[first] + down[end - 1]) / 2));
        }

        return blockAt;
    }

    /// <summary>1, x, x² and so on to x⁷.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vec Powers(double x)
    {
        var square = x * x;
        return Lanes.IfNegative(Vector512.Create(1, -1, 1, -1, 1, -1, 1, -1.0), Lanes.All(x), Vec.One)
            * Lanes.IfNegative(Vector512.Create(1, 1, -1, -1, 1, 1, -1, -1.0), Lanes.All(square), Vec.One)
            * Lanes.IfNegative(Vector512.Create(1, 1, 1, 1, -1, -1, -1, -1.0), Lanes.All(square * square), Vec.One);
    }

    private ReadOnlySpan<Edge> Edges(int step) => CollectionsMarshal.AsSpan(edgesAt[step]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (Vec U, Vec V) Terms(int step) => (
        Powers(clock.Raising[step] - blockAt[step].Raising) * InverseFactorials,
        Powers(clock.Lowering[step] - blockAt[step].Lowering) * InverseFactorials);

    /// <summary>The step after a block's last, and the middle of its two hazards.</summary>
    private readonly record struct Block(int End, double Raising, double Lowering);

    /// <summary>A piece that starts here or, with its weight negated, ends here. The weight is that at the block's middle.</summary>
    private readonly record struct Edge(int Row, double Weight, double Raising, double Lowering);

    /// <summary>A sum for each pair of powers.</summary>
    [InlineArray(Orders)]
    private struct Table
    {
        private Vec line;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Vec along, Vec across)
        {
            var factors = MemoryMarshal.Cast<Vec, double>(new Span<Vec>(ref across));
            for (var order = 0; order < Orders; order++)
            {
                this[order] += along * factors[order];
            }
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly double Times(Vec along, Vec across)
        {
            var factors = MemoryMarshal.Cast<Vec, double>(new Span<Vec>(ref across));
            var sum = Vec.Zero;
            for (var order = 0; order < Orders; order++)
            {
                sum += this[order] * factors[order];
            }

            return Lanes.Sum(sum * along);
        }
    }
}
