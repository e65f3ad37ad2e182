using Crossover.Ledger.PrivateServer;

namespace Crossover.Benchmarks;

internal sealed class StartUpBenchmark : IBenchmark
{
    public string Name => "start-up";

    public string Summary => "What a command costs before it computes: the median time on the clock.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        bench.Folder.Write("trial.csv", new LungTrial(Seed: 1, 800).IntervalRows());
        bench.Folder.Write("plan.yaml", """
            study: start-up
            data: {file: trial.csv, unit: days, id: id, arm: arm, experimental: Drug, start: start, time: stop, event: died,
              cutoff: cutoff, progression: progression, switch: switch}
            analyses: [{method: tse, confounders: [ecog]}]
            """);
        return new MarkdownTable("step", "seconds")
            .Add("`crossover --help`", await bench.TimeAsync("--help"))
            .Add("`crossover methods`, which loads every plugin", await bench.TimeAsync("methods"))
            .Add("`crossover check`, on 800 patients with about 12 visits each", await bench.TimeAsync("check", "plan.yaml"))
            .Add("create, start and stop a private database", await bench.TimeAsync(repeat => OpenAndCloseAsync(bench.Folder[$"{repeat}"])))
            .Add("start and stop an existing one", await bench.TimeAsync(_ => OpenAndCloseAsync(bench.Folder["0"])));
    }

    private static async Task OpenAndCloseAsync(string workspace) => await (await DatabaseLease.OpenAsync(null, workspace)).DisposeAsync();
}
