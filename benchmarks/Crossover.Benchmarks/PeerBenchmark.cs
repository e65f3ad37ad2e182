using System.Diagnostics;
using System.Globalization;

namespace Crossover.Benchmarks;

internal sealed class PeerBenchmark : IBenchmark
{
    // A job can be shorter than one burst of the compiler or of the recording, so its median needs more runs than the peer's does.
    private const int WarmRepeats = 15;

    public string Name => "peer";

    public string Summary => "Six jobs of 1000 bootstrap replicates (speed/plan.yaml under --shared) beside trtswitch (speed/peer.R "
        + "there), in median seconds on the clock. \"Warm\" is the job again in the same process with another seed; \"first\" includes "
        + "compiling it.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        var (peer, peerWhole) = await PeerAsync(bench);
        var plan = await SixJobs.ReadAsync(bench);
        var repeated = SixJobs.Repeated(plan, WarmRepeats);
        var (all, one) = (await Computing.TimeAsync(bench, repeated), await Computing.TimeAsync(bench, repeated, "--threads", "1"));

        var table = new MarkdownTable(
            "job", "trtswitch", "Crossover, warm", "times as fast", "first", "warm, one thread", "gain from all threads");
        foreach (var (job, seconds) in peer)
        {
            table.Add(job, seconds, all[job].Warm, seconds / all[job].Warm, all[job].First, one[job].Warm, one[job].Warm / all[job].Warm);
        }

        table.Add("geometric mean", "", "", Math.Exp(peer.Average(job => Math.Log(job.Value / all[job.Key].Warm))), "", "", "");

        // Each cold run is a study of its own, so that nothing is found already computed.
        var memory = 0.0;
        var cold = await bench.TimeAsync(async repeat => memory = Math.Max(memory, (await Computing.RunAsync(bench, plan)).Megabytes));
        var alone = await bench.TimeAsync(_ => Computing.RunAsync(bench, SixJobs.Only(plan, "tse")));
        var peerAlone = await bench.TimeAsync(_ => RunPeerAsync(bench, "tse"));
        return table
            .Add($"all six as one cold command ({memory:F0} MB at most)", peerWhole, cold, peerWhole / cold, "", "", "")
            .Add("tse alone as one cold command", peerAlone, alone, peerAlone / alone, "", "", "");
    }

    private static async Task<(OrderedDictionary<string, double> Jobs, double Whole)> PeerAsync(Bench bench)
    {
        var lines = new List<string[]>();
        var whole = await bench.MedianAsync(async _ =>
        {
            var clock = Stopwatch.StartNew();
            var printed = (await RunPeerAsync(bench)).Output;
            lines.AddRange(printed.Trim().Split('\n').Select(line => line.Split(' ', StringSplitOptions.RemoveEmptyEntries)));
            return clock.Elapsed.TotalSeconds;
        });
        var jobs = lines.GroupBy(line => line[0], line => double.Parse(line[1], CultureInfo.InvariantCulture));
        return (new(jobs.Select(job => KeyValuePair.Create(job.Key, Bench.Median(job)))), whole);
    }

    private static async Task<Outcome> RunPeerAsync(Bench bench, params string[] jobs)
    {
        using var running = RunningProgram.Start("Rscript", [bench.Shared("speed/peer.R"), .. jobs], bench.Folder.Path, []);
        return (await running.WaitAsync(Timeout.InfiniteTimeSpan)).Expect();
    }
}
