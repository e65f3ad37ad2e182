namespace Crossover.Benchmarks;

internal sealed class GrowthBenchmark : IBenchmark
{
    private static readonly int[] Sizes = [450, 4500, 45_000];

    private static readonly string[] Methods =
        ["itt", "cas", "eas", "ttdv", "rpsftm", "ipe", "tse", "tse-gest", "atse", "eca", "ipcw", "msm", "bimm", "tpace"];

    private static readonly (string Name, string Options)[] Analyses =
        [.. Methods.Select(method => (method, $"method: {method}")), ("ipcw-truncated", "method: ipcw, truncate: 0.01")];

    private static readonly string[] Bootstrapped = ["rpsftm", "ipe", "tse", "tse-gest", "ipcw", "msm"];

    public string Name => "growth";

    public string Summary => "One warm analysis with its diagnostics, in milliseconds on one thread, on simulated trials of about 12 "
        + "visits a patient, with one covariate and two confounders, no bootstrap, and 100 draws for bimm. n log n allows 14 and 175 times "
        + "the first size. A replicate's time is what a bootstrap adds, over its replicates.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        var runs = new List<(Dictionary<string, (double First, double Warm)> Times, double Megabytes, int Patients)>();
        foreach (var wholeDays in (bool[])[true, false])
        {
            foreach (var patients in Sizes)
            {
                var trial = new LungTrial(Seed: 1, patients) { WholeDays = wholeDays };
                bench.Folder.Write("trial.csv", trial.IntervalRows());
                bench.Folder.Write("external.csv", trial.IntervalRows(external: true));
                var (outcome, megabytes) = await Computing.RunAsync(bench, Plan(patients), "--threads", "1");
                runs.Add((Computing.Times(outcome), megabytes, patients));
            }
        }

        var table = new MarkdownTable(["method", .. Sizes.Select(n => $"{n}, whole days"), .. Sizes.Select(n => $"{n}, no ties")]);
        foreach (var (name, _) in Analyses)
        {
            table.Add([name, .. runs.Select(run => (object)(1000 * run.Times[name].Warm))]);
        }

        foreach (var method in Bootstrapped)
        {
            var added = runs.Select(run => (run.Times[$"{method}-bootstrap"].Warm - run.Times[method].Warm) / Replicates(run.Patients));
            table.Add([$"a replicate of {method}", .. added.Select(seconds => (object)(1000 * seconds))]);
        }

        return table.Add(["peak memory of the command (MB)", .. runs.Select(run => (object)run.Megabytes)]);
    }

    private static int Replicates(int patients) => 40 * Sizes[^1] / patients;

    private static string Line(string name, string options, int repeats) =>
        $"  - {{name: {name}, {options}, vary: {{seed: [{string.Join(", ", Enumerable.Range(2, repeats))}]}}}}\n";

    private static string Plan(int patients) => $$"""
        study: growth
        data: {file: trial.csv, unit: days, id: id, arm: arm, experimental: Drug, start: start, time: stop, event: died,
          cutoff: cutoff, progression: progression, switch: switch, phase: maintenance}
        external: {file: external.csv, unit: days, id: id, start: start, time: stop, event: died, progression: progression}
        defaults: {covariates: [poor], confounders: [ecog, age], horizon: 500, bootstrap: 0, draws: 100}
        analyses:

        """
        + string.Concat(Analyses.Select(analysis => Line(analysis.Name, analysis.Options, patients == Sizes[^1] ? 4 : 10)))
        + string.Concat(Bootstrapped.Select(
            method => Line($"{method}-bootstrap", $"method: {method}, bootstrap: {Replicates(patients)}", repeats: 2)));
}
