namespace Crossover.Simulation.Tests;

public sealed class PerformanceTests
{
    private const double None = double.NaN;

    [Fact]
    public void Each_measure_and_its_error_are_as_worked_out_by_hand()
    {
        // Errors −1, 1, 2 and 6: mean 2, variance 26/3. Squared errors 1, 1, 4 and 36: mean 10.5, variance 291.
        var found = Performance.Of([new(9, 8, 10), new(11, 10.5, 13), new(None, None, None), new(12, 7, 14), new(16, 12, 20)], truth: 10);

        var deviation = Math.Sqrt(26.0 / 3);
        Is(12, deviation / 2, found.Mean);
        Is(2, deviation / 2, found.Bias);
        Is(20, 5 * deviation, found.RelativeBias);
        Is(deviation, deviation / Math.Sqrt(6), found.EmpiricalSe);
        Is(10 * deviation, 10 * deviation / Math.Sqrt(6), found.RelativeSe);
        Is(Math.Sqrt(10.5), Math.Sqrt(291) / 2 / (2 * Math.Sqrt(10.5)), found.Rmse);
        Is(50, 25, found.Coverage);
        Is(80, Math.Sqrt(80 * 20 / 5), found.Converged);
        Assert.Equal(4.875, found.IntervalWidth.Value);
    }

    [Fact]
    public void An_interval_with_one_limit_is_open_and_one_with_none_does_not_count()
    {
        var found = Performance.Of([new(9, None, 11), new(9, None, 9.5), new(11, 9, None), new(11, 8, 12), new(10, None, None)], truth: 10);

        Assert.Equal(75, found.Coverage.Value);
        Assert.Equal(4, found.IntervalWidth.Value);
    }

    [Fact]
    public void What_is_not_defined_is_null()
    {
        var never = Performance.Of([new(None, None, None)], truth: 1);
        var once = Performance.Of([new(2, None, None)], truth: 0);

        Assert.Equal((0, null, null), (never.Converged.Value, never.Mean.Value, never.Rmse.Value));
        Assert.Equal(new Measure(2, null), once.Bias);
        Assert.All([once.RelativeBias, once.EmpiricalSe, once.Coverage], measure => Assert.Equal(new Measure(null, null), measure));
    }

    [Fact]
    public void A_relative_bias_has_the_sign_of_the_bias_when_the_truth_is_negative() =>
        Assert.Equal(25, Performance.Of([new(-3, None, None)], truth: -4).RelativeBias.Value);

    private static void Is(double value, double mcse, Measure measure)
    {
        Assert.Equal(value, measure.Value.Value, 1e-12);
        Assert.Equal(mcse, measure.Mcse.Value, 1e-12);
    }
}
