using System.Text.Json;
using Crossover.Contracts;
using Crossover.Sdk;
using Crossover.Survival;

namespace Crossover.Methods.Tests;

public class ExtrapolationTests
{
    private static readonly FollowUp[] Control = Arm(1, 150, scale: 2);
    private static readonly FollowUp[] Experimental = Arm(2, 150, scale: 3);

    [Fact]
    public void Survival_is_given_at_each_cycle_up_to_the_first_that_reaches_the_horizon()
    {
        var result = Summarise("""{"to": 10, "cycle": 3, "models": ["exponential"]}""").Result(0.95);
        var (model, rate) = (result.Control["exponential"], Control.Count(row => row.Event) / Control.Sum(row => row.Stop));

        Assert.Equal(
            [.. new[] { 0, 3, 6, 9, 12 }.Select(t => Math.Exp(-rate * t))],
            model.Curve.CycleSurvival,
            (a, b) => Math.Abs(a - b) < 1e-12);
        Assert.Equal((1 - Math.Exp(-rate * 10)) / rate, model.Rmst.Value.Value, 1e-9);
        Assert.Null(model.Rmst.Lower);
        Assert.Equal(10, result.Times[^1]);
        Assert.Equal(result.Times.Distinct().Order(), result.Times);
    }

    [Fact]
    public void With_a_life_table_every_model_has_the_greater_of_the_two_hazards()
    {
        double[] ages = [.. Enumerable.Range(50, 51).Select(age => (double)age)];
        double[] risks = [.. ages.Select(age => Math.Min(1, 0.05 * Math.Exp((age - 60) / 12)))];
        var table = JsonSerializer.Serialize(new { age = ages, qx = risks });
        var result = Summarise($$"""{"to": 30, "cycle": 1, "age": 64.5, "life_table": {{table}}}""").Result(0.95);

        Assert.All(Enum.GetValues<ParametricModel>(), model =>
        {
            const double Step = 0.001;
            var curve = ParametricFit.Of(model, new ArmFollowUp(Experimental).Sample).Curve;
            var (survival, area) = (new List<double> { 1 }, 0.0);
            for (var t = Step / 2; t < 30; t += Step)
            {
                // A hazard can turn within a step near 0, so the first ones are summed in parts.
                var (parts, from, floor) = (t < 0.01 ? 200 : 1, t - Step / 2, -Math.Log(1 - risks[(int)(64.5 + t) - 50]));
                double Cumulative(int part) => curve.CumulativeHazard(from + Step * part / parts);
                var hazard = Enumerable.Range(0, parts).Sum(k => Math.Max(Cumulative(k + 1) - Cumulative(k), floor * Step / parts));
                survival.Add(survival[^1] * Math.Exp(-hazard));
                area += (survival[^1] + survival[^2]) / 2 * Step;
            }

            var floored = result.Experimental[ExtrapolationOptions.NameOf(model)];
            Assert.Equal(area, floored.Rmst.Value.Value, 1e-5);
            Assert.Equal(1, floored.Curve.CycleSurvival[25] / survival[25_000], 1e-4);
            Assert.Equal(curve.RestrictedMean(0, 30), floored.Curve.LifeTable.RmstWithout);
        });
        Assert.InRange(result.Experimental["lognormal"].Curve.LifeTable.From.Value, 1, 29);
        Assert.Equal(Math.Sqrt((1 - risks[14]) * (1 - risks[15])), result.Background.CycleSurvival[1], 1e-12);
    }

    [Fact]
    public void Nobody_outlives_a_life_table_that_closes()
    {
        var result = Summarise("""{"to": 9, "cycle": 1, "age": 99, "life_table": {"age": [0, 101], "qx": [0, 1]}}""").Result(0.95);

        Assert.All(result.Control.Values, model => Assert.True(model.Curve.CycleSurvival is [_, _, > 0.1, < 1e-8, ..]));
    }

    [Fact]
    public void A_joint_model_gives_its_effect_as_a_ratio_of_hazards_or_of_times()
    {
        FollowUp[] doubled = [.. Control.Select(row => row with { Stop = 2 * row.Stop })];
        var joint = Summarise("""{"to": 20, "joint": true}""", Control, doubled).Result(0.95).Joint
            .ToLookup(model => model.Value.EffectMeasure);

        Assert.Equal(["weibull", "lognormal", "loglogistic", "gamma", "gengamma"], joint["time-ratio"].Select(model => model.Key));
        Assert.All(joint["time-ratio"], model => Assert.Equal(2, model.Value.Effect.Value.Value, 1e-6));
        Assert.Equal(0.5, joint["hazard-ratio"].First().Value.Effect.Value.Value, 1e-9);
        Assert.All(joint["hazard-ratio"], model => Assert.InRange(model.Value.Effect.Value.Value, 0.35, 0.55));
    }

