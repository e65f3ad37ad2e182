using System.Runtime.InteropServices;

namespace Crossover.Sdk;

/// <summary>Clips weights at quantiles and at a cap: those of the hazard ratio, and on their own those of the curves.</summary>
internal static class WeightLimits
{
    // Quantiles need every weight at once, which for paths is one for each patient and switch.
    private const int MostWeightsSorted = 30_000_000;

    public static AdjustedData Apply(AdjustedData data, double truncate, double? cap) => truncate == 0 && cap is null
        ? data
        : data with { Rows = Limit(data, data.Rows, truncate, cap), CurveRows = Limit(data, data.CurveRows!, truncate, cap) };

    /// <summary>An arm's weights, in runs, each with the number of rows that have it.</summary>
    public static IEnumerable<(double[] Weights, int[] Rows)> Tally(AdjustedData data, SurvivalRows weighted, Arm arm, int stride = 1) =>
        weighted.Weight?[data.Layout.RowsOf(arm)] is { } weights
            ? [([.. weights], [.. Enumerable.Repeat(1, weights.Count)])]
            : PathRows.Tally(data, weighted, arm, stride);

    private static SurvivalRows Limit(AdjustedData data, SurvivalRows weighted, double truncate, double? cap)
    {
        var (weights, paths) = (weighted.Weight?.ToArray(), weighted.Paths?.ToArray());
        foreach (var arm in data.Sample.SwitchingArms)
        {
            var (least, most) = truncate > 0 ? Quantiles(Tally(data, weighted, arm), truncate) : (0, double.PositiveInfinity);
            most = Math.Min(most, cap ?? most);
            least = Math.Min(least, most);
            var (first, count) = data.Layout.RowsOf(arm).GetOffsetAndLength(weighted.Count);
            for (var i = first; i < first + count; i++)
            {
                weights?[i] = Math.Clamp(weights[i], least, most);
                paths?[i] = paths[i]!.Between(least, most);
            }
        }

        return weights is null ? weighted with { Paths = paths } : weighted with { Weight = weights };
    }

    /// <summary>The type 7 quantiles at a share from each end.</summary>
    private static (double Least, double Most) Quantiles(IEnumerable<(double[] Weights, int[] Rows)> tally, double share)
    {
        var (values, counts) = (new List<double>(), new List<int>());
        foreach (var (weights, rows) in tally)
        {
            values.AddRange(weights);
            counts.AddRange(rows);
            if (values.Count > MostWeightsSorted)
            {
                throw new AnalysisException("too-many-weights", "This trial has too many distinct weights for `truncate` under a Cox model "
                    + "of switching. Use `cap`, or `switch_model: logistic`.");
            }
        }

        CollectionsMarshal.AsSpan(values).Sort(CollectionsMarshal.AsSpan(counts));
        var last = counts.Sum(count => (long)count) - 1;
        return (At(last * share), At(last * (1 - share)));

        double At(double position)
        {
            var below = (long)position;
            var low = Ranked(below);
            return low + (position - below) * (Ranked(Math.Min(below + 1, last)) - low);
        }

        double Ranked(long rank)
        {
            var k = 0;
            for (long passed = counts[0]; passed <= rank; passed += counts[k])
            {
                k++;
            }

            return values[k];
        }
    }
}
