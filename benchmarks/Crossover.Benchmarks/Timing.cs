using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace Crossover.Benchmarks;

/// <summary>One new process, of Crossover or of the peer: its seconds on the clock, and what it says of each job.</summary>
internal sealed record Timing(double Whole, IReadOnlyDictionary<string, (double Seconds, double HazardRatio)> Jobs, double Megabytes = 0)
{
    /// <summary>The plan is run as a new study, so that nothing is found already computed.</summary>
    public static async Task<Timing> OfCrossoverAsync(Bench bench, string plan)
    {
        var clock = Stopwatch.StartNew();
        var (run, megabytes) = await Computing.RunAsync(bench, plan);
        var whole = clock.Elapsed.TotalSeconds;
        var jobs = run.Json.GetProperty("analyses").EnumerateArray().ToDictionary(
            job => job.GetProperty("name").GetString()!,
            job => (job.GetProperty("seconds").GetDouble(), HazardRatioOf(job)));
        return new Timing(whole, jobs, megabytes);

        static double HazardRatioOf(JsonElement job) => job.GetProperty("estimates").GetProperty("hr").GetProperty("value").GetDouble();
    }

    public static async Task<Timing> OfPeerAsync(Bench bench, string file, int replicates, params string[] jobs)
    {
        var clock = Stopwatch.StartNew();
        string[] arguments = [Repository.Path("benchmarks", "Crossover.Benchmarks", "peer.R"), file, $"{replicates}", .. jobs];
        using var running = RunningProgram.Start("Rscript", arguments, bench.Folder.Path, []);
        var printed = (await running.WaitAsync(Timeout.InfiniteTimeSpan)).Expect().Output;
        var whole = clock.Elapsed.TotalSeconds;
        var lines = printed.Trim().Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return new Timing(whole, lines.ToDictionary(words => words[0], words => (Number(words[1]), Number(words[2]))));

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
    }
}
