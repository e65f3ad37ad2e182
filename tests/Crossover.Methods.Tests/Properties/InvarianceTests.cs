using System.Globalization;
using Crossover.Contracts;
using static System.FormattableString;

namespace Crossover.Methods.Tests.Properties;

public class InvarianceTests
{
    private const string Light = "covariates: [poor], confounders: [ecog, age], draws: 60, imputations: 3, effect: 2";

    public static TheoryData<string, int> EveryMethodAndSeed =>
        AllMethods.List.Aggregate(new TheoryData<string, int>(), (data, method) =>
        {
            data.Add(method.Declaration.Id, 1);
            data.Add(method.Declaration.Id, 2);
            return data;
        });

    [Theory]
    [MemberData(nameof(EveryMethodAndSeed))]
    public void The_order_of_the_rows_and_the_number_of_threads_change_no_bit(string method, int seed)
    {
        var plan = new LungPlan(seed) { Defaults = $"{Light}, horizon: 500, strata: [region], bootstrap: 8" };
        var random = new Random(seed);
        var shuffled = plan with { Rows = rows => rows.OrderBy(_ => random.Next()), Context = new AnalysisContext { Threads = 3 } };
        Assert.Equal(LungPlan.Json(plan.Run(method)), LungPlan.Json(shuffled.Run(method)));
    }

    [Theory]
    [MemberData(nameof(EveryMethodAndSeed))]
    public void The_unit_of_time_changes_no_ratio_and_scales_every_time(string method, int seed)
    {
        var (days, years) = (InUnit("days", 1), InUnit("years", 365.25));
        Assert.Equal(days.Estimates.Keys, years.Estimates.Keys);
        Assert.Equal(days.Warnings.Select(warning => warning.Code), years.Warnings.Select(warning => warning.Code));
        foreach (var (name, estimate) in days.Estimates)
        {
            var scale = name.StartsWith("median", StringComparison.Ordinal) || name.StartsWith("rmst", StringComparison.Ordinal)
                ? 365.25
                : 1;
            AssertClose(estimate.Value, years.Estimates[name].Value * scale);
            AssertClose(estimate.Lower, years.Estimates[name].Lower * scale);
            AssertClose(estimate.Upper, years.Estimates[name].Upper * scale);
        }

        AnalysisResult InUnit(string unit, double length) => new LungPlan(new LungTrial(seed, 240) { DaysPerUnit = length })
        {
            Unit = unit,
            Defaults = Invariant(
                $"{Light}, bootstrap: 0, at_risk: after-progression, window: {84 / length}, horizon: {500 / length}, offset: {1 / length}"),
        }.Run(method);
    }

    [Theory]
    [MemberData(nameof(EveryMethodAndSeed))]
    public void With_no_switchers_a_method_that_adjusts_for_them_gives_the_result_as_randomised(string method, int seed)
    {
        var plan = new LungPlan(new LungTrial(seed, 240) { Switching = 0 }) { Defaults = $"{Light}, horizon: 500" };
        var (result, randomised) = (plan.Run(method), plan.Run("itt"));
        Assert.Equal(method is not ("itt" or "eca" or "tpace"), result.Warnings.Any(warning => warning.Code == "no-switchers"));
        if (method is not ("eca" or "tpace"))
        {
            Assert.Equal(randomised.Estimates, result.Estimates);
        }
    }

    [Theory]
    [InlineData("itt")]
    [InlineData("cas")]
    [InlineData("eas")]
    [InlineData("ttdv")]
    [InlineData("tse")]
    [InlineData("tse-gest")]
    [InlineData("ipcw")]
    [InlineData("msm")]
    public void Swapping_the_arms_inverts_the_ratio(string method)
    {
        var plan = new LungPlan { Defaults = $"{Light}, bootstrap: 0, adjust: both" };
        var (usual, swapped) = (plan.Run(method).Estimates["hr"], (plan with { Experimental = "Placebo" }).Run(method).Estimates["hr"]);
        AssertClose(usual.Value, 1 / swapped.Value);
        AssertClose(usual.Lower, 1 / swapped.Upper);
    }

    [Theory]
    [MemberData(nameof(LungPlan.EveryMethod), MemberType = typeof(LungPlan))]
    public void The_culture_changes_no_number_and_no_message(string method)
    {
        var plan = new LungPlan { Defaults = $"{Light}, bootstrap: 0, horizon: 1500.5" };
        var usual = LungPlan.Json(plan.Run(method));
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = odd;
        try
        {
            Assert.Equal(usual, LungPlan.Json(plan.Run(method)));
        }
        finally
        {
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        }
    }

    [Theory]
    [InlineData("rpsftm")]
    [InlineData("ipe")]
    [InlineData("tse-gest")]
    public void The_short_search_of_a_simulation_study_finds_the_root_that_the_whole_grid_does(string method)
    {
        var plan = new LungPlan { Defaults = $"{Light}, bootstrap: 0" };
        var brief = plan with { Context = new AnalysisContext { Detail = ResultDetail.Estimates } };
        Assert.Equal(plan.Run(method).Estimates["psi"].Value, brief.Run(method).Estimates["psi"].Value);
    }

    private static void AssertClose(double? expected, double? actual)
    {
        Assert.Equal(expected is null, actual is null);
        Assert.Equal(expected ?? 0, actual ?? 0, 1e-6 * Math.Abs(expected ?? 0));
    }
}
