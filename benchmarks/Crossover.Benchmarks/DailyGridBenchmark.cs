namespace Crossover.Benchmarks;

internal sealed class DailyGridBenchmark : IBenchmark
{
    /// <summary>The fewest that the peer takes. Its time grows in proportion to them.</summary>
    private const int PeerReplicates = 100, Replicates = 1000;

    public string Name => "daily-grid";

    public string Summary => "Edition 2's two-state model of switching, with 1000 replicates, on a trial of clinic-steady. The peer has no "
        + "such model, so it gets a row for each day on which a patient could switch, and terms for the time since progression.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        bench.Folder.Write("draw.yaml", "study: draw\nsimulate: {preset: clinic-steady}\nanalyses: [{method: itt}]\n");
        await bench.RunAsync("simulate", "draw.yaml", "--write-trial", "clinic.csv");
        var written = await File.ReadAllTextAsync(bench.Folder["clinic.yaml"]);
        var data = written[..written.IndexOf("external:", StringComparison.Ordinal)];
        await bench.RunAsync("run", "clinic.yaml");

        var table = new MarkdownTable(
            "method", "trtswitch, 100 replicates", "so for 1000", "Crossover, 1000", "times as fast", "HR of trtswitch", "HR of Crossover");
        foreach (var method in (string[])["ipcw", "tse-gest"])
        {
            var plan = $"edition: 2\n{data}analyses: [{{method: {method}, confounders: [ecog], bootstrap: {Replicates}}}]\n";
            var ours = (await Timing.OfCrossoverAsync(bench, plan)).Jobs[method];
            var peer = (await Timing.OfPeerAsync(bench, "clinic.csv", PeerReplicates, $"daily-{method}")).Jobs[$"daily-{method}"];
            var scaled = peer.Seconds * Replicates / PeerReplicates;
            table.Add(method, peer.Seconds, scaled, ours.Seconds, scaled / ours.Seconds, peer.HazardRatio, ours.HazardRatio);
        }

        return table;
    }
}
