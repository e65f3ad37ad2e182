using Crossover.Generators.ThreeState;

namespace Crossover.Simulation.Tests.Advice;

/// <summary>The model is fitted to trials of the generator, whose parameters and truth are known.</summary>
public class FittedModelTests
{
    private const string Design = "'patients': 6000, 'switcher_factor': 1.8, 'switch_delay': 0.2, "
        + "'measured': {'prevalence': 0.4, 'death': 0.7, 'progression': 0.3, 'death_after': 0.7, 'switching': -1}, "
        + "'experimental_progression': {'rate': [0.25]}, 'experimental_death_after': {'rate': [0.2]}";

    private static readonly IScenario Source = Lab.Prepare("three-state", $"{{{Design}}}");
    private static readonly Options Marginal = Lab.Parse("{'confounders': ['risk']}"), Conditional = Lab.Parse("{'covariates': ['risk']}");
    private static readonly Lazy<FittedModel> Model = new(() => Fit(Source.Draw(1, 1), "{}", Marginal, Conditional));

    [Fact]
    public void It_finds_the_truth_of_each_analysis_and_the_effects_of_the_covariate()
    {
        var conditional = Lab.Prepare("three-state", $"{{{Design}, 'conditional': true}}").Truth.Value;
        var truths = Model.Value.Scenarios[0].Truths;
        var ratios = Model.Value.Description.Tables.Single(table => table.Id == "hazard-ratios").Rows.Single().Values;

        // The trial's own hazard ratio has a standard error of 4%, which the two truths share.
        Assert.InRange(truths[0] / Source.Truth.Value, 0.92, 1.08);
        Assert.Equal(conditional / Source.Truth.Value, truths[1] / truths[0], 0.012);
        Assert.All(ratios.Zip([0.7, 0.3, double.NaN, 0.7]).Where(pair => !double.IsNaN(pair.Second)), pair =>
            Assert.Equal(pair.Second, Math.Log(pair.First.Value), 0.15));
        Assert.True(ratios[2] < 0.7);
    }

    [Fact]
    public void It_finds_what_switching_did_although_switchers_waited_and_were_fitter()
    {
        var scenario = Model.Value.Scenarios[0].Trials;
        var (seen, twin) = (scenario.Draw(1, 1).Patients, scenario.DrawWithoutSwitching(1, 1).Patients);
        var switcher = seen.In(Arm.Control).First(i => seen.Switched(i) && seen.Event[i]);

        Assert.InRange((seen.Time[switcher] - seen.Switch[switcher]) / (twin.Time[switcher] - seen.Switch[switcher]), 1.55, 2.1);
        Assert.All(Model.Value.Description.Checks, check => Assert.True(check.Agrees, check.Name));
    }

    [Fact]
    public void The_trials_without_switching_have_the_stated_truth_in_every_scenario() => Assert.All(Model.Value.Scenarios, scenario =>
        Lab.HasMean(Math.Log(scenario.Truths[0]), Enumerable.Range(1, 12)
            .Select(k => Math.Log(CoxRatio(scenario.Trials.DrawWithoutSwitching(2, k))))));

    [Fact]
    public void An_analysis_of_one_arms_switches_is_held_to_a_trial_in_which_the_other_arm_still_switches()
    {
        // Every other patient on the drug who progresses is said to switch then, which changes nothing.
        var real = Lab.Prepare("three-state", $"{{{Design.Replace("1.8", "4")}}}").Draw(1, 1);
        var cohort = real.Patients;
        var switches = cohort.Switch.Select((time, i) => cohort.Arm[i] == Arm.Experimental && i % 2 == 0 ? cohort.Progression[i] : time);
        var twoWay = real with { Patients = cohort with { Switch = [.. switches] } };
        static Options Adjusting(string arm) => Lab.Parse($"{{'confounders': ['risk'], 'adjust': '{arm}'}}");

        var fitted = Fit(twoWay, "{}", Adjusting("experimental"), Adjusting("control")).Scenarios[0];
        var drawn = fitted.Trials.Draw(1, 1).Patients;

        Assert.Contains(drawn.In(Arm.Experimental), drawn.Switched);
        Assert.InRange(fitted.Truths[0] / CoxRatio(real), 0.92, 1.08);
        Assert.InRange(fitted.Truths[1] / Source.Truth.Value, 0.92, 1.08);
        Assert.True(fitted.Truths[0] > 1.2 * fitted.Truths[1]);
    }

