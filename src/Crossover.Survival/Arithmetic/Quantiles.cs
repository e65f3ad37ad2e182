namespace Crossover.Survival;

/// <summary>Sample quantiles.</summary>
public static class Quantiles
{
    /// <summary>Hyndman and Fan's type 7, R's default: linear between the order statistics. NaN when there are no values.</summary>
    public static double OfSorted(ReadOnlySpan<double> sorted, double chance)
    {
        if (sorted.IsEmpty)
        {
            return double.NaN;
        }

        var position = (sorted.Length - 1) * chance;
        var below = (int)position;
        return position == below || sorted[below] == sorted[below + 1]
            ? sorted[below]
            : sorted[below] + (position - below) * (sorted[below + 1] - sorted[below]);
    }
}
