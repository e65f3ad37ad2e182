using System.Text.Json;
using Crossover.Survival;

namespace Crossover.Cli.Tests;

/// <summary>A simulated trial, run once for all the tests of <c>report</c> and <c>export</c>.</summary>
public sealed class ReportingTrial : IAsyncLifetime
{
    public const string Plan = """
        study: lung
        title: "=1+1 <script>alert(1)</script>"
        data: {file: trial.csv, unit: days, id: id, arm: arm, experimental: Drug, time: os, event: died, cutoff: cutoff,
               progression: pd, switch: xo}
        defaults: {covariates: [poor], bootstrap: 0}
        analyses:
          - {name: itt, method: itt}
          - {name: rpsftm, method: rpsftm, vary: {recensor: [true, false]}}
          - {name: ipcw, method: ipcw, confounders: [frail], bootstrap: 20, extrapolate: {to: 3650, cycle: 100, joint: true}}
          - {name: gaps, method: tse, confounders: [gappy]}
        """;

    private TestDatabase database;

    public TempFolder Folder { get; } = new();

    public CrossoverCommand Crossover { get; private set; }

    /// <summary>What <c>run</c> printed.</summary>
    public JsonElement Run { get; private set; }

    public JsonElement Analysis(string name) =>
        Run.GetProperty("analyses").EnumerateArray().Single(a => a.GetProperty("name").GetString() == name);

    public async Task InitializeAsync()
    {
        database = await TestDatabase.CreateAsync();
        Crossover = new CrossoverCommand(Folder) { Database = database.ConnectionString };
        Folder.Write("plan.yaml", Plan);
        Folder.Write(
            "trial.csv",
            "id,arm,poor,frail,gappy,os,died,cutoff,pd,xo\n" + string.Concat(Enumerable.Range(0, 240).Select(Patient)));
        Run = (await Crossover.RunAsync("run", "plan.yaml", "--json")).Expect(1).Json;
    }

    public async Task DisposeAsync()
    {
        await database.DisposeAsync();
        Folder.Dispose();
    }

    private static string Patient(int number)
    {
        var random = new RandomNumbers(seed: 6, number);
        var (treated, poor, frail) = (number % 2 == 1, random.Below(2), random.Below(2));
        var scale = (treated ? 300 : 200) / (1 + (0.4 * poor) + (0.3 * frail));
        var progression = Math.Ceiling(scale * random.Gamma(2) / 2);
        var switches = !treated && random.Bernoulli(0.6 - (0.3 * frail));
        var death = progression + Math.Ceiling(scale * (switches ? 1.5 : 1) * random.Exponential());
        var cutoff = 500 + random.Below(300);
        var progressed = progression < cutoff ? $"{progression}" : "";
        return $"=PT{number:000},{(treated ? "Drug" : "Placebo")},{poor},{frail},{(number < 20 ? "" : random.Below(3))},"
            + $"{Math.Min(death, cutoff)},{(death <= cutoff ? 1 : 0)},{cutoff},{progressed},{(switches ? progressed : "")}\n";
    }
}
