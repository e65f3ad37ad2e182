namespace Crossover.Benchmarks;

internal sealed class ThreadsBenchmark : IBenchmark
{
    public string Name => "threads";

    public string Summary => "The six jobs of `peer`, warm, with 10,000 replicates each, in median seconds on one thread and on all.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        var plan = SixJobs.Prepare(bench).Replace("bootstrap: 1000", "bootstrap: 10000", StringComparison.Ordinal);
        var repeated = SixJobs.Repeated(plan, bench.Repeats);
        var (all, one) = (await Computing.TimeAsync(bench, repeated), await Computing.TimeAsync(bench, repeated, "--threads", "1"));
        var table = new MarkdownTable("job", "one thread", "all threads", "gain");
        foreach (var (job, seconds) in all)
        {
            table.Add(job, one[job].Warm, seconds.Warm, one[job].Warm / seconds.Warm);
        }

        return table;
    }
}
