using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>
/// Σ over events of w η − Σ over steps of w̄ log S₀. Each event has a step, in its slot. S₀ and S_j are the risk set's sums of w exp η and
/// w exp η x_j, less k / d of the tied events' own at the k-th of d tied steps; w̄ is those events' mean weight.
/// </summary>
/// <remarks>
/// The information needs no second moments of the risk sets: it is Σ over rows of (expected events) x x' − Σ over steps of w̄ x̄ x̄', with
/// x̄ = S_j / S₀. So an evaluation is a few linear passes, and the p² part is vectorised.
/// </remarks>
internal sealed class PartialLikelihood : ILikelihood
{
    private const int MeanWeight = 0, Gone = 1, Step = 2, Own = 3;

    private readonly int rowCount;
    private readonly double[] eventSums;

    // The slot that stands for each step's time; null when no events are tied or the ties are Breslow's.
    private readonly int[]? tieSlot;

    // By row: exp η, then exp η x_j. By slot: S₀, then x̄_j.
    private readonly Columns risk, sums;
    private readonly Columns steps, hazard, exposure;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public PartialLikelihood(SurvivalRows rows, Columns x, Ties ties)
    {
        (X, rowCount, Sets) = (x, rows.Count, new RiskSets(rows));
        var slots = Sets.Slots.Count;
        (risk, sums, steps) = (new Columns(x.Count + 1, rowCount), new Columns(x.Count + 1, slots), new Columns(4, slots));
        (hazard, exposure) = (new Columns(1, slots), new Columns(1, rowCount));

        var (exit, weight) = (Sets.Exit, Sets.Weight);
        var deaths = Scratch.Zeros<int>(slots);
        var meanWeight = steps[MeanWeight];
        foreach (var i in Sets.EventRows.Span)
        {
            deaths[exit[i]]++;
            meanWeight[exit[i]] += weight[i];
        }

        eventSums = new double[x.Count];
        for (var j = 0; j < x.Count; j++)
        {
            eventSums[j] = SumOverEvents(x[j]);
        }

        tieSlot = ties == Ties.Efron && deaths.AsSpan(0, slots).ContainsAnyExcept(0, 1) ? Scratch.Zeros<int>(slots) : null;
        var gone = steps[Gone];
        for (var slot = 0; slot < slots; slot++)
        {
            var mean = meanWeight[slot] / deaths[slot];
            for (var k = 0; k < deaths[slot]; k++)
            {
                meanWeight[slot - k] = mean;
                gone[slot - k] = (double)k / deaths[slot];
                tieSlot?[slot - k] = slot;
            }
        }
    }

    public RiskSets Sets { get; }

    public Columns X { get; }

    /// <summary>exp η for each row, as last evaluated. The same goes for the other results.</summary>
    public Span<double> Risk => risk[0];

    /// <summary>Each row's weighted expected events.</summary>
    public Span<double> Expected => exposure[0];

    /// <summary>The baseline hazard up to each slot.</summary>
    public Span<double> CumulativeHazard => hazard[0];

    /// <summary>w̄ for each step, and 0 in an empty slot.</summary>
    public Span<double> StepWeight => steps[MeanWeight];

    /// <summary>x̄ for each step, from column 1 on.</summary>
    public Columns Means => sums;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Evaluate(double[] at, double[] score, double[] information)
    {
        var value = FindHazard(at);
        var stepWeight = steps.Vectors(MeanWeight);
        Span<double> gross = stackalloc double[at.Length];
        X.AddProducts(0, at.Length, exposure.Vectors(0), 1, information);
        for (var j = 0; j < at.Length; j++)
        {
            value += at[j] * eventSums[j];
            score[j] = eventSums[j] - Lanes.Dot(stepWeight, sums.Vectors(j + 1));
            gross[j] = information[j * at.Length + j];
        }

        sums.AddProducts(1, at.Length, stepWeight, -1, information);
        for (var j = 0; j < at.Length; j++)
        {
            // A term that is constant in every risk set, as a stratum is, leaves only rounding noise.
            ref var net = ref information[j * at.Length + j];
            net = net > 1e-11 * gross[j] ? net : 0;
        }

        return value;
    }

