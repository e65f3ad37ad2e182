using MathNet.Numerics.LinearAlgebra;

namespace Crossover.Survival.Tests.Kernels;

public class CoxTests
{
    private static readonly FitSettings Usual = new();

    [Theory]
    [InlineData(Ties.Efron, false, false, false, 1)]
    [InlineData(Ties.Efron, true, false, false, 3)]
    [InlineData(Ties.Efron, true, true, true, 2)]
    [InlineData(Ties.Breslow, true, true, true, 2)]
    public void The_fit_maximises_the_plain_partial_likelihood(Ties ties, bool tied, bool intervals, bool weighted, int strata)
    {
        var (rows, terms) = MadeRows.Of(1, tied: tied, intervals: intervals, weighted: weighted, strata: strata);
        var fit = Cox.Fit(rows, terms, ties, Usual);
        Plain.AssertMaximises(beta => Plain.PartialLikelihood(rows, terms, ties, beta), [fit[0], fit[1]], fit);
    }

    [Fact]
    public void Three_patients_give_the_answer_worked_out_by_hand()
    {
        // Deaths in the order x = 1, 0, 1 have the likelihood r / ((2r + 1)(r + 1)), which is greatest at r = 1 / √2.
        var fit = Cox.Fit(new SurvivalRows([0, 1, 2], [true, true, true]), [new("x", [1, 0, 1])], Ties.Efron, Usual);
        Assert.Equal(1 / Math.Sqrt(2), Math.Exp(fit[0]), 12);
    }

    [Theory]
    [InlineData(Ties.Efron, 1)]
    [InlineData(Ties.Efron, 4)]
    [InlineData(Ties.Breslow, 4)]
    public void Counts_of_two_arms_give_the_general_model_and_the_plain_log_rank_test(Ties ties, int strata)
    {
        var (rows, terms) = MadeRows.Of(2, count: 300, strata: strata);
        var arms = new TwoArms(terms[0].Values.Select(arm => (int)arm).ToArray(), rows.Stratum);
        var (fast, general) = (arms.Cox(rows, ties, Usual), Cox.Fit(rows, terms[..1], ties, Usual));
        Assert.Equal(general[0], fast[0], 1e-11);
        Assert.Equal(general.StandardError(0), fast.StandardError(0), 1e-8);
        Assert.Equal(Plain.LogRank(rows, [.. terms[0].Values]), arms.LogRank(rows), 1e-11);
    }

    [Fact]
    public void Two_arms_that_are_asked_again_and_again_forget_their_earlier_times()
    {
        var (rows, terms) = MadeRows.Of(7, count: 400);
        int[] arm = [.. terms[0].Values.Select(value => (int)value)];
        var arms = new TwoArms(arm, null);

        // Small moves, large ones, and one time so late that all the others fall in one bucket.
        Assert.All([1, 1.001, 1.01, 0.2, 5, 1e9, 1], factor =>
        {
            var moved =
                rows with { Stop = rows.Stop.Select((t, i) => (factor > 10 ? i == 0 : arm[i] == 1) ? (t + 1) * factor : t).ToArray() };
            Assert.Equal(Plain.LogRank(moved, [.. terms[0].Values]), arms.LogRank(moved), 1e-11);
            Assert.All(arms.Curves(moved).Zip(KaplanMeier.ByStratum(moved with { Stratum = arm })), pair =>
            {
                Assert.Equal(pair.Second.Times, pair.First.Times);
                Assert.Equal(pair.Second.Survival, pair.First.Survival);
                Assert.Equal(pair.Second.End, pair.First.End);
            });
        });
    }

    [Fact]
    public void The_sandwich_is_the_sum_of_each_clusters_squared_influence()
    {
        // A cluster's score is the change in the whole score as its weights grow. That is exact for Breslow's likelihood.
        var (rows, terms) = MadeRows.Of(3, count: 40, intervals: true, weighted: true);
        int[] cluster = [.. rows.All().Select(i => i / 2)];
        var fit = Cox.Fit(rows, terms, Ties.Breslow, Usual with { Cluster = cluster });
        double[] beta = [fit[0], fit[1]];
        var bread = Plain.Covariance(at => Plain.PartialLikelihood(rows, terms, Ties.Breslow, at), beta);
        var influences = cluster.Distinct().Select(one => (bread * (Score(one, 1.001) - Score(one, 0.999)) / 0.002)[0]);
        Assert.Equal(1, Math.Sqrt(influences.Sum(d => d * d)) / fit.StandardError(0), 1e-4);

        Vector<double> Score(int one, double factor)
        {
            var moved = rows with { Weight = rows.All().Select(i => rows.WeightOf(i) * (cluster[i] == one ? factor : 1)).ToArray() };
            return Vector<double>.Build.Dense(2, j => Plain.Slope(at => Plain.PartialLikelihood(moved, terms, Ties.Breslow, at), beta, j));
        }
    }

