using System.Globalization;
using System.Text.Json;
using Crossover.Reports.Excel;

namespace Crossover.Cli.Tests;

public sealed class ReportAndExportTests(ReportingTrial trial) : IClassFixture<ReportingTrial>
{
    [Fact]
    public async Task A_later_report_is_the_one_that_the_run_wrote_and_names_no_patient()
    {
        (await trial.Crossover.CallAsync("report", "lung", "--version", "1")).Expect();
        var html = File.ReadAllText(trial.Folder["lung-v1.html"]);

        Assert.Equal(File.ReadAllText(trial.Run.GetProperty("report").GetString()), html);
        Assert.Contains("Failed (missing-values)", html);
        Assert.Contains("PT0", trial.Analysis("gaps").GetProperty("error").GetProperty("message").GetString());
        Assert.DoesNotContain("PT0", html);
        Assert.DoesNotContain("<script", html);
    }

    [Fact]
    public async Task The_JSON_has_the_parameters_of_each_replicate_only_when_asked()
    {
        var shown = (await trial.Crossover.CallAsync("show", "lung", "--json", "--with-replicates")).Expect().Json;
        var asked = shown.GetProperty("analyses").EnumerateArray().Single(analysis => analysis.GetProperty("name").GetString() == "ipcw");

        Assert.Equal([20, 20, 20], Replicates(asked));
        Assert.Equal([0, 0, 0], Replicates(trial.Analysis("ipcw")));

        static IEnumerable<int> Replicates(JsonElement analysis) => new[] { "control", "experimental", "joint" }.Select(part =>
            analysis.GetProperty("extrapolations").GetProperty(part).GetProperty("weibull").GetProperty("replicates").GetArrayLength());
    }

    [FactWith("soffice")]
    public async Task The_workbooks_formulas_give_the_recorded_survival_of_every_model()
    {
        (await trial.Crossover.CallAsync("report", "lung", "-o", "model.xlsx")).Expect();
        var book = (await LibreOffice.RecalculateAsync(trial.Folder, trial.Folder["model.xlsx"])).Single();
        var (sheet, recorded) = (book["1 ipcw survival"], trial.Analysis("ipcw").GetProperty("extrapolations"));

        Assert.Equal("=1+1 <script>alert(1)</script>", book["About"]["A1"]);
        Assert.All(Enumerable.Range(4, 40).Select(Sheet.Column), column =>
        {
            var (arm, model) = ((string)sheet[$"{column}6"], (string)sheet[$"{column}7"]);
            var curve = sheet[$"{column}5"] is "joint"
                ? recorded.GetProperty("joint").GetProperty(model).GetProperty(arm)
                : recorded.GetProperty(arm).GetProperty(model).GetProperty("curve");
            Assert.All(
                curve.GetProperty("cycle_survival").EnumerateArray(),
                (survival, k) => Assert.Equal(survival.GetDouble(), Assert.IsType<double>(sheet[$"{column}{8 + k}"]), 1e-7));
        });
    }

    [TheoryWith("Rscript")]
    [InlineData("ipcw")]
    [InlineData("rpsftm")]
    public async Task R_gets_our_hazard_ratio_from_an_export(string analysis)
    {
        (await trial.Crossover.CallAsync("export", "lung", analysis, "-o", $"{analysis}.csv")).Expect();
        var refit = await RunningProgram.RunAsync(trial.Folder.Path, "Rscript", "-e", $"""
            library(survival); rows <- read.csv('{analysis}.csv')
            fit <- coxph(Surv(start, stop, event) ~ experimental + poor, rows, weights = weight, timefix = FALSE)
            cat(format(exp(coef(fit)[[1]]), digits = 15))
            """.ReplaceLineEndings(";"));

        var ours = trial.Analysis(analysis).GetProperty("estimates").GetProperty("hr").GetProperty("value").GetDouble();
        Assert.Equal(ours, double.Parse(refit.Expect().Output, CultureInfo.InvariantCulture), 1e-7);
        Assert.StartsWith("\"'=PT", File.ReadLines(trial.Folder[$"{analysis}.csv"]).ElementAt(1));
    }

    [Theory]
    [InlineData("report lung -o out.pdf", ".html, .docx or .xlsx")]
    [InlineData("report lung -o missing/out.html", "no folder")]
    [InlineData("export lung ipwc", "Did you mean 'ipcw'?")]
    [InlineData("export lung gaps", "It failed")]
    [InlineData("export lung itt -o trial.csv", "data files")]
    public async Task A_wrong_request_says_why_and_writes_nothing(string arguments, string message)
    {
        var before = Files();

        Assert.Contains(message, (await trial.Crossover.CallAsync(arguments.Split(' '))).Expect(2).Errors);
        Assert.Equal(before, Files());
    }

    [Fact]
    public async Task Nothing_is_exported_from_a_result_with_another_fingerprint()
    {
        var data = ReportingTrial.Plan[ReportingTrial.Plan.IndexOf("data:", StringComparison.Ordinal)..].Split("defaults:")[0];
        trial.Folder.Write("rates.yaml", $"study: rates\n{data}analyses: [{{name: rates, method: rate-ratio}}]\n");
        (await trial.Crossover.CallAsync("run", "rates.yaml", "--plugins", TestPlugins.Folder("V1"))).Expect();

        var newer = TestPlugins.Folder("V2");
        var refusal = await trial.Crossover.CallAsync("export", "rates", "rates", "--with-installed", "--plugins", newer);

        Assert.Contains("not the recorded", refusal.Expect(3).Errors);
        Assert.False(File.Exists(trial.Folder["rates-v1-rates.csv"]));
    }

    private List<string> Files() =>
        [.. Directory.GetFiles(trial.Folder.Path).Order().Select(file => $"{file} {new FileInfo(file).Length}")];
}
