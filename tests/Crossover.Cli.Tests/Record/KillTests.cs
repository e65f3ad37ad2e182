using System.Diagnostics;
using System.Text.Json;

namespace Crossover.Cli.Tests.Record;

public sealed class KillTests : CommandTest
{
    private const int Kills = 50;
    private const int Seed = 20;

    /// <summary>Each plan is new, so that each run has a version to record, and the seed of its last analysis makes it compute.</summary>
    [Fact]
    public async Task Fifty_kills_at_seeded_points_lose_nothing_acknowledged_and_leave_the_record_whole()
    {
        var acknowledged = new List<JsonElement> { await JsonAsync(Private, "run", WritePlan(0)) };
        var clock = Stopwatch.StartNew();
        acknowledged.Add(await JsonAsync(Private, "run", WritePlan(1)));
        var (duration, random) = (clock.Elapsed, new Random(Seed));

        for (var kill = 1; kill <= Kills; kill++)
        {
            using var run = Private.Start("run", WritePlan(kill + 1), "--json");
            var ended = run.WaitAsync();
            await Task.WhenAny(ended, Task.Delay(duration * random.NextDouble()));
            run.Kill();
            var outcome = await ended;

            // Whatever the last kill left behind, this run had not failed on it.
            Assert.DoesNotContain("error:", outcome.Errors);
            if (outcome.Output.TrimEnd().EndsWith("\n}", StringComparison.Ordinal))
            {
                acknowledged.Add(outcome.Json);
            }

            if (kill % 10 == 0)
            {
                acknowledged.Add(await JsonAsync(Private, "run", WritePlan(kill + 1)));
            }
        }

        await JsonAsync(Private, ["verify", .. acknowledged.SelectMany(run => new[] { "--head", Text(run, "head") })]);
        var versions = (await JsonAsync(Private, "history", Study, "--all")).GetProperty("versions").EnumerateArray().ToList();
        Assert.All(acknowledged, run => Assert.Equal(
            Each(run, "analyses", "fingerprint"), Each(versions[run.GetProperty("version").GetInt32() - 1], "analyses", "fingerprint")));
        Assert.All(
            versions.Where(version => Text(version, "status") != "interrupted"),
            version => Assert.Equal(["closed", "ok", "ok"], [Text(version, "status"), .. Each(version, "analyses", "status")]));
    }

    private string WritePlan(int number)
    {
        SmallStudy.WriteTo(Folder, "method: itt", $"method: tse, bootstrap: 200, seed: {number}");
        return "plan.yaml";
    }
}
