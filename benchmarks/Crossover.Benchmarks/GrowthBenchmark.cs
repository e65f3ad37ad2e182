namespace Crossover.Benchmarks;

internal sealed class GrowthBenchmark : IBenchmark
{
    private static readonly int[] Sizes = [450, 4500, 45_000];

    private static readonly string[] Methods =
        ["itt", "cas", "eas", "ttdv", "rpsftm", "ipe", "tse", "tse-gest", "atse", "eca", "ipcw", "msm", "bimm", "tpace"];

    private static readonly (string Name, string Options)[] Analyses =
        [.. Methods.Select(method => (method, $"method: {method}")), ("ipcw-truncated", "method: ipcw, truncate: 0.01")];

    public string Name => "growth";

    public string Summary => "One warm analysis with its diagnostics, in milliseconds on one thread, on simulated trials of about 12 "
        + "visits a patient, with one covariate and two confounders, no bootstrap, and 100 draws for bimm. n log n allows 14 and 175 times "
        + "the first size.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        var runs = new List<(Dictionary<string, (double First, double Warm)> Times, double Megabytes)>();
        foreach (var wholeDays in (bool[])[true, false])
        {
            foreach (var patients in Sizes)
            {
                var trial = new LungTrial(Seed: 1, patients) { WholeDays = wholeDays };
                bench.Folder.Write("trial.csv", trial.IntervalRows());
                bench.Folder.Write("external.csv", trial.IntervalRows(external: true));
                var (outcome, megabytes) = await Computing.RunAsync(bench, Plan(patients == Sizes[^1] ? 2 : 10), "--threads", "1");
                runs.Add((Computing.Times(outcome), megabytes));
            }
        }

        var table = new MarkdownTable(["method", .. Sizes.Select(n => $"{n}, whole days"), .. Sizes.Select(n => $"{n}, no ties")]);
        foreach (var (name, _) in Analyses)
        {
            table.Add([name, .. runs.Select(run => (object)(1000 * run.Times[name].Warm))]);
        }

        return table.Add(["peak memory of the command (MB)", .. runs.Select(run => (object)run.Megabytes)]);
    }

    private static string Plan(int repeats) => $$"""
        study: growth
        data: {file: trial.csv, unit: days, id: id, arm: arm, experimental: Drug, start: start, time: stop, event: died,
          cutoff: cutoff, progression: progression, switch: switch, phase: maintenance}
        external: {file: external.csv, unit: days, id: id, start: start, time: stop, event: died, progression: progression}
        defaults: {covariates: [poor], confounders: [ecog, age], horizon: 500, bootstrap: 0, draws: 100}
        analyses:

        """ + string.Join('\n', Analyses.Select(analysis =>
        $"  - {{name: {analysis.Name}, {analysis.Options}, vary: {{seed: [{string.Join(", ", Enumerable.Range(2, repeats))}]}}}}"));
}
