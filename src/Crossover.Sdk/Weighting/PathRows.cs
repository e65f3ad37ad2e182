using static Crossover.Survival.SurvivalTime;

namespace Crossover.Sdk;

/// <summary>
/// The rows that data with <see cref="WeightPath"/>s stand for: each patient's intervals split at every death time, with the weight at each
/// piece's end.
/// </summary>
internal static class PathRows
{
    // More would take several gigabytes, and as much again for each thread of a bootstrap.
    private const int MostRows = 50_000_000;

    /// <summary>The distinct times of deaths in either arm, rising.</summary>
    public static double[] DeathTimes(AdjustedData data)
    {
        double[] times = [.. data.Rows.Stop.Where((_, row) => data.Rows.Event[row]).Distinct()];
        Array.Sort(times);
        return times;
    }

    /// <summary>Those rows, with neighbours of equal weight joined. There can be one for each patient and switch.</summary>
    public static AdjustedData Expand(AdjustedData data)
    {
        if (data.Rows.Paths!.Sum(path => (long)(path?.LastStep ?? 0)) > MostRows)
        {
            throw new AnalysisException("too-many-weights", "Under a Cox model of switching, extrapolating or exporting takes a row for "
                + $"each patient and switch, and this trial has over {MostRows / 1_000_000} million. Use `switch_model: logistic`.");
        }

        var deaths = DeathTimes(data);
        var rows = new RowBuilder(data.Sample, data.Rows.Count, 4 * data.Rows.Count, weighted: true);
        for (var i = 0; i < data.Rows.Count; i++)
        {
            var (patient, end) = (data.Layout.Patients[i], data.Rows.Stop[i]);
            rows.Next(patient);
            if (data.Rows.Paths![i] is not { } path)
            {
                rows.Add(SurvivalRows.FromOutset, end, data.Rows.Event[i]);
                continue;
            }

            var (weights, curveWeights) = (path.Weights(), data.CurveRows!.Paths![i]!.Weights());
            var start = SurvivalRows.FromOutset;
            for (var step = 0; step < path.LastStep; step++)
            {
                // A step's row ends with the last piece that ends in it, if any does.
                var next = path.Clock.Times[step];
                var stop = Math.Max(
                    patient.StartOf(patient.IntervalContaining(next)), CountBefore(deaths, next) is > 0 and var n ? deaths[n - 1] : start);
                if (stop > start)
                {
                    rows.Add(start, stop, dies: false, isAfter: false, weights[step], curveWeights[step]);
                    start = stop;
                }
            }

            rows.Add(start, end, data.Rows.Event[i], isAfter: false, weights[^1], curveWeights[^1]);
        }

        return rows.Build(isSplit: false);
    }
}
