using MathNet.Numerics;

namespace Crossover.Survival.Tests.Arithmetic;

public class PortableTests
{
    private static IEnumerable<double> Between(double low, double high)
    {
        var random = new Random(1);
        return Enumerable.Range(0, 20_000).Select(_ => low + (high - low) * random.NextDouble());
    }

    private static void AssertAgrees(
        Func<double, double> expected, Func<double, double> ours, IEnumerable<double> points, double relative) =>
        Assert.DoesNotContain(points, x => !(Math.Abs(ours(x) - expected(x)) <= relative * Math.Abs(expected(x))));

    [Fact]
    public void Exp_and_log_are_within_two_units_in_the_last_place_of_the_platforms()
    {
        AssertAgrees(Math.Exp, Portable.Exp, [.. Between(-700, 700), .. Between(-1, 1)], 4.5e-16);
        AssertAgrees(Math.Log, Portable.Log, [.. Between(-700, 700).Select(Math.Exp), .. Between(0.5, 2), 5e-324, 1e-310], 4.5e-16);
    }

    [Fact]
    public void Exp_and_log_have_the_usual_edge_cases()
    {
        double[] edges = [double.NaN, double.PositiveInfinity, double.NegativeInfinity, 0, 1e6, -1e6, 710, -745];
        Assert.Equal(edges.Select(Math.Exp), edges.Select(Portable.Exp));
        double[] logEdges = [double.NaN, double.PositiveInfinity, -1, 0, 1];
        Assert.Equal(logEdges.Select(x => Math.Log(x)), logEdges.Select(Portable.Log));
    }

    [Fact]
    public void Small_arguments_keep_their_digits()
    {
        AssertAgrees(x => x + x * x / 2, Portable.ExpM1, Between(-1e-9, 1e-9), 4.5e-16);
        AssertAgrees(x => x - x * x / 2, Portable.Log1P, Between(-1e-9, 1e-9), 9e-16);
    }

    [Fact]
    public void Vectors_give_the_same_bits_as_single_numbers()
    {
        AssertAgrees(Portable.Exp, x => Lanes.Exp(Lanes.All(x))[5], Between(-700, 700), 0);
        AssertAgrees(Portable.Log, x => Lanes.Log(Lanes.All(x))[2], Between(-700, 700).Select(Math.Exp), 0);
    }

    [Fact]
    public void Log_gamma_agrees_with_MathNet() =>
        Assert.DoesNotContain(
            Between(0.01, 200), x => !(Math.Abs(Portable.LogGamma(x) - SpecialFunctions.GammaLn(x)) < 2e-14 * (1 + x * 5)));

    [Fact]
    public void The_normal_distribution_agrees_with_MathNet_far_into_the_tails()
    {
        AssertAgrees(z => SpecialFunctions.Erfc(-z / Math.Sqrt(2)) / 2, Normal.Cdf, Between(-30, 8), 1e-12);
        AssertAgrees(z => z, z => Normal.Quantile(Normal.Cdf(z)), [.. Between(-30, -0.01), .. Between(0.01, 3)], 1e-12);
        Assert.Equal(1.959963984540054, Normal.Critical(0.95), 14);
    }

    [Fact]
    public void The_vector_tail_of_the_normal_agrees_with_the_scalar_one()
    {
        AssertAgrees(z => Math.Log(Normal.Cdf(-z)), z => Normal.Tail(Lanes.All(z)).LogSurvival[0], Between(-3, 30), 1e-12);
        AssertAgrees(
            z => MathNet.Numerics.Distributions.Normal.PDF(0, 1, z) / Normal.Cdf(-z), z =>
                Normal.Tail(Lanes.All(z)).Hazard[0], Between(-30, 30), 1e-12);
    }
}
