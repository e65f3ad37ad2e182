using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Crossover.Benchmarks;

/// <summary>Runs a plan with the published command, and reads how long each analysis computed.</summary>
internal static partial class Computing
{
    /// <summary>Runs the plan as a new study in the benchmark's workspace, and watches the command's peak memory.</summary>
    public static async Task<(Outcome Outcome, double Megabytes)> RunAsync(Bench bench, string plan, params string[] more)
    {
        bench.Folder.Write("plan.yaml", StudyLine().Replace(plan, $"study: run-{Guid.NewGuid():N}"));
        using var running = RunningProgram.Start(
            bench.Crossover, ["run", "plan.yaml", "--json", .. more], bench.Folder.Path, [new("CROSSOVER_DATABASE", null)]);
        using var process = Process.GetProcessById(running.Id);
        var (ended, peak) = (running.WaitAsync(Timeout.InfiniteTimeSpan), 0L);
        while (await Task.WhenAny(ended, Task.Delay(100)) != ended)
        {
            peak = Math.Max(peak, PeakOf(process));
        }

        return ((await ended).Expect(), peak / 1e6);
    }

    /// <summary>
    /// By analysis, its own seconds, and the median of its <c>vary</c> after the first, by when the code is fully compiled.
    /// </summary>
    public static async Task<Dictionary<string, (double First, double Warm)>> TimeAsync(Bench bench, string plan, params string[] more) =>
        Times((await RunAsync(bench, plan, more)).Outcome);

    public static Dictionary<string, (double First, double Warm)> Times(Outcome run) => run.Json.GetProperty("analyses").EnumerateArray()
        .GroupBy(
            analysis => analysis.GetProperty("name").GetString()!.Split(' ')[0], analysis => analysis.GetProperty("seconds").GetDouble())
        .ToDictionary(job => job.Key, job => (job.First(), Bench.Median(job.Skip(2))));

    private static long PeakOf(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64;
        }
        catch (InvalidOperationException)
        {
            // It has just ended.
            return 0;
        }
    }

    [GeneratedRegex("^study: .*$", RegexOptions.Multiline)]
    private static partial Regex StudyLine();
}
