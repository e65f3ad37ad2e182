using static Crossover.Survival.SurvivalTime;

namespace Crossover.Sdk;

/// <summary>
/// The rows that data with <see cref="WeightPath"/>s stand for: each patient's intervals split at every death time, with the weight at each
/// piece's end.
/// </summary>
internal static class PathRows
{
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

    /// <summary>For each patient of the arm, the weight in each step and how many of those rows have it.</summary>
    /// <param name="data">The data.</param>
    /// <param name="weighted">Their rows with one kind of weight.</param>
    /// <param name="arm">The arm.</param>
    /// <param name="stride">
    /// Above 1, that many steps are pooled, at the weight of the middle one. The last step always stands alone.
    /// </param>
    public static IEnumerable<(double[] Weights, int[] Rows)> Tally(AdjustedData data, SurvivalRows weighted, Arm arm, int stride)
    {
        var deaths = DeathTimes(data);
        var deathsBefore = new Dictionary<WeightClock, int[]>();
        var (first, count) = data.Layout.RowsOf(arm).GetOffsetAndLength(data.Rows.Count);
        for (var i = first; i < first + count; i++)
        {
            var (patient, end, path) = (data.Layout.Patients[i], data.Rows.Stop[i], weighted.Paths![i]!);
            if (!deathsBefore.TryGetValue(path.Clock, out var before))
            {
                // A death at time 0 ends no piece.
                double[] starts = [0, .. path.Clock.Times];
                deathsBefore[path.Clock] = before = [.. starts.Select(time => CountBefore(deaths, Math.Max(time, double.Epsilon)))];
            }

            var rows = new int[(path.LastStep + stride - 1) / stride + 1];
            for (var pool = 0; pool < rows.Length - 1; pool++)
            {
                rows[pool] = before[Math.Min((pool + 1) * stride, path.LastStep)] - before[pool * stride];
            }

            // The last piece ends with the patient, whether or not that is at a death.
            rows[^1] = Math.Max(0, CountBefore(deaths, end) - before[path.LastStep]) + 1;
            for (var k = 0; patient.StopOf(k) < end; k++)
            {
                var step = path.Clock.StepAt(patient.StopOf(k));
                rows[step == path.LastStep ? ^1 : step / stride] += Array.BinarySearch(deaths, patient.StopOf(k)) < 0 ? 1 : 0;
            }

            var weights = stride == 1
                ? path.Weights()
                : [.. rows.Select((_, pool) => path.At(Math.Min(pool * stride + stride / 2, path.LastStep)))];
            yield return (weights, rows);
        }
    }
}