    /// <summary>Finds the risk scores, the means, the hazard and the expected events, and returns −Σ w̄ log S₀.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double FindHazard(double[] at)
    {
        var scores = risk.Vectors(0);
        X.Combine(at, scores);
        foreach (ref var score in scores)
        {
            score = Lanes.Exp(score);
        }

        for (var j = 0; j < X.Count; j++)
        {
            Lanes.Multiply(scores, X.Vectors(j), risk.Vectors(j + 1));
        }

        Sets.SumOverRiskSets(risk, sums);
        for (var j = 0; tieSlot is not null && j < sums.Count; j++)
        {
            TakeOutTiedEvents(risk[j], sums[j]);
        }

        var value = Normalise();
        steps[Step].CopyTo(hazard[0]);
        Integrate(hazard, exposure);
        return value;
    }

    /// <summary>
    /// For each column, each row's expected events, with the hazard of every step multiplied by the column's value there.
    /// </summary>
    public Columns ExpectedTimes(Columns byStep)
    {
        var (weighted, expected) = (new Columns(byStep.Count, Sets.Slots.Count), new Columns(byStep.Count, rowCount));
        for (var j = 0; j < byStep.Count; j++)
        {
            Lanes.Multiply(steps.Vectors(Step), byStep.Vectors(j), weighted.Vectors(j));
        }

        Integrate(weighted, expected);
        return expected;
    }

    private double SumOverEvents(ReadOnlySpan<double> values)
    {
        var sum = 0.0;
        foreach (var i in Sets.EventRows.Span)
        {
            sum += Sets.Weight[i] * values[i];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TakeOutTiedEvents(ReadOnlySpan<double> byRow, Span<double> byStep)
    {
        var own = steps[Own];
        var gone = steps[Gone];
        var (exit, weight, tie) = (Sets.Exit, Sets.Weight, tieSlot!);
        own.Clear();
        foreach (var i in Sets.EventRows.Span)
        {
            own[exit[i]] += weight[i] * byRow[i];
        }

        for (var step = 0; step < Sets.Slots.Count; step++)
        {
            byStep[step] -= gone[step] * own[tie[step]];
        }
    }

    /// <summary>Turns S_j into x̄_j, and finds each step's hazard w̄ / S₀.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Normalise()
    {
        foreach (var head in Sets.Slots.Head.AsSpan(..^1))
        {
            sums[0][head] = 1;
        }

        sums[0][Sets.Slots.Count..].Fill(1);
        var total = sums.Vectors(0);
        var stepWeight = steps.Vectors(MeanWeight)[..total.Length];
        var inverse = steps.Vectors(Step)[..total.Length];
        var value = Vec.Zero;
        for (var i = 0; i < total.Length; i++)
        {
            // Far from the maximum, rows that leave can cancel a sum to less than nothing. Such a point is refused.
            inverse[i] = Vec.One / total[i];
            value -= Lanes.IfNegative(total[i] - Lanes.All(1e-300), Lanes.All(double.NaN), stepWeight[i] * Lanes.Log(total[i]));
        }

        for (var j = 1; j < sums.Count; j++)
        {
            Lanes.Multiply(inverse, sums.Vectors(j), sums.Vectors(j));
        }

        Lanes.Multiply(inverse, stepWeight, inverse);
        return Lanes.Sum(value);
    }

    /// <summary>
    /// Sums the steps' hazards over each row's time at risk, times its risk score. A tied event meets only part of its own time's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Integrate(Columns byStep, Columns byRow)
    {
        Sets.SumOverTimeAtRisk(byStep, byRow);
        var (exit, weight) = (Sets.Exit, Sets.Weight);
        var spared = steps[Own];
        var gone = steps[Gone];
        for (var j = 0; j < byStep.Count; j++)
        {
            if (tieSlot is { } tie)
            {
                var cumulative = byStep[j];
                var sum = byRow[j];
                spared.Clear();
                for (var step = 1; step < Sets.Slots.Count; step++)
                {
                    spared[tie[step]] += gone[step] * (cumulative[step] - cumulative[step - 1]);
                }

                foreach (var i in Sets.EventRows.Span)
                {
                    sum[i] -= weight[i] * spared[exit[i]];
                }
            }

            Lanes.Multiply(risk.Vectors(0), byRow.Vectors(j), byRow.Vectors(j));
        }
    }
}
