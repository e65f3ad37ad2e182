namespace Crossover.Simulation;

/// <summary>
/// The coverage of a percentile bootstrap, without a whole bootstrap in each simulated trial: the warp-speed method of Giacomini, Politis
/// and White (2013). Each trial is resampled twice, the resamples' deviations from their own trial's estimate are pooled over the trials,
/// and each trial's interval is its estimate moved by the quantiles of that pool.
/// </summary>
internal static class PooledBootstrap
{
    public const int Resamples = 2;

    /// <summary>
    /// The pool's quantiles are estimated too, from twice as many values as the coverage, which adds half to its variance.
    /// </summary>
    public static readonly double ErrorFactor = Math.Sqrt(1 + 1.0 / Resamples);

    /// <param name="trials">Each trial's estimate, with the percentile limits of its two resamples.</param>
    /// <param name="level">The confidence level of those limits, and of the new ones.</param>
    /// <param name="isRatio">Whether deviations multiply rather than add.</param>
    public static ReplicateEstimate[] WithLimits(IReadOnlyList<ReplicateEstimate> trials, double level, bool isRatio)
    {
        double[] pool =
        [
            .. trials.SelectMany(trial => ResamplesOf(trial, level).Select(value => isRatio ? value / trial.Value : value - trial.Value))
                .Where(double.IsFinite)
                .Order(),
        ];
        var tail = (1 - level) / 2;
        double Limit(double estimate, double chance) =>
            Quantile(pool, chance) is var deviation && isRatio ? estimate * deviation : estimate + deviation;

        return [.. trials.Select(trial => trial with { Lower = Limit(trial.Value, tail), Upper = Limit(trial.Value, 1 - tail) })];
    }

    /// <summary>The percentile limits of two values lie a tail's share of their distance inside each, and so give both back.</summary>
    public static double[] ResamplesOf(ReplicateEstimate trial, double level)
    {
        var (middle, half) = ((trial.Lower + trial.Upper) / 2, (trial.Upper - trial.Lower) / (2 * level));
        return [middle - half, middle + half];
    }

    private static double Quantile(double[] sorted, double chance) =>
        sorted.Length == 0 ? double.NaN : sorted[(int)Math.Round((sorted.Length - 1) * chance)];
}
