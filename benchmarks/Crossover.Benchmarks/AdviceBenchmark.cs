namespace Crossover.Benchmarks;

internal sealed class AdviceBenchmark : IBenchmark
{
    private static readonly (string Name, string[] Files)[] Trials =
        [("crossover", ["data/crossover-adsl.csv", "data/crossover-adtdc.csv"]), ("shiva", ["data/shiva.csv"])];

    public string Name => "advise";

    public string Summary =>
        "`crossover advise` with its defaults, on a plan as `init` drafts it, in a new workspace: the median time on the clock.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        var table = new MarkdownTable("trial", "seconds");
        foreach (var (name, files) in Trials)
        {
            await bench.RunAsync(["init", .. files.Select(bench.Shared), "-o", $"{name}.yaml"]);
            table.Add(name, await bench.TimeAsync(repeat => bench.RunAsync("advise", $"{name}.yaml", "--workspace", $"{name}-{repeat}")));
        }

        return table;
    }
}
