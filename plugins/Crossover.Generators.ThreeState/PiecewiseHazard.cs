namespace Crossover.Generators.ThreeState;

/// <summary>A hazard that is constant from each start to the next, and from the last one for ever.</summary>
internal sealed class PiecewiseHazard
{
    private readonly double[] starts;
    private readonly double[] rates;
    private readonly double[] cumulative;

    /// <param name="starts">Rising times, the first of them 0.</param>
    /// <param name="rates">The hazard from each on.</param>
    public PiecewiseHazard(double[] starts, double[] rates)
    {
        this.starts = starts;
        this.rates = rates;
        cumulative = new double[starts.Length];
        for (var step = 1; step < starts.Length; step++)
        {
            cumulative[step] = cumulative[step - 1] + rates[step - 1] * (starts[step] - starts[step - 1]);
        }
    }

    public static PiecewiseHazard Never { get; } = new([0], [0]);

    public IReadOnlyList<double> Starts => starts;

    public double Rate(double time) => rates[LastAtOrBelow(starts, time)];

    public double Cumulative(double time)
    {
        var step = LastAtOrBelow(starts, time);
        return cumulative[step] + rates[step] * (time - starts[step]);
    }

    /// <summary>The time at which the cumulative hazard reaches <paramref name="level"/>; infinite if it never does.</summary>
    public double TimeAt(double level)
    {
        var step = LastAtOrBelow(cumulative, level);
        return rates[step] == 0 ? double.PositiveInfinity : starts[step] + (level - cumulative[step]) / rates[step];
    }

    /// <summary>The hazard that lies <paramref name="share"/> of the way to <paramref name="other"/>, on the log scale.</summary>
    public PiecewiseHazard Towards(PiecewiseHazard other, double share)
    {
        double[] all = [.. starts.Union(other.starts).Order()];
        return new(all, [.. all.Select(start => Portable.Pow(Rate(start), 1 - share) * Portable.Pow(other.Rate(start), share))]);
    }

    internal static int LastAtOrBelow(double[] rising, double value)
    {
        var index = rising.Length - 1;
        while (index > 0 && rising[index] > value)
        {
            index--;
        }

        return index;
    }
}
