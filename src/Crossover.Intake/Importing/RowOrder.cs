namespace Crossover.Intake;

/// <summary>
/// Sorts millions of rows in time that grows linearly: they are dealt to their groups, and only each small group is sorted.
/// </summary>
internal static class RowOrder
{
    /// <summary>The rows by group, then by time, then as they came. Rows in the group -1 are left out.</summary>
    public static int[] By(int[] groupOf, int groups, Func<int, double> timeOf)
    {
        var next = new int[groups + 1];
        foreach (var group in groupOf)
        {
            next[group + 1] += group >= 0 ? 1 : 0;
        }

        for (var group = 0; group < groups; group++)
        {
            next[group + 1] += next[group];
        }

        var order = new int[next[groups]];
        for (var row = 0; row < groupOf.Length; row++)
        {
            if (groupOf[row] >= 0)
            {
                order[next[groupOf[row]]++] = row;
            }
        }

        Comparison<int> byTime = (a, b) => timeOf(a).CompareTo(timeOf(b)) is not 0 and var sign ? sign : a.CompareTo(b);
        for (int group = 0, first = 0; group < groups; first = next[group++])
        {
            SortUnlessSorted(order.AsSpan(first..next[group]), byTime);
        }

        return order;
    }

    private static void SortUnlessSorted(Span<int> rows, Comparison<int> comparison)
    {
        for (var at = 1; at < rows.Length; at++)
        {
            if (comparison(rows[at - 1], rows[at]) > 0)
            {
                rows.Sort(comparison);
                return;
            }
        }
    }
}
