namespace Crossover.Survival.Tests.Kernels;

public class RegressionTests
{
    private static readonly FitSettings Usual = new();

    [Theory]
    [InlineData(AftDistribution.Weibull)]
    [InlineData(AftDistribution.Exponential)]
    [InlineData(AftDistribution.Lognormal)]
    [InlineData(AftDistribution.Loglogistic)]
    public void An_accelerated_failure_time_fit_maximises_the_plain_likelihood_in_any_unit(AftDistribution distribution)
    {
        var (rows, terms) = MadeRows.Of(1, tied: false, weighted: true);
        var fit = Aft.Fit(rows, terms, distribution, Usual);
        double[] theta = [fit[0], fit[1], fit.Intercept, Math.Log(fit.Scale)];
        Plain.AssertMaximises(
            at => Plain.AftLikelihood(rows, terms, distribution, at),
            distribution == AftDistribution.Exponential ? theta[..3] : theta,
            fit);

        var inSeconds = Aft.Fit(
            rows with { Stop = rows.Stop.Select(time => time * 3e7).ToArray() }, terms, distribution, Usual with { Start = fit });
        Assert.Equal(fit[0], inSeconds[0], 1e-10);
    }

    [Fact]
    public void A_group_with_no_events_has_an_infinite_time_ratio()
    {
        var rows = new SurvivalRows([1, 2, 3, 4, 5, 6], [true, false, true, false, true, false]);
        Assert.All(Enum.GetValues<AftDistribution>(), distribution =>
            Assert.False(Aft.Fit(rows, [new("spared", [0, 1, 0, 1, 0, 1])], distribution, Usual).Estimates(0)));
    }

    [Fact]
    public void A_logistic_fit_maximises_the_plain_likelihood()
    {
        var (rows, terms) = MadeRows.Of(2, count: 2500);
        var fit = Logistic.Fit(rows.Event, terms, Usual);
        Plain.AssertMaximises(at => Plain.LogisticLikelihood([.. rows.Event], terms, at), [fit[0], fit[1], fit.Intercept], fit);
        Assert.Equal(Math.Exp(fit.Intercept + fit[0] * terms[0].Values[^1] + fit[1] * terms[1].Values[^1]), fit.Odds()[^1], 1e-12);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(4)]
    public void Under_separation_Firths_penalty_adds_a_half_to_each_cell(int exposed)
    {
        bool[] outcome = [true, true, false, false, false, .. new bool[exposed]];
        Term[] terms = [new("exposed", [.. outcome.Select((_, i) => i < 5 ? 0.0 : 1)])];
        Assert.Equal(TermStatus.Infinite, Logistic.Fit(outcome, terms, Usual).Status[0]);
        Assert.Equal(Math.Log(0.5 / (exposed + 0.5) / (2.5 / 3.5)), Logistic.Fit(outcome, terms, Usual with { Firth = true })[0], 1e-5);
    }

    [Fact]
    public void A_natural_spline_is_straight_beyond_its_outer_knots_and_counts_a_knot_once()
    {
        Assert.Equal([1, 3, 5, 7], NaturalSpline.Knots([1, 2, 3, 4, 5, 6, 7], 3));
        Assert.Equal([1, 9], NaturalSpline.Knots([1, 1, 1, 1, 1, 9], 3));
        Assert.All(NaturalSpline.Terms("t", new double[] { -2, -1, 0, 8, 9, 10, 3, 4, 5 }, [1, 3, 5, 7])[1..], term =>
        {
            Assert.Equal(0, Bend(term, 0), 1e-12);
            Assert.Equal(0, Bend(term, 3), 1e-12);
            Assert.NotEqual(0, Bend(term, 6), 1e-3);
        });

        static double Bend(Term term, int first) => term.Values[first] - 2 * term.Values[first + 1] + term.Values[first + 2];
    }
}
