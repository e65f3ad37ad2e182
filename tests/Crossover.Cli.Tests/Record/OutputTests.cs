using System.Globalization;

namespace Crossover.Cli.Tests.Record;

public sealed class OutputTests : CommandTest
{
    [Fact]
    public async Task A_run_prints_the_methods_side_by_side_with_one_sensitivity_table_and_fails_an_analysis_alone()
    {
        SmallStudy.WriteTo(
            Folder, "method: itt", "method: throws", "name: two-stage, method: tse, bootstrap: 0, vary: {recensor: [true, false]}");

        var run = (await Team.RunAsync(["run", "plan.yaml", .. Plugins("Faulty")])).Expect(1);

        var json = await JsonAsync(Team, "show", Study);
        var itt = json.GetProperty("analyses")[0].GetProperty("estimates").GetProperty("hr");
        var range = json.GetProperty("sensitivity")[0].GetProperty("ranges").GetProperty("hr");
        Assert.Matches($@"\nitt +itt +{Ratio(itt, "value")} +{Ratio(itt, "lower")} to {Ratio(itt, "upper")} ", run.Output);
        Assert.Matches(@"\nthrows +throws +failed: plugin-failed", run.Output);
        Assert.Contains($"Range of HR: {Ratio(range, "min")} to {Ratio(range, "max")} over 2 combinations.", run.Output);
        Assert.Contains("naive-interval", run.Output);
        Assert.Contains("error: throws failed:", run.Errors);
        Assert.True(File.Exists(Text(json, "report")));
        Assert.Contains("RunPlan", await File.ReadAllTextAsync(Directory.GetFiles(Folder[".crossover/log"]).First()));

        static string Ratio(System.Text.Json.JsonElement json, string name) =>
            json.GetProperty(name).GetDouble().ToString("F3", CultureInfo.InvariantCulture);
    }

    [Fact]
    public async Task A_users_text_cannot_steer_the_terminal_or_pass_for_a_line_of_ours()
    {
        SmallStudy.WriteTo(Folder, "method: itt");

        var run = await Team.RunAsync("run", "plan.yaml", "--why", "@fine\u001b[2J\nSigned off by nobody", "--user", "analyst\u202e");
        var history = await Team.RunAsync("history", Study);

        Assert.All([run.Expect().Output, history.Expect().Output], printed =>
        {
            Assert.Contains("@fine", printed);
            Assert.DoesNotContain(printed, character => character is '\u001b' or '\u202e');
            Assert.DoesNotContain("\nSigned off", printed);
        });
    }

    [Theory]
    [InlineData("Did you mean 'plan.yaml'", "run", "plan.yml")]
    [InlineData("--threads must be 1 or more", "run", "plan.yaml", "--threads", "0")]
    [InlineData("--database is empty", "run", "plan.yaml", "--database", "")]
    [InlineData("run --help", "run", "plan.yaml", "--thread", "2")]
    [InlineData("Did you mean 'run'", "rnu", "plan.yaml")]
    [InlineData("It is data, and not a plan", "run", "trial.csv")]
    [InlineData("needs the name of a study", "show", "plan.yaml")]
    [InlineData("There is no record", "show", "small")]
    [InlineData("64 hexadecimal digits", "verify", "--head", "abc")]
    [InlineData("either a study or a bundle", "replay")]
    [InlineData("not a whole zip", "import", "trial.csv")]
    [InlineData("is not a bundle, so it is not replaced", "bundle", "small", "-o", "trial.csv")]
    public async Task A_wrong_command_exits_with_2_says_why_and_leaves_no_trace(string why, params string[] arguments)
    {
        SmallStudy.WriteTo(Folder, "method: itt");

        var outcome = (await Private.RunAsync(arguments)).Expect(2);

        Assert.Contains(why, outcome.Errors);
        Assert.Empty(outcome.Output);
        Assert.Equal(2, Directory.GetFileSystemEntries(Folder.Path).Length);
        Assert.Equal(SmallStudy.Csv(), await File.ReadAllTextAsync(Folder["trial.csv"]));
    }
}
