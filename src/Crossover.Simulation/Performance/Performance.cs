namespace Crossover.Simulation;

/// <summary>
/// The measures of Morris, White and Crowther (2019), with their Monte Carlo standard errors. Replicates that failed count against
/// <see cref="Converged"/> and are left out of the rest. Relative figures, coverage and convergence are percentages.
/// </summary>
internal sealed record Performance(
    Measure Mean,
    Measure Bias,
    Measure RelativeBias,
    Measure EmpiricalSe,
    Measure RelativeSe,
    Measure Rmse,
    Measure RelativeRmse,
    Measure Coverage,
    Measure IntervalWidth,
    Measure Converged)
{
    /// <param name="replicates">Every replicate, in order. It is read several times, and never copied.</param>
    /// <param name="truth">The true value.</param>
    public static Performance Of(IEnumerable<ReplicateEstimate> replicates, double truth)
    {
        var converged = replicates.Where(replicate => !double.IsNaN(replicate.Value));
        var estimates = Sample.Of(converged.Select(replicate => replicate.Value));
        var squaredErrors = Sample.Of(converged.Select(replicate => (replicate.Value - truth) * (replicate.Value - truth)));
        var widths = Sample.Of(converged.Select(replicate => replicate.Upper - replicate.Lower).Where(double.IsFinite));

        var bias = Measure.Of(estimates.Mean - truth, estimates.StandardError);
        var spread = Measure.Of(estimates.Deviation, estimates.Deviation / Math.Sqrt(2.0 * (estimates.Count - 1)));
        var rmse = Measure.Of(Math.Sqrt(squaredErrors.Mean), squaredErrors.StandardError / (2 * Math.Sqrt(squaredErrors.Mean)));
        var intervals = converged.Where(replicate => replicate.HasInterval);
        return new(
            Measure.Of(estimates.Mean, estimates.StandardError),
            bias,
            bias.PercentOf(truth),
            spread,
            spread.PercentOf(truth),
            rmse,
            rmse.PercentOf(truth),
            Percentage(intervals.Count(replicate => replicate.Covers(truth)), intervals.Count()),
            Measure.Of(widths.Mean, widths.StandardError),
            Percentage(estimates.Count, replicates.Count()));
    }

    private static Measure Percentage(int part, int whole)
    {
        var percent = 100.0 * part / whole;
        return Measure.Of(percent, Math.Sqrt(percent * (100 - percent) / whole));
    }
}

/// <summary>One replicate's estimate and limits, each NaN where there is none.</summary>
internal readonly record struct ReplicateEstimate(double Value, double Lower, double Upper)
{
    public bool HasInterval => !double.IsNaN(Lower) || !double.IsNaN(Upper);

    /// <summary>An interval with one limit only is open on the other side.</summary>
    public bool Covers(double truth) => !(Lower > truth) && !(Upper < truth);
}

/// <summary>The size, mean and standard deviation of some numbers, summed in their order. What is not defined is NaN.</summary>
internal readonly record struct Sample(int Count, double Mean, double Deviation)
{
    public double StandardError => Deviation / Math.Sqrt(Count);

    public static Sample Of(IEnumerable<double> values)
    {
        var (count, sum) = values.Aggregate((Count: 0, Sum: 0.0), (total, value) => (total.Count + 1, total.Sum + value));
        var mean = sum / count;
        var squares = values.Aggregate(0.0, (total, value) => total + (value - mean) * (value - mean));
        return new(count, mean, count < 2 ? double.NaN : Math.Sqrt(squares / (count - 1)));
    }
}
