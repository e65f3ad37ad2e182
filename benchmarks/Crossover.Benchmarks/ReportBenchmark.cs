namespace Crossover.Benchmarks;

internal sealed class ReportBenchmark : IBenchmark
{
    private const string Plan = """
        study: report
        data: {file: trial.csv, unit: days, id: id, arm: arm, experimental: Drug, time: os, event: died, cutoff: cutoff,
               progression: progression, switch: switch}
        defaults: {covariates: [poor], horizon: 365}
        analyses:
          - {name: itt, method: itt, extrapolate: {to: 3650}}
          - {name: rpsftm, method: rpsftm, vary: {recensor: [true, false], switcher_effect: [1, 0.75, 0.5]}}
          - {name: ipe, method: ipe}
          - {name: tse, method: tse, confounders: [ecog_pd], bootstrap: 1000, extrapolate: {to: 3650}}
          - {name: ipcw, method: ipcw}
        """;

    public string Name => "report";

    public string Summary => "The whole command, for five methods, six variations and ten models on both arms of two analyses, one with "
        + "1000 replicates: the median time on the clock.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        File.Copy(bench.Shared("data/onco.csv"), bench.Folder["trial.csv"]);
        bench.Folder.Write("plan.yaml", Plan);
        await bench.RunAsync("run", "plan.yaml");

        var table = new MarkdownTable("command", "seconds");
        foreach (var file in (string[])["report.html", "report.docx", "report.xlsx"])
        {
            table.Add($"`crossover report -o {file}`", await bench.TimeAsync("report", "report", "-o", file));
        }

        return table.Add("`crossover export` of `rpsftm`", await bench.TimeAsync("export", "report", "rpsftm"));
    }
}