    [Fact]
    public void The_hidden_confounder_changes_who_switches_but_not_how_many()
    {
        IEnumerable<Cohort> Trials(string name) =>
            Enumerable.Range(1, 10).Select(k => Model.Value.Scenarios.Single(scenario => scenario.Name == name).Trials.Draw(3, k).Patients);
        static double DeathsInSwitchers(Cohort cohort) =>
            cohort.In(Arm.Control).Where(cohort.Switched).Average(i => cohort.Event[i] ? 1.0 : 0);

        Assert.Equal(Trials("as-fitted").Average(Lab.PercentSwitched), Trials("unmeasured-confounder").Average(Lab.PercentSwitched), 1.5);
        Assert.True(Trials("unmeasured-confounder").Average(DeathsInSwitchers) < Trials("as-fitted").Average(DeathsInSwitchers) - 0.04);
    }

    [Fact]
    public void Where_everyone_switched_the_effect_is_said_to_be_assumed()
    {
        var model = Fit(Lab.Prepare("zhao-moderate-100").Draw(1, 1), "{'switcher_effect': [0, 2]}", Options.None);
        var trial = model.Scenarios[0].Trials.Draw(1, 1).Patients;

        Assert.Contains(model.Description.Simplifications, limit => limit.Code == "effect-assumed");
        Assert.Equal(
            ["as-fitted", "switchers-gain-less-0", "switchers-gain-more-2", "unmeasured-confounder", "markov-clock"],
            model.Scenarios.Select(scenario => scenario.Name));
        Assert.All(trial.In(Arm.Control), i => Assert.Equal(trial.Progression[i], trial.Switch[i]));
    }

    [Fact]
    public void Missing_values_and_a_missing_role_are_reported_and_the_trials_keep_the_real_shape()
    {
        var real = Lab.Prepare("three-state", "{'measured': {'death': 0.5}}").Draw(1, 1);
        var risk = real.Patients.Covariates[0];
        var patients =
            real.Patients with { Progression = [], Cutoff = [], Covariates = [risk with { Values = risk.Values.SetItem(3, double.NaN) }] };

        var model = Fit(real with { Patients = patients }, "{}", Conditional);
        var trial = model.Scenarios[0].Trials.Draw(1, 1);

        Assert.Contains(model.Description.Simplifications, limit =>
            limit.Code == "missing-filled" && limit.Message.Contains("(1 of risk)"));
        Assert.Contains(model.Description.Simplifications, limit => limit.Code == "no-progression");
        Assert.DoesNotContain(model.Scenarios, scenario => scenario.Name == "unmeasured-confounder");
        Assert.False(trial.Has(DataRole.Progression) || trial.Has(DataRole.Cutoff));
        Assert.All(trial.Patients.Covariates[0].Values, value => Assert.Contains(value, risk.Values));
    }

