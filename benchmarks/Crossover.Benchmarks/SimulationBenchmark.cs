namespace Crossover.Benchmarks;

internal sealed class SimulationBenchmark : IBenchmark
{
    private const string ZhaoAnalyses = """
        defaults: {bootstrap: 0, recensor: false}
        analyses:
          [{method: itt}, {method: eas}, {method: ttdv}, {method: rpsftm}, {method: tse}, {method: bimm, cuts: [1, 2, 3, 4], draws: 50}]
        """;

    public string Name => "simulation";

    public string Summary => "Whole `simulate` commands, each in a new workspace, and the most memory that the process held.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        static string Plain(int replicates) => $"study: s\nsimulate: {{preset: zhao-moderate-50, replicates: {replicates}}}\n";

        var campbell = await File.ReadAllTextAsync(Repository.Path("validation/plans/campbell.yaml"));
        var table = new MarkdownTable("study", "seconds", "peak MB");
        (string Name, string Plan)[] studies =
        [
            ("`zhao-moderate-50`: 2000 replicates of 6 analyses", Plain(2000) + ZhaoAnalyses),
            ("all 24 Campbell scenarios: 1000 replicates of 7 analyses", campbell),
            ("`itt` alone: 10,000 replicates", Plain(10_000) + "analyses: [{method: itt}]"),
            ("`itt` alone: 100,000 replicates", Plain(100_000) + "analyses: [{method: itt}]"),
        ];
        foreach (var (name, plan) in studies)
        {
            bench.Folder.Write("plan.yaml", plan);
            var peak = 0.0;
            var seconds = await bench.TimeAsync(async _ => peak = Math.Max(peak, await PeakMegabytesAsync(bench)));
            table.Add(name, seconds, peak);
        }

        return table;
    }

    private static async Task<double> PeakMegabytesAsync(Bench bench) =>
        (await bench.WatchAsync("simulate", "plan.yaml", "--workspace", Guid.NewGuid().ToString("N"))).Megabytes;
}
