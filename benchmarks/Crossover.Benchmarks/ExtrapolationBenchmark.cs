namespace Crossover.Benchmarks;

internal sealed class ExtrapolationBenchmark : IBenchmark
{
    public string Name => "extrapolation";

    public string Summary => "All ten models on both arms of a simulated trial of 400 patients, with 1000 bootstrap replicates that repeat "
        + "the adjustment: the median seconds on the clock of a whole `crossover run`, with its record and report.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        bench.Folder.CopyFrom(Repository.Path("examples"));
        var table = new MarkdownTable("method", "without extrapolation", "ten models", "also joint, and a life table");
        var rows = Enumerable.Range(60, 41).Select(age => $"{age},{(int)(8 * Math.Pow(1.1, age - 60))}e-3");
        bench.Folder.Write("life.csv", string.Join('\n', ["age,qx", .. rows]));
        foreach (var method in (string[])["tse", "ipcw"])
        {
            table.Add(
                method,
                await TimeAsync(bench, method, null),
                await TimeAsync(bench, method, "{to: 7300}"),
                await TimeAsync(bench, method, "{to: 7300, joint: true, age: 62, life_table: life.csv}"));
        }

        return table;
    }

    /// <summary>Each repeat has a workspace of its own, since an analysis that is already recorded is not computed again.</summary>
    private static Task<double> TimeAsync(Bench bench, string method, string? extrapolate)
    {
        var more = extrapolate is null ? "" : $", extrapolate: {extrapolate}";
        bench.Folder.Write("plan.yaml", $$"""
            study: extrapolation
            data: {file: lung.csv, visits: {file: lung-visits.csv, time: day}, unit: days, id: id, arm: arm, experimental: Drug,
              time: os, event: died, cutoff: cutoff, progression: progression, switch: switch}
            analyses:
              - {name: timed, method: {{method}}, confounders: [ecog], bootstrap: 1000{{more}}}
            """);
        return bench.TimeAsync(_ => bench.RunAsync("run", "plan.yaml", "--workspace", Path.GetRandomFileName()));
    }
}
