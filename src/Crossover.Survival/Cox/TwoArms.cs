using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>
/// Two arms of unweighted, right-censored rows as counts at each event. The log-rank test and a Cox model on arm alone need no more, and
/// the methods that search for a root ask for them thousands of times.
/// </summary>
public sealed class TwoArms : ILikelihood
{
    private const int Control = 0, Experimental = 1, Fields = 4, Deaths = 2;

    // For each slot, four counts: the rows at risk in each arm, and their deaths.
    private readonly int[] counts;
    private Columns? steps;
    private int experimentalDeaths;

    /// <param name="rows">Rows with no starts and no weights.</param>
    /// <param name="experimental">Each row's arm: 1 for the experimental one, 0 for control.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TwoArms(SurvivalRows rows, ReadOnlySpan<int> experimental)
    {
        if (rows.Start is not null || rows.Weight is not null || rows.Paths is not null)
        {
            throw new ArgumentException("Rows with starts or weights need Cox.Fit.", nameof(rows));
        }

        var (stop, events, stratum) = (rows.Stop, rows.Event, rows.Stratum);
        var slots = new EventSlots(stop, events, stratum);
        var table = counts = new int[slots.Count * Fields];
        for (var i = 0; i < stop.Length; i++)
        {
            var cell = slots.At(stratum is null ? 0 : stratum[i], stop[i]) * Fields + experimental[i];
            table[cell]++;
            table[cell + Deaths] += Unsafe.BitCast<bool, byte>(events[i]);
        }

        for (var s = 0; s < slots.Head.Length - 1; s++)
        {
            int control = 0, treated = 0;
            for (var cell = (slots.Head[s + 1] - 1) * Fields; cell > slots.Head[s] * Fields; cell -= Fields)
            {
                table[cell + Control] = control += table[cell + Control];
                table[cell + Experimental] = treated += table[cell + Experimental];
            }
        }
    }

    /// <summary>Observed minus expected events in the experimental arm, over the hypergeometric standard deviation. NaN if that is 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double LogRank()
    {
        double excess = 0, variance = 0;
        for (var rest = counts.AsSpan(); rest.Length >= Fields; rest = rest[Fields..])
        {
            double control = rest[Control], treated = rest[Experimental];
            double deaths = rest[Deaths + Control] + rest[Deaths + Experimental];
            var n = control + treated;

            // One division serves both sums. Where n is 0 or 1, both terms are 0.
            var inverse = 1 / (n * n * (n - 1) + 1e-300);
            excess += (rest[Deaths + Experimental] * n - deaths * treated) * (n * (n - 1)) * inverse;
            variance += deaths * (n - deaths) * control * treated * inverse;
        }

        return variance > 0 ? excess / Math.Sqrt(variance) : double.NaN;
    }

    /// <summary>The Cox model on arm alone.</summary>
    /// <param name="name">What to call its one term, which holds no values.</param>
    /// <param name="ties">How to treat ties.</param>
    /// <param name="settings">Only the start and whether a variance is wanted matter.</param>
    public Fit Cox(string name, Ties ties, FitSettings settings)
    {
        MakeSteps(ties);
        double[]? warm = settings.Start is { } earlier && earlier.Estimates(0) ? [earlier[0]] : null;
        var maximum = Newton.Maximise(this, warm, () => [0], settings.Variance);
        return new Fit([new Term(name, [])], maximum, maximum.At, settings.Variance ? maximum.Information.Inverse() : null);
    }

    /// <summary>β × the experimental arm's deaths − Σ log(a + b exp β), over the steps' counts at risk a and b.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    double ILikelihood.Evaluate(double[] at, double[] score, double[] information)
    {
        var control = steps!.Vectors(Control);
        var treated = steps.Vectors(Experimental)[..control.Length];
        var ratio = Portable.Exp(Math.Clamp(at[0], -60, 60));
        Vec logs = Vec.Zero, product = Vec.One, expected = Vec.Zero, variance = Vec.Zero;
        for (var i = 0; i < control.Length; i++)
        {
            var risk = treated[i] * ratio;
            var total = control[i] + risk;
            var inverse = Vec.One / total;
            expected += risk * inverse;
            variance += risk * inverse * (control[i] * inverse);

            // Four totals at a time cannot overflow, and share a log.
            product *= total;
            if ((i & 3) == 3 || i == control.Length - 1)
            {
                logs += Lanes.Log(product);
                product = Vec.One;
            }
        }

        score[0] = experimentalDeaths - Lanes.Sum(expected);
        information[0] = Lanes.Sum(variance);
        return Math.Abs(at[0]) > 60 ? double.NegativeInfinity : at[0] * experimentalDeaths - Lanes.Sum(logs);
    }

    /// <summary>A step for each death, in its slot. An empty slot has one control at risk, which adds nothing to any sum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeSteps(Ties ties)
    {
        steps = new Columns(2, counts.Length / Fields);
        var control = steps[Control];
        var treated = steps[Experimental];
        control.Fill(1);
        experimentalDeaths = 0;
        for (var slot = 0; slot < counts.Length / Fields; slot++)
        {
            var cell = counts.AsSpan(slot * Fields, Fields);
            var deaths = cell[Deaths + Control] + cell[Deaths + Experimental];
            experimentalDeaths += cell[Deaths + Experimental];
            for (var k = 0; k < deaths; k++)
            {
                var gone = ties == Ties.Efron ? (double)k / deaths : 0;
                control[slot - k] = cell[Control] - gone * cell[Deaths + Control];
                treated[slot - k] = cell[Experimental] - gone * cell[Deaths + Experimental];
            }
        }
    }
}
