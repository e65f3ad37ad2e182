using System.Text;
using Crossover.Host;
using Crossover.Host.Running;
using Crossover.Intake;
using MediatR;
using Microsoft.Extensions.DependencyInjection;

namespace Crossover.Benchmarks;

internal sealed class RecordBenchmark : IBenchmark
{
    private static readonly int[] Sizes = [10, 250, 500, 1000];
    private static readonly string[][] Commands = [["show", SmallStudy.Name], ["history", SmallStudy.Name], ["verify"], ["rebuild"]];

    public string Name => "record";

    public string Summary => "Seconds for a whole command on the private database, as a study grows. "
        + "Each version has three analyses, and changes an option of one.";

    public async Task<MarkdownTable> RunAsync(Bench bench)
    {
        var seconds = Commands.Select(_ => new List<double>()).ToList();
        foreach (var (from, to) in Sizes.Prepend(0).Zip(Sizes))
        {
            await GrowAsync(bench, from, to);
            foreach (var (command, times) in Commands.Zip(seconds))
            {
                times.Add(await bench.TimeAsync(command));
            }
        }

        var table = new MarkdownTable(["command", .. Sizes.Select(size => $"{size} versions"), $"{Sizes[^1]} over {Sizes[0]}"]);
        foreach (var (command, times) in Commands.Zip(seconds))
        {
            table.Add([$"`{command[0]}`", .. times.Cast<object>(), times[^1] / times[0]]);
        }

        return table;
    }

    /// <summary>Real runs, in one process so that a thousand of them do not take half an hour.</summary>
    private static async Task GrowAsync(Bench bench, int from, int to)
    {
        var settings = new WorkspaceSettings(bench.Folder[".crossover"])
        {
            PluginFolders = [Path.Combine(Path.GetDirectoryName(bench.Crossover)!, "plugins")],
        };
        await using var host = new ServiceCollection().AddCrossover(settings).BuildServiceProvider();
        var data = new UploadedFiles([new SourceFile("trial.csv", Encoding.UTF8.GetBytes(SmallStudy.Csv()))]);
        for (var version = from + 1; version <= to; version++)
        {
            var plan = Encoding.UTF8.GetBytes(
                SmallStudy.Plan("method: itt", "method: rpsftm", $"method: cas, horizon: {100 + (version / 2.0)}"));
            await host.GetRequiredService<ISender>().Send(new RunPlan(new SourceFile("plan.yaml", plan), data, new Caller("analyst")));
        }
    }
}