    [Fact]
    public void The_Cholesky_factor_times_its_transpose_is_the_covariance()
    {
        var model = Summarise("""{"to": 20}""").Result(0.95).Control["spline3"];

        Assert.All(Enumerable.Range(0, 25).Select(cell => (Row: cell / 5, Column: cell % 5)), at => Assert.Equal(
            model.Covariance[at.Row][at.Column], model.Cholesky[at.Row].Zip(model.Cholesky[at.Column], (a, b) => a * b).Sum(), 1e-12));
        Assert.Equal(0, model.Cholesky[0][1]);
    }

    [Fact]
    public void A_model_that_fails_has_no_numbers_and_the_others_stand()
    {
        FollowUp[] tied = [.. Enumerable.Range(0, 12).Select(i => new FollowUp(0, i < 9 ? 1 : i, i < 11) { Patient = i })];
        var summary = Summarise("""{"to": 20, "models": ["spline2", "weibull"]}""", tied);
        var result = summary.Result(0.95);

        Assert.Equal(
            ("failed", "tied-knots", null),
            (result.Control["spline2"].Status, result.Control["spline2"].Error.Code, result.Control["spline2"].Rmst));
        Assert.Equal(["weibull"], result.RmstDifference.Keys);
        Assert.Contains(
            "spline2 (control arm)", Assert.Single(summary.Warnings(), warning => warning.Code == "extrapolation-failed").Message);
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(9, false)]
    public void Replicates_that_fail_are_counted_and_there_are_no_limits_when_most_do(int failures, bool hasLimits)
    {
        var plan = Plan("""{"to": 20, "models": ["weibull"]}""");
        var (control, experimental) = (new ArmFollowUp(Control), new ArmFollowUp(Experimental));
        var refits = Enumerable.Range(0, 10)
            .Select(k => plan.Refit(k < failures ? new() : new ArmFollowUp(Arm(k, 150, scale: 2)).Sample, experimental.Sample));
        var summary = new ExtrapolationSummary(plan, control, experimental, [null, .. refits]);
        var model = summary.Result(0.95).Control["weibull"];

        Assert.Equal((11, failures + 1), (model.Replicates.Count, model.FailedReplicates));
        Assert.Equal((hasLimits, hasLimits), (model.Rmst.Lower < model.Rmst.Upper, model.Curve.Lower.Count > 0));
        Assert.Contains($"weibull (control arm, {failures} of 11 failed).", Assert.Single(summary.Warnings()).Message);
    }

    [Theory]
    [InlineData("""{"cycle": 1}""", "needs `to`")]
    [InlineData("""{"to": 7300}""", "in the data's unit")]
    [InlineData("""{"to": 9, "models": []}""", "is empty")]
    [InlineData("""{"to": 9, "age": 60}""", "without a life table")]
    [InlineData("""{"to": 9, "life_table": {"age": [50], "qx": [0.1]}}""", "needs `extrapolate.age`")]
    [InlineData("""{"to": 9, "age": 40, "life_table": {"age": [50], "qx": [0.1]}}""", "starts at age 50")]
    [InlineData("""{"to": 9, "age": 60, "life_table": {"age": [50, 51], "qx": [0.1]}}""", "one `qx` for each")]
    [InlineData("""{"to": 9, "age": 60, "life_table": {"age": [50, 51, 50], "qx": [0, 0, 0]}}""", "row 3")]
    [InlineData("""{"to": 9, "age": 60, "life_table": {"age": [50], "qx": [12]}}""", "from 0 to 1")]
    public void Options_that_cannot_be_used_are_refused_with_the_fix(string group, string words) =>
        Assert.Contains(words, Assert.Single(ExtrapolationOptions.Problems(Read(group))));

    private static Options Read(string group) =>
        ExtrapolationOptions.Resolve(JsonSerializer.Deserialize<Options>($$"""{"extrapolate": {{group}}}"""), TimeUnit.Years);

    private static Extrapolation Plan(string group) => Extrapolation.From(Read(group), TimeUnit.Years);

    private static ExtrapolationSummary Summarise(string group, FollowUp[] control = null, FollowUp[] experimental = null) =>
        new(Plan(group), new ArmFollowUp(control ?? Control), new ArmFollowUp(experimental ?? Experimental), []);

    private static FollowUp[] Arm(int seed, int patients, double scale)
    {
        var random = new RandomNumbers(seed);
        return [.. Enumerable.Range(0, patients)
            .Select(_ => (Death: scale * Portable.Pow(random.Exponential(), 1 / 1.2), Cutoff: 2 + 3 * random.Uniform()))
            .Select((one, i) => new FollowUp(0, Math.Min(one.Death, one.Cutoff), one.Death < one.Cutoff) { Patient = i })];
    }
}
