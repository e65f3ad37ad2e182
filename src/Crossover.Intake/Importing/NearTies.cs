using System.Globalization;

namespace Crossover.Intake;

/// <summary>Makes one time of those that differ only by floating-point noise, such as 0.3 and 0.1 + 0.2, across all columns.</summary>
internal static class NearTies
{
    public const double Tolerance = 1e-9;

    /// <summary>Changes the columns in place, and says how many distinct values were replaced.</summary>
    public static int Merge(IReadOnlyList<double[]> columns)
    {
        var replacements = Replacements(SortedDistinct(columns));
        foreach (var column in replacements.Count > 0 ? columns : [])
        {
            for (var row = 0; row < column.Length; row++)
            {
                column[row] = replacements.GetValueOrDefault(column[row], column[row]);
            }
        }

        return replacements.Count;
    }

    private static double[] SortedDistinct(IReadOnlyList<double[]> columns)
    {
        var distinct = new HashSet<double>();
        foreach (var column in columns)
        {
            for (var row = 0; row < column.Length; row++)
            {
                if (column[row] > 0 && (row == 0 || column[row] != column[row - 1]))
                {
                    distinct.Add(column[row]);
                }
            }
        }

        var times = distinct.ToArray();
        Array.Sort(times);
        return times;
    }

    /// <summary>A run of close times becomes the one with the fewest digits, which is the one that a person wrote.</summary>
    private static Dictionary<double, double> Replacements(double[] times)
    {
        var replacements = new Dictionary<double, double>();
        for (int first = 0, end = 1; first < times.Length; first = end++)
        {
            while (end < times.Length && times[end] - times[first] <= Tolerance * times[end])
            {
                end++;
            }

            if (end - first > 1)
            {
                var run = times[first..end];
                var kept = run.MinBy(time => time.ToString(CultureInfo.InvariantCulture).Length);
                foreach (var time in run.Where(time => time != kept))
                {
                    replacements[time] = kept;
                }
            }
        }

        return replacements;
    }
}
