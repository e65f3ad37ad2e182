namespace Crossover.Simulation.Tests;

public sealed class SwitchingTests
{
    private const string Uncensored = "'patients': 20000, 'dropout': 0, 'readout': 100000";

    [Theory]
    [InlineData("'death_after_switch': {'rate': [0.25]}", 4)]
    [InlineData("'death_after_switch': {'rate': [0.25]}, 'switcher_effect': 0.5", 2)]
    [InlineData("'death_after_switch': {'rate': [0.25]}, 'switcher_effect': 0", 1)]
    [InlineData("'death_after_switch': {'rate': [0.25]}, 'switch_delay': 0.3", 4)]
    [InlineData("'switcher_factor': 9, 'switcher_effect': 0.5, 'switch_delay': 0.3", 3)]
    public void A_switchers_remaining_time_grows_by_their_share_of_the_effect(string parameters, double factor)
    {
        var scenario = Lab.Prepare("three-state", $"{{{Uncensored}, 'death_after': {{'rate': [1]}}, {parameters}}}");
        var (trial, twin) = (scenario.Draw(1, 1).Patients, scenario.DrawWithoutSwitching(1, 1).Patients);
        var switchers = trial.In(Arm.Control).Where(trial.Switched).ToList();

        Assert.InRange(switchers.Count, 2000, 3500);
        Assert.All(switchers, i => Assert.Equal(factor * (twin.Time[i] - trial.Switch[i]), trial.Time[i] - trial.Switch[i], 1e-9));
    }

    [Fact]
    public void The_measured_covariate_multiplies_the_odds_of_switching()
    {
        var trial = Lab.Prepare("three-state", $"{{{Uncensored}, 'measured': {{'prevalence': 0.5, 'switching': {Math.Log(3)}}}}}")
            .Draw(1, 1).Patients;
        var progressed = trial.In(Arm.Control).Where(i => trial.Progression[i] > 0).ToLookup(i => trial.Find("risk").Values[i]);

        Lab.HasMean(0.5, progressed[0].Select(i => trial.Switched(i) ? 1.0 : 0));
        Lab.HasMean(0.75, progressed[1].Select(i => trial.Switched(i) ? 1.0 : 0));
    }

    [Fact]
    public void The_unmeasured_covariate_confounds_and_is_not_in_the_trial()
    {
        var scenario = Lab.Prepare("three-state", $"{{{Uncensored}, 'unmeasured': {{'death_after': -1, 'switching': 2}}}}");
        var (trial, twin) = (scenario.Draw(1, 1).Patients, scenario.DrawWithoutSwitching(1, 1).Patients);
        var progressed = trial.In(Arm.Control).Where(i => trial.Progression[i] > 0).ToLookup(trial.Switched);
        double Untreated(bool switched) => progressed[switched].Average(i => twin.Time[i] - twin.Progression[i]);

        Assert.Empty(trial.Covariates);
        Assert.True(Untreated(true) > 2 * Untreated(false));
    }

    [Fact]
    public void Campbells_external_cohort_has_a_poorer_prognosis_and_no_switchers()
    {
        var trial = Lab.Prepare("campbell-1a", "{'external_patients': 20000}").Draw(1, 1);

        Assert.Equal((167, 333), (trial.Patients.In(Arm.Control).Count(), trial.Patients.In(Arm.Experimental).Count()));
        Assert.Empty(trial.External.Switch);
        Lab.HasMean(0.75, trial.External.Find("poor").Values);
        Assert.All(trial.External.Progression.Where(double.IsFinite), day => Assert.Equal(0, day % 21));
    }

    [Theory]
    [InlineData("latimer-25", -1)]
    [InlineData("latimer-49", 1)]
    public void Latimers_patients_switch_within_three_visits_as_their_antigen_says(string preset, int direction)
    {
        var trial = Lab.Prepare(preset, "{'patients': 10000}").Draw(1, 1).Patients;
        var waits = trial.In(Arm.Control).Where(trial.Switched).Select(i => trial.Switch[i] - trial.Progression[i]);
        var byAntigen = trial.In(Arm.Control).Where(i => trial.Progression[i] > 0)
            .ToLookup(i => trial.Find("progression_antigen_group").Values[i]);
        double AtOnce(int third) => byAntigen[third].Average(i => trial.Switch[i] == trial.Progression[i] ? 1.0 : 0);

        Assert.Equal([0, 21, 42], waits.Distinct().Order());
        Assert.InRange(direction * (AtOnce(2) - AtOnce(0)), 0.15, 0.3);
    }
}
