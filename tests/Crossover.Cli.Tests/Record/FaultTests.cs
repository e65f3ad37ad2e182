using System.Diagnostics;
using System.Globalization;

namespace Crossover.Cli.Tests.Record;

public sealed class FaultTests : CommandTest
{
    private const string Stuck = "waits (2/2)";

    private string ServerLock => Folder[".crossover/database/data/postmaster.pid"];

    [Fact]
    public async Task A_killed_run_shows_as_interrupted_and_the_next_run_just_works()
    {
        using var run = await StartStuckAsync(Team);
        run.Kill();
        await run.WaitAsync();
        while (Each(await JsonAsync(Team, "history", Study), "versions", "status") is ["running"])
        {
            // The server has yet to notice that the connection is gone.
        }

        Assert.Equal(["ok", "interrupted"], Each(await JsonAsync(Team, "show", Study), "analyses", "status"));
        Assert.Contains("version 1, interrupted", (await Team.CallAsync("history", Study)).Expect().Output);
        Assert.Contains("cannot be signed off", (await Team.CallAsync("sign-off", Study, "--version", "1")).Expect(2).Errors);
        await RecoversAsync(Team);
    }

    [Fact]
    public async Task Being_told_to_stop_leaves_the_record_whole_and_no_server_behind()
    {
        using var run = await StartStuckAsync(Private);
        run.Interrupt();

        Assert.Contains("Interrupted", (await run.WaitAsync()).Expect(130).Errors);
        Assert.False(File.Exists(ServerLock));
        Assert.Equal("version_interrupted", Each(await JsonAsync(Private, "history", Study), "events", "type")[^1]);
    }

    [Fact]
    public async Task A_server_killed_in_the_middle_of_a_run_costs_that_run_alone()
    {
        using var run = await StartStuckAsync(Private);
        using var server = Process.GetProcessById(int.Parse(File.ReadLines(ServerLock).First(), CultureInfo.InvariantCulture));
        server.Kill(entireProcessTree: true);
        Folder.Write("go", "");

        var outcome = (await run.WaitAsync()).Expect(4);

        Assert.Contains("What was recorded before is whole", outcome.Errors);
        Assert.DoesNotContain("   at ", outcome.Errors);
        Assert.Empty(outcome.Output);
        await RecoversAsync(Private);
    }

    [Fact]
    public async Task Eight_commands_at_once_on_a_new_workspace_make_one_whole_record()
    {
        Folder.Write("trial.csv", SmallStudy.Csv());
        var plans = Enumerable.Range(0, 8)
            .Select(i => Folder.Write($"{i}.yaml", SmallStudy.Plan("method: itt", $"method: cas, horizon: {100 + i}")))
            .ToList();

        var runs = await Task.WhenAll(plans.Select(plan => JsonAsync(Private, "run", plan)));

        Assert.Equal(Enumerable.Range(1, 8), runs.Select(run => run.GetProperty("version").GetInt32()).Order());
        Assert.Equal(8, runs.Select(run => Each(run, "analyses", "fingerprint")[1]).Distinct().Count());
        Assert.Single(runs, run => Each(run, "analyses", "reused_from")[0].Length == 0);
        Assert.False(File.Exists(ServerLock));
        await JsonAsync(Private, ["verify", .. runs.SelectMany(run => new[] { "--head", Text(run, "head") })]);
    }

    [Fact]
    public async Task An_alteration_by_the_owner_exits_with_3_and_a_newer_schema_with_2()
    {
        SmallStudy.WriteTo(Folder, "method: itt");
        await JsonAsync(Team, "run", "plan.yaml");
        await Database.QueryAsync(
            "alter table crossover.mt_events disable trigger append_only; update crossover.mt_events set data = data "
                + "|| '{\"seconds\": 9}' where version = 5");

        var verified = (await Team.CallAsync("verify", "--json")).Expect(3);

        Assert.Contains("Event 5 of the study 'small' (analysis_completed) has been altered", verified.Errors);
        Assert.False(verified.Json.GetProperty("ok").GetBoolean());
        (await Team.CallAsync("replay", Study)).Expect(3);
        await Database.QueryAsync("insert into crossover.migrations values (999, 'later')");
        Assert.Contains("Use a newer Crossover", (await Team.CallAsync("run", "plan.yaml")).Expect(2).Errors);
    }

    [Fact]
    public async Task A_database_that_does_not_answer_exits_with_4_and_keeps_its_password_out_of_the_message()
    {
        SmallStudy.WriteTo(Folder, "method: itt");

        var nobody = $"Host={Folder.Path};Username=analyst;Password=secret-word";
        var outcome = (await Private.RunAsync("run", "plan.yaml", "--database", nobody)).Expect(4);

        Assert.Contains("cannot be opened", outcome.Errors);
        Assert.DoesNotContain("secret-word", outcome.Errors);
    }

    /// <summary>Starts a run, and waits until its first result is recorded and its second analysis waits for a file called go.</summary>
    private async Task<RunningProgram> StartStuckAsync(CrossoverCommand command)
    {
        SmallStudy.WriteTo(Folder, "method: itt", "method: waits");
        var run = command.Start(["run", "plan.yaml", .. Plugins("Faulty")]);
        await run.WaitForAsync(Stuck);
        while (!(await command.RunAsync("history", Study)).Output.Contains("waits: started", StringComparison.Ordinal))
        {
            Assert.False(run.HasExited, run.Errors);
        }

        return run;
    }

    private async Task RecoversAsync(CrossoverCommand command)
    {
        SmallStudy.WriteTo(Folder, "method: itt");

        Assert.Equal(["1"], Each(await JsonAsync(command, "run", "plan.yaml"), "analyses", "reused_from"));
        Assert.Equal(["interrupted", "closed"], Each(await JsonAsync(command, "history", Study), "versions", "status"));
        await JsonAsync(command, "verify");
    }
}
