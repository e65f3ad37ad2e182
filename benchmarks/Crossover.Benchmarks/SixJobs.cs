using System.Text.RegularExpressions;

namespace Crossover.Benchmarks;

/// <summary>The plan of six bootstrapped analyses that peer.R also runs, on a simulated trial.</summary>
internal static partial class SixJobs
{
    public const string Trial = "trial.csv";

    private const string Plan = $$"""
        study: six-jobs
        data: {file: {{Trial}}, unit: days, id: id, arm: arm, experimental: Drug, start: start, time: stop, event: died,
          cutoff: cutoff, progression: progression, switch: switch}
        defaults: {bootstrap: 1000}
        analyses:
          - {name: rpsftm, method: rpsftm}
          - {name: ipe, method: ipe}
          - {name: tse, method: tse, confounders: [poor, ecog]}
          - {name: tse-gest, method: tse-gest, covariates: [poor], confounders: [ecog, age]}
          - {name: ipcw, method: ipcw, covariates: [poor], confounders: [ecog, age]}
          - {name: msm, method: msm, covariates: [poor], confounders: [ecog, age]}
        """;

    public static string[] Names => ["rpsftm", "ipe", "tse", "tse-gest", "ipcw", "msm"];

    /// <summary>Writes the trial, and gives the plan.</summary>
    public static string Prepare(Bench bench)
    {
        bench.Folder.Write(Trial, new LungTrial(Seed: 1, 450).IntervalRows());
        return Plan;
    }

    /// <summary>Each job again with other seeds, so that nothing is found already computed. The first repeat only warms up.</summary>
    public static string Repeated(string plan, int repeats) =>
        AnalysisLine().Replace(plan, $"$1, vary: {{seed: [{string.Join(", ", Enumerable.Range(2, repeats + 1))}]}}}}");

    public static string Only(string plan, string job) =>
        AnalysisLine().Replace(plan, line => line.Value.Contains($"name: {job},", StringComparison.Ordinal) ? line.Value : "");

    [GeneratedRegex(@"^(  - \{name:.*)\}$", RegexOptions.Multiline)]
    private static partial Regex AnalysisLine();
}
