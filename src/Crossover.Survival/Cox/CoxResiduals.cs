namespace Crossover.Survival;

/// <summary>Residuals of a <see cref="PartialLikelihood"/> where it was last evaluated.</summary>
internal static class CoxResiduals
{
    /// <summary>w (δ − the row's cumulative hazard).</summary>
    public static ArraySegment<double> Martingale(PartialLikelihood cox)
    {
        var residuals = Scratch.Column<double>(cox.Sets.RowCount);
        var expected = cox.Expected;
        for (var i = 0; i < residuals.Count; i++)
        {
            residuals[i] = -expected[i];
        }

        foreach (var i in cox.Sets.EventRows.Span)
        {
            residuals[i] += cox.Sets.Weight[i];
        }

        return residuals;
    }

    /// <summary>Each row's part of the score: ∫ w (x − x̄) dM. A tied event meets the mean of x̄ over its time's steps.</summary>
    public static Columns Scores(PartialLikelihood cox)
    {
        var (exit, weight) = (cox.Sets.Exit, cox.Sets.Weight);
        var deaths = DeathsBySlot(cox);
        var expectedMeans = cox.ExpectedTimes(cox.Means);
        var scores = new Columns(cox.X.Count, cox.Sets.RowCount);
        for (var j = 0; j < scores.Count; j++)
        {
            var score = scores[j];
            var x = cox.X[j];
            Lanes.Multiply(Lanes.Of(cox.Expected), cox.X.Vectors(j), scores.Vectors(j));
            var expectedMean = expectedMeans[j + 1];
            for (var i = 0; i < cox.Sets.RowCount; i++)
            {
                score[i] = expectedMean[i] - score[i];
            }

            var mean = MeanOverTies(cox.Means[j + 1], deaths);
            foreach (var i in cox.Sets.EventRows.Span)
            {
                score[i] += weight[i] * (x[i] - mean[exit[i]]);
            }
        }

        return scores;
    }

    /// <summary>The score for adding g(t) × the first term, over its standard deviation given the other coefficients.</summary>
    public static double TrendZ(PartialLikelihood cox, SurvivalRows rows, Maximum maximum)
    {
        var (exit, size) = (cox.Sets.Exit, cox.X.Count);
        var deaths = DeathsBySlot(cox);
        var curve = KaplanMeier.ByStratum(new SurvivalRows(rows.Stop, rows.Event) { Start = rows.Start })[0];

        // g is 1 − S just before the event. Its columns here are g and g².
        var g = new Columns(2, deaths.Length);
        var mean = MeanOverTies(cox.Means[1], deaths);
        var score = 0.0;
        foreach (var i in cox.Sets.EventRows.Span)
        {
            g[0][exit[i]] = 1 - curve.At(rows.Stop[i] * (1 - 1e-9) - double.Epsilon);
            score += g[0][exit[i]] * cox.Sets.Weight[i] * (cox.X[0][i] - mean[exit[i]]);
        }

        for (var slot = 0; slot < deaths.Length; slot++)
        {
            g[0].Slice(slot + 1 - deaths[slot], deaths[slot]).Fill(g[0][slot]);
        }

        Lanes.Multiply(g.Vectors(0), g.Vectors(0), g.Vectors(1));
        var expected = cox.ExpectedTimes(g);
        var (mixed, own) = (Information(0), Information(1));
        double[] explained = [.. mixed];
        maximum.Information.Solve(explained);
        var variance = own[0] - mixed.Zip(explained, (a, b) => a * b).Sum();
        return variance > 1e-9 * own[0] ? score / Math.Sqrt(variance) : double.NaN;

        // The first column of the information, with every step multiplied by a power of g.
        double[] Information(int power)
        {
            var matrix = new double[size * size];
            cox.X.AddProducts(0, size, expected.Vectors(power), 1, matrix);
            Lanes.Multiply(Lanes.Of(cox.StepWeight), g.Vectors(power), g.Vectors(power));
            cox.Means.AddProducts(1, size, g.Vectors(power), -1, matrix);
            return [.. matrix.Where((_, cell) => cell % size == 0)];
        }
    }

    private static int[] DeathsBySlot(PartialLikelihood cox)
    {
        var deaths = new int[cox.Sets.Slots.Count];
        foreach (var i in cox.Sets.EventRows.Span)
        {
            deaths[cox.Sets.Exit[i]]++;
        }

        return deaths;
    }

    private static double[] MeanOverTies(ReadOnlySpan<double> byStep, int[] deaths)
    {
        var mean = new double[deaths.Length];
        for (var slot = 0; slot < deaths.Length; slot++)
        {
            for (var k = 0; k < deaths[slot]; k++)
            {
                mean[slot] += byStep[slot - k] / deaths[slot];
            }
        }

        return mean;
    }
}
