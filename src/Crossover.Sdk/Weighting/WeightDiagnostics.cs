namespace Crossover.Sdk;

/// <summary>The spread of the weights, overall and over time.</summary>
internal static class WeightDiagnostics
{
    private const double Extreme = 10;
    private const int Points = 40;

    public static void Report(AdjustedData data, Arm[] arms, string remedy)
    {
        var sample = data.Sample;
        if (data.Rows.Weight is { } weights && !weights.All(double.IsFinite))
        {
            throw new AnalysisException(
                "extreme-weights", $"Some weights are infinite: the model gives what happened no chance at all. {remedy}");
        }

        if (!sample.WantsDiagnostics)
        {
            return;
        }

        var rows = new List<TableRow>();
        foreach (var arm in arms)
        {
            var own = Summary(data, data.Rows, arm);
            rows.Add(own.Row(Words.Capitalised(Words.Of(arm))));
            var curves = data is { CurveRows: { } curveRows, After: null } ? Summary(data, curveRows, arm) : own;
            if (curves != own)
            {
                rows.Add(curves.Row($"{Words.Capitalised(Words.Of(arm))}, for the curves"));
            }

            if (own.Largest > Extreme)
            {
                sample.Warn("extreme-weights", $"The largest weight in {sample.Describe(arm)} is {Words.Number(own.Largest)}, so a few "
                    + $"patients stand for many, and the result is unstable and may be biased. {remedy}");
            }
            else if (curves.Largest > Extreme)
            {
                sample.Warn("extreme-curve-weights", $"The curves use weights that are not stabilised, and in {sample.Describe(arm)} the "
                    + $"largest is {Words.Number(curves.Largest)}. The hazard ratio is not affected, but that arm's late survival, median "
                    + "and means rest on a few patients. Bootstrap them, or shorten `horizon`.");
            }
        }

        sample.Show(() => new Table("weights", "The weights", ["Arm", "Smallest", "Mean", "Largest", "Coefficient of variation"], rows)
        {
            Note = "Over all of the arm's weighted rows. The wider the spread, the fewer patients carry the result."
                + (Stride(data) > 1
                    ? $" With so many switches, each patient's weight was read once in {Stride(data)} of them, and at the end."
                    : ""),
        });
        if (data.CurveRows is not null)
        {
            sample.Show(() => new Chart(
                "weights-over-time", "Weights over time", $"Time ({sample.Unit})", "Weight", [.. arms.Select(arm => OverTime(data, arm))])
            {
                YMarkers = [new Marker(1, "")],
                Note = "The mean and the range among patients at risk. Stabilised weights should keep a mean near 1.",
            });
        }
    }

    /// <summary>Reading every weight of a very large trial would take time that is quadratic in the patients.</summary>
    private static int Stride(AdjustedData data) => data.Rows.Paths?.Max(path => path?.LastStep) is > 1000 and var steps ? steps / 100 : 1;

    /// <summary>An arm's weights, in runs, each with the number of rows that have it.</summary>
    private static IEnumerable<(double[] Weights, int[] Rows)> Tally(AdjustedData data, SurvivalRows weighted, Arm arm, int stride) =>
        weighted.Weight?[data.Layout.RowsOf(arm)] is { } weights
            ? [([.. weights], [.. Enumerable.Repeat(1, weights.Count)])]
            : StepRows.Of(data, weighted, arm).Select(patient => patient.Tally(stride));

    private static Spread Summary(AdjustedData data, SurvivalRows weighted, Arm arm)
    {
        double count = 0, sum = 0, squares = 0, smallest = double.PositiveInfinity, largest = 0;
        foreach (var (weights, rows) in Tally(data, weighted, arm, Stride(data)))
        {
            for (var k = 0; k < weights.Length; k++)
            {
                if (rows[k] > 0)
                {
                    var weight = weights[k];
                    (count, sum, squares) = (count + rows[k], sum + rows[k] * weight, squares + rows[k] * weight * weight);
                    (smallest, largest) = (double.MinNative(smallest, weight), double.MaxNative(largest, weight));
                }
            }
        }

        var mean = sum / count;
        return new Spread(smallest, mean, largest, Math.Sqrt(Math.Max(0, squares - sum * mean) / (count - 1)) / mean);
    }

    private static Series OverTime(AdjustedData data, Arm arm)
    {
        var rows = data.Rows;
        var (first, count) = data.Layout.RowsOf(arm).GetOffsetAndLength(rows.Count);
        var end = rows.Stop[data.Layout.RowsOf(arm)].Max();
        double[] times = [.. Enumerable.Range(0, Points + 1).Select(k => end * ((double)k / Points))];
        var atRisk = Array.ConvertAll(times, time => Enumerable.Range(first, count)
            .Where(i => time <= rows.Stop[i] && !(rows.Start?[i] >= time))
            .Select(i => rows.Paths?[i] is { } path ? path.At(path.Clock.StepAt(time)) : rows.Weight!.Value[i])
            .DefaultIfEmpty(double.NaN)
            .ToArray());
        return new Series($"Mean, {Words.Of(arm)} arm", SeriesKind.Line, times, [.. atRisk.Select(all => all.Sum() / all.Length)])
        {
            Lower = [.. atRisk.Select(all => all.Min())],
            Upper = [.. atRisk.Select(all => all.Max())],
        };
    }

    private sealed record Spread(double Smallest, double Mean, double Largest, double Variation)
    {
        public TableRow Row(string label) => new(label, [Smallest, Mean, Largest, Variation]);
    }
}
