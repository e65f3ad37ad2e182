namespace Crossover.Benchmarks;

internal sealed class PeerBenchmark : IBenchmark
{
    // A job can be shorter than one burst of the compiler or of the recording, so its median needs more runs than the peer's does.
    private const int WarmRepeats = 15, Replicates = 1000;

    /// <summary>A job alone takes a second, which one stall of the machine can double.</summary>
    private const int AloneForEachRepeat = 3;

    private const double Agreement = 1e-4;

    public string Name => "peer";

    public string Summary => "Six jobs of 1000 bootstrap replicates beside trtswitch, in median seconds on the clock. The two take turns, "
        + "each in a new process. \"Warm\" is the job again in the same process, with another seed. It fails if a hazard ratio differs.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        // This also makes the workspace, so that the others find it there.
        var plan = SixJobs.Prepare(bench);
        var warm = await Computing.TimeAsync(bench, SixJobs.Repeated(plan, WarmRepeats));

        var table = new MarkdownTable("what", "trtswitch", "Crossover", "times as fast", "Crossover, warm", "times as fast, warm");
        var six = await InTurnsAsync(bench, plan, SixJobs.Names, bench.Repeats);
        Add($"all six, the whole command ({six.Max(turn => turn.Ours.Megabytes):F0} MB at most)", six, timing => timing.Whole);
        foreach (var job in SixJobs.Names)
        {
            Add($"computing `{job}` among them", six, timing => timing.Jobs[job].Seconds, warm[job].Warm);
        }

        foreach (var job in (string[])["rpsftm", "tse"])
        {
            var alone = await InTurnsAsync(bench, SixJobs.Only(plan, job), [job], AloneForEachRepeat * bench.Repeats);
            Add($"`{job}` alone, the whole command", alone, timing => timing.Whole);
            Add("its computing", alone, timing => timing.Jobs[job].Seconds);
        }

        return table;

        void Add(string what, List<(Timing Peer, Timing Ours)> turns, Func<Timing, double> seconds, double? whenWarm = null)
        {
            var peer = Bench.Median(turns.Select(turn => seconds(turn.Peer)));
            var ours = Bench.Median(turns.Select(turn => seconds(turn.Ours)));
            table.Add(what, peer, ours, peer / ours, whenWarm, peer / whenWarm);
        }
    }

    private static async Task<List<(Timing Peer, Timing Ours)>> InTurnsAsync(Bench bench, string plan, string[] jobs, int repeats)
    {
        var turns = new List<(Timing, Timing)>();
        while (turns.Count < repeats)
        {
            var peer = await Timing.OfPeerAsync(bench, SixJobs.Trial, Replicates, jobs);
            var ours = await Timing.OfCrossoverAsync(bench, plan);
            if (Array.Find(jobs, job => !(Math.Abs(ours.Jobs[job].HazardRatio / peer.Jobs[job].HazardRatio - 1) < Agreement)) is { } job)
            {
                throw new InvalidOperationException(
                    $"The hazard ratio of {job} is {ours.Jobs[job].HazardRatio}, and the peer's is {peer.Jobs[job].HazardRatio}.");
            }

            turns.Add((peer, ours));
        }

        return turns;
    }
}
