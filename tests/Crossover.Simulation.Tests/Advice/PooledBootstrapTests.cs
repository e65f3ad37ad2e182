using Crossover.Survival;

namespace Crossover.Simulation.Tests.Advice;

public class PooledBootstrapTests
{
    [Fact]
    public void The_limits_of_two_resamples_give_them_back() =>
        Assert.Equal([0.4, 0.9], PooledBootstrap.ResamplesOf(TrialOf(0.5, 0.9, 0.4), 0.95).Select(value => Math.Round(value, 12)));

    /// <summary>
    /// With a bias of one standard error, a 95% interval covers Φ(0.96) − Φ(−2.96); one half as wide as it should be, 2 Φ(0.98) − 1.
    /// </summary>
    [Theory]
    [InlineData(0, 1, 95.0)]
    [InlineData(1, 1, 83.0)]
    [InlineData(0, 0.5, 67.3)]
    public void Coverage_shows_both_a_bias_and_a_bootstrap_that_is_too_narrow(double bias, double width, double coverage)
    {
        var random = new RandomNumbers(1);
        double Near(double value, double deviation) => value * Math.Exp(0.2 * deviation * random.Normal());
        ReplicateEstimate[] trials =
        [
            .. Enumerable.Range(0, 20_000).Select(_ => Near(0.5 * Math.Exp(0.2 * bias), 1))
                .Select(hr => TrialOf(hr, Near(hr, width), Near(hr, width))),
        ];

        Assert.Equal(coverage, Performance.Of(PooledBootstrap.WithLimits(trials, 0.95, isRatio: true), 0.5).Coverage.Value.Value, 1.2);
    }

    private static ReplicateEstimate TrialOf(double estimate, params double[] resamples) =>
        new(estimate, Quantiles.OfSorted([.. resamples.Order()], 0.025), Quantiles.OfSorted([.. resamples.Order()], 0.975));
}