    [Fact]
    public void An_external_cohort_keeps_its_own_patients_and_differs_from_like_controls_as_each_scenario_says()
    {
        var real = Lab.Prepare("clinic-steady", "{'patients': 4000, 'external_patients': 3000, 'external_death': 1.5, 'readout': 9000}")
            .Draw(1, 1);
        var model = Fit(real, "{'external_death': [2]}", Lab.Parse("{'confounders': ['ecog']}"));
        Trial Drawn(string name) => model.Scenarios.Single(one => one.Name == name).Trials.DrawWithoutSwitching(1, 1);
        static IEnumerable<double> EcogAtEntry(Cohort cohort) => cohort.FirstInterval[..^1].Select(row => cohort.Find("ecog").Values[row]);
        static double RateAfterProgression(Cohort cohort)
        {
            var fittest = cohort.In(Arm.Control)
                .Where(i => cohort.Progression[i] > 0 && cohort.Find("ecog").Values[cohort.FirstInterval[i + 1] - 1] == 0).ToList();
            return fittest.Count(i => cohort.Event[i]) / fittest.Sum(i => cohort.Time[i] - cohort.Progression[i]);
        }

        double Ratio(string name) => RateAfterProgression(Drawn(name).External) / RateAfterProgression(Drawn(name).Patients);

        Assert.Equal(1, Ratio("as-fitted"), 0.12);
        Assert.Equal(1.5, Ratio("external-as-observed"), 0.25);
        Assert.Equal(2, Ratio("external-frailer"), 0.25);
        Assert.Equal(3000, Drawn("as-fitted").External.Count);
        Assert.Empty(Drawn("as-fitted").External.Switch);
        Lab.HasMean(EcogAtEntry(real.External).Average(), EcogAtEntry(Drawn("as-fitted").External));
        Assert.Equal(Drawn("as-fitted").Patients.Time.AsEnumerable(), Drawn("external-frailer").Patients.Time);
    }

    [Fact]
    public void An_external_cohort_changes_no_simulated_trial_and_gains_no_role_or_column_that_it_lacks()
    {
        var real = Lab.Prepare("campbell-2a").Draw(1, 1);
        var analysis = Lab.Parse("{'confounders': ['poor']}");

        var alone = Fit(real with { External = null }, "{}", analysis);
        var model = Fit(real with { External = real.External with { Progression = [], Covariates = [] } }, "{}", analysis);
        var trial = model.Scenarios[0].Trials.Draw(1, 1);

        Assert.Equal(
            [.. alone.Scenarios.Select(one => one.Name), "external-fitter", "external-frailer"], model.Scenarios.Select(one => one.Name));
        Assert.Equal(alone.Scenarios[0].Trials.Draw(1, 1).Patients.Time.AsEnumerable(), trial.Patients.Time);
        Assert.Empty(trial.External.Progression);
        Assert.Empty(trial.External.Covariates);
        Assert.Equal(["external-filled", "no-external-progression"], model.Description.Simplifications.TakeLast(2).Select(one => one.Code));
    }

    [Theory]
    [InlineData("{'switch_chance': 0}", "{}", "Nobody in the control arm switched")]
    [InlineData("{'patients': 16}", "{}", "a model of the trial needs 10")]
    [InlineData("{}", "{'estimand': 'rmst_control'}", "needs a `horizon`")]
    [InlineData("{}", "{'prognostic': ['weight']}", "`weight` is not a column")]
    public void What_cannot_be_fitted_is_refused(string trial, string options, string message) => Assert.Contains(
        new ThreeStateGenerator().CheckFit(Lab.Prepare("three-state", trial).Draw(1, 1), [Options.None], Lab.Parse(options)).Problems,
        problem => problem.Contains(message));

    private static FittedModel Fit(Trial trial, string options, params Options[] analyses)
    {
        var generator = new ThreeStateGenerator();
        var readiness = generator.CheckFit(trial, analyses, Lab.Parse(options));
        Assert.Empty(readiness.Problems);
        return generator.Fit(trial, analyses, readiness.Options);
    }

    private static double CoxRatio(Trial trial) => Math.Exp(
        new Survival.TwoArms(trial.Patients.Arm.Select(arm => (int)arm).ToArray(), null)
            .Cox(new([.. trial.Patients.Time], [.. trial.Patients.Event]), Survival.Ties.Efron, new())[0]);
}
