using System.Text.RegularExpressions;

namespace Crossover.Benchmarks;

/// <summary>The plan of six bootstrapped analyses that the peer's script also runs.</summary>
internal static partial class SixJobs
{
    public static async Task<string> ReadAsync(Bench bench) =>
        (await File.ReadAllTextAsync(bench.Shared("speed/plan.yaml"))).Replace("../data", bench.Shared("data"), StringComparison.Ordinal);

    /// <summary>Each job again with other seeds, so that nothing is found already computed. The first repeat only warms up.</summary>
    public static string Repeated(string plan, int repeats) =>
        AnalysisLine().Replace(plan, $"$1, vary: {{seed: [{string.Join(", ", Enumerable.Range(2, repeats + 1))}]}}}}");

    public static string Only(string plan, string job) =>
        AnalysisLine().Replace(plan, line => line.Value.Contains($"name: {job},", StringComparison.Ordinal) ? line.Value : "");

    [GeneratedRegex(@"^(  - \{name:.*)\}$", RegexOptions.Multiline)]
    private static partial Regex AnalysisLine();
}