    [Fact]
    public void With_Breslow_ties_a_weight_of_two_is_the_row_twice()
    {
        var (rows, terms) = MadeRows.Of(4);
        var weighted = Cox.Fit(rows with { Weight = rows.All().Select(i => i < 30 ? 2.0 : 1).ToArray() }, terms, Ties.Breslow, Usual);
        var twice = Cox.Fit(
            new SurvivalRows([.. rows.Stop, .. rows.Stop[..30]], [.. rows.Event, .. rows.Event[..30]]),
            [.. terms.Select(term => new Term(term.Name, [.. term.Values, .. term.Values[..30]]))],
            Ties.Breslow,
            Usual);
        Assert.Equal(twice[0], weighted[0], 1e-11);
    }

    [Fact]
    public void A_huge_mean_or_a_start_far_away_changes_nothing()
    {
        var (rows, terms) = MadeRows.Of(5);
        var fit = Cox.Fit(rows, terms, Ties.Efron, Usual);
        var far = Cox.Fit(
            rows, [.. terms.Select(term => new Term(term.Name, [.. term.Values.Select(x => x / -20)]))], Ties.Efron, Usual);
        Term[] shifted = [terms[0], terms[1] with { Values = terms[1].Values.Select(age => age + 1e7).ToArray() }];
        Assert.Equal(fit[1], Cox.Fit(rows, shifted, Ties.Efron, Usual with { Start = far })[1], 1e-9);
    }

    [Fact]
    public void Terms_that_the_strata_or_other_terms_explain_are_left_out()
    {
        var (rows, terms) = MadeRows.Of(6, strata: 3);
        Term[] more =
        [
            .. terms,
            new("stratum", [.. rows.Stratum.Value.Select(s => s * 0.1)]),
            new("sum", [.. terms[0].Values.Zip(terms[1].Values, (a, b) => a + b)]),
        ];
        var fit = Cox.Fit(rows, more, Ties.Efron, Usual);
        Assert.Equal([TermStatus.Estimated, TermStatus.Estimated, TermStatus.Aliased, TermStatus.Aliased], fit.Status);
        Assert.Equal(Cox.Fit(rows, terms, Ties.Efron, Usual)[0], fit[0], 1e-10);
    }

    [Fact]
    public void A_monotone_likelihood_is_infinite_unless_it_is_penalised()
    {
        var rows = new SurvivalRows([1, 2, 3, 4, 5, 6], [true, true, true, true, true, false]);
        Term[] early = [new("early", [1, 1, 1, 0, 0, 0])];
        Assert.Equal(TermStatus.Infinite, Cox.Fit(rows, early, Ties.Efron, Usual).Status[0]);
        Assert.Equal(TermStatus.Infinite, new TwoArms(new[] { 1, 1, 1, 0, 0, 0 }, null).Cox(rows, Ties.Efron, Usual).Status[0]);
        Assert.True(Cox.Fit(rows, early, Ties.Efron, Usual with { Firth = true }).Estimates(0));
    }

    [Fact]
    public void The_null_model_has_Efrons_hazard_and_residuals()
    {
        // Two of four die at time 1, in steps of 1/4 and 1/3. Those two meet only half of the second step.
        var fit = Cox.Fit(new SurvivalRows([1, 1, 2, 3], [true, true, false, true]), [], Ties.Efron, Usual);
        Assert.Equal(7.0 / 12, fit.CumulativeHazard(0, 2.5), 14);
        Assert.Equal([7.0 / 12, 7.0 / 12, -7.0 / 12, -7.0 / 12], fit.MartingaleResiduals(), (a, b) => Math.Abs(a - b) < 1e-14);
    }

    [Theory]
    [InlineData(Ties.Efron, true, 1)]
    [InlineData(Ties.Efron, true, 3)]
    [InlineData(Ties.Breslow, true, 3)]
    [InlineData(Ties.Efron, false, 2)]
    public void Residuals_that_keep_their_order_are_those_of_a_new_fit_however_the_times_move(Ties ties, bool tied, int strata)
    {
        var (rows, terms) = MadeRows.Of(5, tied: tied, strata: strata);
        var kept = new NullResiduals(rows.Stratum ?? new int[rows.Count], ties);
        foreach (var factor in (double[])[1, 1.01, 0.5, 2, 40, 1])
        {
            var moved = rows with { Stop = rows.Stop.Select((time, i) => terms[0].Values[i] == 1 ? time * factor : time).ToArray() };
            Assert.Equal(
                Cox.Fit(moved, [], ties, Usual).MartingaleResiduals(), kept.Of(moved.Stop, moved.Event), (a, b) => Math.Abs(a - b) < 1e-12);
        }
    }

    [Fact]
    public void The_test_of_proportional_hazards_is_that_of_R()
    {
        // cox.zph(coxph(Surv(t, d) ~ x + z)) in survival 3.5, on the rows below.
        int[] i = [.. Enumerable.Range(1, 60)];
        var rows = new SurvivalRows([.. i.Select(k => 1.0 + k * 7 % 23 * (1 + k % 2))], [.. i.Select(k => k % 5 != 0)]);
        var fit = Cox.Fit(
            rows, [new("x", [.. i.Select(k => (double)(k % 2))]), new("z", [.. i.Select(k => (double)(k % 7))])], Ties.Efron, Usual);
        Assert.Equal(7.80902933, Math.Pow(fit.ProportionalHazardsZ(), 2), 1e-6);
    }
}
