using Crossover.Contracts;
using Crossover.Host.Plugins;
using Crossover.Ledger;
using Crossover.Simulation;

namespace Crossover.Host.Simulations;

/// <summary>Joins a study to the host's plugins, settings and progress.</summary>
internal static class HostedStudy
{
    public static Study Of(StudySpecification specification, IReadOnlyList<PluginPart> plugins) =>
        new(specification, name => Find<LoadedGenerator>(plugins, name).Generator, name => Find<LoadedMethod>(plugins, name).Method);

    public static StudyRunner Runner(WorkspaceSettings settings, Caller caller) =>
        new() { Threads = settings.Threads, TimeLimit = settings.TimeLimit, Progress = Progress(caller) };

    public static Action<int, int> Progress(Caller caller) => (done, total) => caller.Tell("Simulating trials", done, total);

    /// <summary>What a worker needs in order to load the same plugins from the record.</summary>
    public static StudyJob JobOf(StudySpecification specification, IReadOnlyList<PluginPart> plugins)
    {
        var builds = plugins.DistinctBy(part => part.Package.Hash).Select(part => new PluginBuild(
            part.Package.Name,
            part.Version,
            part.Package.Hash,
            [.. part.Package.Files.Select(file => new StoredFile(file.Path, file.Sha256, file.Content.Length))]));
        return new StudyJob(specification, [.. builds]);
    }

    /// <summary>The very version or, as in a replay with the installed plugins, whichever has the id.</summary>
    public static TPart Find<TPart>(IReadOnlyList<PluginPart> plugins, string name)
        where TPart : PluginPart =>
        plugins.OfType<TPart>().FirstOrDefault(part => name == $"{part.Id}@{part.Version}")
        ?? plugins.OfType<TPart>().FirstOrDefault(part => name.Split('@')[0] == part.Id)
        ?? throw new AnalysisException(
            PluginFaults.NotLoaded, $"No plugin that loaded has '{name}'. `crossover methods` shows those that did.");
}
