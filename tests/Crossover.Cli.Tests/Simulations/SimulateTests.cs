namespace Crossover.Cli.Tests.Simulations;

public sealed class SimulateTests : SimulationLab
{
    [Fact]
    public async Task A_study_finds_the_known_biases_and_is_recorded_and_replayed_from_its_bundle()
    {
        var plan = Plan("lab", "preset: zhao-moderate-50, replicates: 200", "{method: itt}, {oracle: true}, {method: tse, bootstrap: 0}");

        var run = await Command.CallAsync("simulate", plan, "--json");
        var shown = await Command.CallAsync("show", "lab");
        (await Command.CallAsync("bundle", "lab", "-o", "lab.zip")).Expect();
        var reviewer = new CrossoverCommand(Folder) { Environment = { ["DOTNET_EnableHWIntrinsic"] = "0" } };
        var replay = await reviewer.RunAsync("replay", "--bundle", "lab.zip", "--json", "--threads", "1");

        var analyses = run.Expect().Json.GetProperty("analyses");
        Assert.Equal(0.5, run.Json.GetProperty("truth").GetProperty("value").GetDouble(), 0.001);
        Assert.Equal(40, run.Json.GetProperty("trial").GetProperty("censored").GetDouble(), 1.0);
        Assert.Equal(0.097, Measure(analyses[0], "bias"), 0.025);
        Assert.Equal(0, Measure(analyses[1], "bias"), 0.025);
        Assert.Equal(95, Measure(analyses[1], "coverage"), 5.0);
        Assert.Equal(0.012, Measure(analyses[2], "bias"), 0.025);
        Assert.Contains("The true hazard ratio is 0.4996", shown.Expect().Output);
        Assert.Contains("Bias and coverage", File.ReadAllText(run.Json.GetProperty("report").GetString()));
        Assert.Equal((Fingerprint(run), "identical"), (Fingerprint(replay), replay.Json.GetProperty("verdict").GetString()));
        Assert.Equal(0L, await Database.QueryAsync("select count(*) from simulation.batches"));
    }

    [Fact]
    public async Task Patterns_give_a_scenario_each_and_a_method_that_always_fails_costs_only_itself()
    {
        var plan = Plan("many", "preset: [campbell-5?, zhao-low-25, campbell-5a], replicates: 3", "{method: throws}, {method: itt}");

        var run = (await Command.CallAsync("simulate", plan, "--json", "--plugins", TestPlugins.Folder("Faulty"))).Expect(1);

        var scenarios = run.Json.GetProperty("scenarios").EnumerateArray().ToList();
        Assert.Equal(
            ["campbell-5a", "campbell-5b", "campbell-5c", "zhao-low-25"], scenarios.Select(one => one.GetProperty("name").GetString()));
        Assert.All(scenarios.Select(one => one.GetProperty("analyses")), analyses =>
        {
            Assert.Equal(("failed", 0), (analyses[0].GetProperty("status").GetString(), Measure(analyses[0], "converged")));
            Assert.Equal(("ok", 100), (analyses[1].GetProperty("status").GetString(), Measure(analyses[1], "converged")));
        });
        Assert.Contains("throws failed in 12 replicates", run.Errors);
        Assert.Contains("throws failed in 12 replicates", (await Command.CallAsync("show", "many")).Expect().Errors);
    }

    [Fact]
    public async Task A_killed_study_resumes_and_ends_with_the_fingerprint_of_an_unbroken_one()
    {
        var plan = Plan("broken", "preset: zhao-high-25, replicates: 160");
        await StallSavesAsync("new.batch = 3");
        using (var first = Command.Start("simulate", plan, "--threads", "1"))
        {
            await UntilStalledAsync(1);
            first.Kill();
            await first.WaitAsync();
        }

        await EndStallAsync();

        var resumed = await Command.CallAsync("simulate", plan, "--json");
        var unbroken = await Command.CallAsync("simulate", Plan("whole", "preset: zhao-high-25, replicates: 160"), "--json");

        Assert.Contains("an earlier run finished 30 trials", resumed.Errors);
        Assert.DoesNotContain("Resuming", unbroken.Errors);
        Assert.Equal(Fingerprint(unbroken), Fingerprint(resumed));
    }

    [Theory]
    [InlineData("campbell-6b", "{method: atse, confounders: [POOR], bootstrap: 5}, {method: eca, confounders: [poor]}")]
    [InlineData("latimer-5", "{method: tse, confounders: [antigen, progression_time_group], bootstrap: 0, vary: {recensor: [false]}}")]
    public async Task A_written_trial_gives_the_estimates_that_the_study_had(string preset, string analyses)
    {
        var plan = Plan("one", $"preset: {preset}, replicates: 1, parameters: {{patients: 150}}", analyses);

        var study = (await Command.CallAsync("simulate", plan, "--json")).Expect().Json.GetProperty("analyses");
        (await Command.CallAsync("simulate", plan, "--write-trial", "a trial.csv")).Expect();
        var run = (await Command.CallAsync("run", "a trial.yaml", "--json")).Expect().Json.GetProperty("analyses");

        Assert.Equal(
            study.EnumerateArray().Select(analysis => Measure(analysis, "mean")),
            run.EnumerateArray().Select(one => one.GetProperty("estimates").GetProperty("rmst_control").GetProperty("value").GetDouble()));
    }

    [Fact]
    public async Task A_trials_plan_never_replaces_a_plan_that_somebody_wrote()
    {
        var plan = Plan("mine", "preset: zhao-low-25");
        var before = File.ReadAllText(Folder[plan]);

        var refused = (await Command.CallAsync("simulate", plan, "--write-trial", "mine.csv")).Expect(2);

        Assert.Contains("Choose another name", refused.Errors);
        Assert.Equal([before], Directory.GetFiles(Folder.Path).Select(File.ReadAllText));
    }

    [Theory]
    [InlineData("preset: campbel-4b", "{method: itt}", "Did you mean 'campbell-4b'?")]
    [InlineData("generator: three-state, parameters: {switch_chance: 1.5, patient: 9}", "{method: itt}", "Did you mean 'patients'?")]
    [InlineData("preset: latimer-7, parameters: {switched: 95}", "{method: itt}", "live to see a progression")]
    [InlineData("preset: zhao-low-25", "{method: tse, confounders: [poor]}", "no column 'poor'")]
    [InlineData("preset: zhao-low-25", "{method: eca}", "external")]
    [InlineData("preset: campbell-5a", "{method: itt, horizon: 300}", "truth runs to 546")]
    [InlineData("preset: latimer-*, replicates: 1000000", "{method: itt}", "Ask for fewer")]
    public async Task What_cannot_work_is_refused_before_anything_is_recorded(string simulate, string analysis, string expected)
    {
        var refused = (await new CrossoverCommand(Folder).CallAsync("simulate", Plan("bad", simulate, analysis))).Expect(2);

        Assert.Contains(expected, refused.Errors);
        Assert.False(Directory.Exists(Folder[".crossover"]));
    }
}
