using MathNet.Numerics.Distributions;

namespace Crossover.Survival.Tests.Arithmetic;

public class RandomNumbersTests
{
    private static readonly Dictionary<string, (Func<RandomNumbers, double> Draw, Func<double, double> Cdf)> Variates = new()
    {
        ["uniform"] = (random => random.Uniform(), x => x),
        ["whole"] = (random => random.Below(7) + random.Uniform(), x => x / 7),
        ["exponential"] = (random => random.Exponential(), x => Exponential.CDF(1, x)),
        ["normal"] = (random => random.Normal(), x => MathNet.Numerics.Distributions.Normal.CDF(0, 1, x)),
        ["gamma 0.4"] = (random => random.Gamma(0.4), x => Gamma.CDF(0.4, 1, x)),
        ["gamma 7"] = (random => random.Gamma(7), x => Gamma.CDF(7, 1, x)),
        ["beta"] = (random => random.Beta(5, 10), x => Beta.CDF(5, 10, x)),
    };

    public static TheoryData<string> Names => [.. Variates.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void Variates_pass_Kolmogorovs_test(string name)
    {
        const int Count = 50_000;
        var random = new RandomNumbers(1, 0, name);
        var chances = Enumerable.Range(0, Count).Select(_ => Variates[name].Cdf(Variates[name].Draw(random))).Order();
        Assert.InRange(chances.Select((chance, k) => Math.Abs(chance - (k + 0.5) / Count)).Max() * Math.Sqrt(Count), 0, 1.95);
    }

    [Fact]
    public void A_stream_follows_from_its_seed_index_and_purpose_and_from_each_of_them()
    {
        RandomNumbers[] streams = [new(1, 2, "a"), new(1, 2, "a"), new(2, 1, "a"), new(1, 3, "a"), new(1, 2, "b")];
        double[] firsts = [.. streams.Select(stream => stream.Uniform())];
        Assert.Equal(firsts[0], firsts[1]);
        Assert.Equal(4, firsts.Distinct().Count());
    }
}
