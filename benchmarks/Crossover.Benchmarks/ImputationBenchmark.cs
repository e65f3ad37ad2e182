namespace Crossover.Benchmarks;

internal sealed class ImputationBenchmark : IBenchmark
{
    public string Name => "imputation";

    public string Summary =>
        "The methods that draw, with their default 4000 draws and 100 imputations, on trials under --shared: seconds of computing.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        const string ThreeState = "unit: years, time: time, progression: progression, switch: switch";
        const string TwoPhase = "unit: months, time: pfs, phase: maintenance";
        var table = new MarkdownTable("analysis", "first", "warm");
        foreach (var (label, file, roles, analysis) in ((string, string, string, string)[])
        [
            ("bimm, half switched", "three-state-50", ThreeState, "bimm, cuts: [1, 2, 3, 4]"),
            ("bimm, all switched", "three-state-100", ThreeState, "bimm, cuts: [1, 2, 3, 4]"),
            ("tpace, effect 1 with fitted censoring", "two-phase", TwoPhase, "tpace, censoring: fitted"),
            ("tpace, effect 2", "two-phase", TwoPhase, "tpace, effect: 2"),
        ])
        {
            var times = await Computing.TimeAsync(bench, $$$"""
                study: imputation
                data: {file: '{{{bench.Shared($"data/{file}.csv")}}}', id: id, arm: arm, experimental: 1,
                    event: event, cutoff: cutoff, {{{roles}}}}
                analyses:
                  - {name: timed, method: {{{analysis}}}, vary: {seed: [2, 3, 4, 5]}}
                """);
            table.Add(label, times["timed"].First, times["timed"].Warm);
        }

        return table;
    }
}
