using System.Text.RegularExpressions;

namespace Crossover.Cli.Tests.Simulations;

public sealed class WorkerTests : SimulationLab
{
    [Fact]
    public async Task Two_workers_share_a_study_one_is_killed_and_the_fingerprint_is_that_of_a_local_run()
    {
        const string Simulate = "preset: [zhao-moderate-50, campbell-6a], replicates: 32";
        const string Analyses = "{method: itt}, {method: tse, bootstrap: 10}";
        await StallSavesAsync("exists (select from simulation.batches where worker = new.worker and result is not null)");
        using var doomed = Command.Start("worker", "--threads", "1");
        using var survivor = Command.Start("worker", "--threads", "1", "--json");
        using var study = Command.Start("simulate", Plan("shared", Simulate, Analyses), "--distribute", "--json");

        // Each worker has finished one batch, and has another in hand.
        await UntilStalledAsync(2);
        Assert.Equal(2L, await Database.QueryAsync("select count(distinct worker) from simulation.batches where result is not null"));
        doomed.Kill();
        await doomed.WaitAsync();
        await EndStallAsync();
        var distributed = await study.WaitAsync();
        survivor.Interrupt();

        Assert.Equal(
            Fingerprint(await Command.CallAsync("simulate", Plan("local", Simulate, Analyses), "--json")), Fingerprint(distributed));
        Assert.InRange((await survivor.WaitAsync()).Expect().Json.GetProperty("batches").GetInt32(), 31, 40);
    }

    [Fact]
    public async Task A_worker_runs_a_plugin_from_the_record_only_if_it_is_trusted()
    {
        var plan = Plan("own", "preset: zhao-low-25, replicates: 4", "{method: rate-ratio}");
        using var study = Command.Start("simulate", plan, "--distribute", "--json", "--plugins", TestPlugins.Folder("V1"));
        using var wary = Command.Start("worker", "--json");

        await study.WaitForAsync("--trust ");
        wary.Interrupt();
        var refused = (await wary.WaitAsync()).Expect();
        using var trusting = Command.Start("worker", "--trust", Regex.Match(refused.Errors, "--trust ([0-9a-f]{64})").Groups[1].Value);

        Assert.Equal(0, refused.Json.GetProperty("batches").GetInt32());
        Assert.Equal(100, Measure((await study.WaitAsync()).Expect().Json.GetProperty("analyses")[0], "converged"));
    }
}
