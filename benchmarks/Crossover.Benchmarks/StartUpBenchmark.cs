using Crossover.Ledger.PrivateServer;

namespace Crossover.Benchmarks;

internal sealed class StartUpBenchmark : IBenchmark
{
    public string Name => "start-up";

    public string Summary => "What a command costs before it computes: the median time on the clock.";

    public async Task<MarkdownTable> RunAsync(Bench bench) => new MarkdownTable("step", "seconds")
        .Add("`crossover --version`", await bench.TimeAsync("--version"))
        .Add("`crossover methods`, which loads every plugin", await bench.TimeAsync("methods"))
        .Add("create, start and stop a private database", await bench.TimeAsync(repeat => OpenAndCloseAsync(bench.Folder[$"{repeat}"])))
        .Add("start and stop an existing one", await bench.TimeAsync(_ => OpenAndCloseAsync(bench.Folder["0"])));

    private static async Task OpenAndCloseAsync(string workspace) => await (await DatabaseLease.OpenAsync(null, workspace)).DisposeAsync();
}
