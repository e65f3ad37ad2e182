using System.Text.Json;
using Crossover.Contracts;
using Crossover.Host.Plugins;
using Crossover.Host.Running;
using Crossover.Host.Work;
using Crossover.Ledger;
using MediatR;

namespace Crossover.Host.Replaying;

/// <summary>A version with all that is needed to compute it again, read from a database or a bundle.</summary>
/// <param name="Version">The version, with its trial and results.</param>
/// <param name="Plugins">Its plugins by hash, or null if the installed ones are to compute.</param>
internal sealed record Replayable(RecordedVersion Version, IReadOnlyDictionary<string, PluginPackage>? Plugins)
{
    /// <summary>Each recorded result as it is stored, by its file's hash.</summary>
    public Dictionary<string, byte[]> Results { get; } = [];

    public Outcome Recorded(string? resultFile, AnalysisError? error) => new(0, resultFile is null ? null : Results[resultFile], error);
}

/// <summary>A version computed again.</summary>
/// <param name="Replayed">The version with the results that were computed now, in place of the recorded ones.</param>
/// <param name="Parts">One for each analysis, in their order, or one for the version's work.</param>
/// <param name="WithInstalled">Whether the installed plugins computed, and not the recorded ones.</param>
internal sealed record Replay(RecordedVersion Replayed, IReadOnlyList<ReplayComparison> Parts, bool WithInstalled)
{
    /// <summary>The worst of the verdicts. If a part could not be computed, there is none, unless another part is different.</summary>
    public Verdict? Verdict => Parts.Max(part => part.Verdict) is var worst
        && (worst == Ledger.Verdict.Different || Parts.All(part => part.Obstacle is null)) ? worst : null;

    /// <summary>The report's file, if this workspace has one.</summary>
    public string? Report { get; init; }

    /// <summary>What the user should know besides, such as that the replay could not be recorded.</summary>
    public string? Remark { get; init; }
}

/// <summary>Computes a version again from the record alone.</summary>
internal sealed class Recomputation(
    Workspace workspace, WorkspaceSettings settings, RecordedPlugins recorded, WorkKinds kinds, ISender sender)
{
    public async Task<Replayable> ReadAsync(RecordedVersion version, StoredFiles files, bool withInstalled, CancellationToken cancellation)
    {
        var analyses = version.Analyses.Where(CanBeReplayed).ToList();
        var work = version.Work is { ResultFile: null, Error: null } ? null : version.Work;
        if (analyses.Count == 0 && work is null)
        {
            throw RecordException.BadInput($"Version {version.Number} of '{version.Study}' has no result to replay. "
                + $"`crossover history {version.Study}` shows what became of each version.");
        }

        var builds = analyses.Select(analysis => analysis.Plugin).Concat(work?.Plugins ?? []);
        var plugins = withInstalled ? null : await recorded.GatherAsync(builds, files, cancellation);
        var replayable = new Replayable(await files.FillAsync(version, cancellation), plugins);
        foreach (var file in analyses.Select(analysis => analysis.ResultFile).Append(work?.ResultFile).OfType<string>().Distinct())
        {
            replayable.Results[file] = await files.ReadAsync(file, "a result", cancellation);
        }

        return replayable;
    }

    public async Task<Replay> RunAsync(Replayable source, Caller caller, CancellationToken cancellation)
    {
        var version = source.Version;
        if (version.Work is { } work)
        {
            var again = await Outcome.OfAsync(async () => await ComputeWorkAsync(source, caller, cancellation));
            var comparison = ReplayComparison.Of(version.Kind, source.Recorded(work.ResultFile, work.Error), again);
            return new Replay(version with { Work = With(work, again) }, [comparison], source.Plugins is null);
        }

        var replayed = new List<(RecordedAnalysis Analysis, ReplayComparison Comparison)>();
        foreach (var analysis in version.Analyses)
        {
            replayed.Add(CanBeReplayed(analysis)
                ? await ReplayAsync(source, analysis, caller, cancellation)
                : (analysis, ReplayComparison.NotReplayed(analysis.Name)));
        }

        return new Replay(
            version with { Analyses = [.. replayed.Select(one => one.Analysis)] },
            [.. replayed.Select(one => one.Comparison)],
            source.Plugins is null);
    }

    private static bool CanBeReplayed(RecordedAnalysis analysis) => analysis.Inputs is not null || analysis.ResultFile is not null;

    private static AnalysisStatus StatusOf(Outcome outcome) => outcome.Error is null ? AnalysisStatus.Ok : AnalysisStatus.Failed;

    private static RecordedWork With(RecordedWork work, Outcome outcome) => work with
    {
        Status = StatusOf(outcome),
        Error = outcome.Error,
        Seconds = outcome.Seconds,
        Fingerprint = outcome.Fingerprint,
        Result = outcome.Result is null ? null : JsonElement.Parse(outcome.Result),
    };

    private static RecordedAnalysis With(RecordedAnalysis analysis, Outcome outcome) => analysis with
    {
        Status = StatusOf(outcome),
        Error = outcome.Error,
        Seconds = outcome.Seconds,
        ReusedFrom = null,
        Fingerprint = outcome.Fingerprint,
        Result = outcome.Result is null ? null : StoredJson.Read<AnalysisResult>(outcome.Result),
    };

    private async Task<(RecordedAnalysis, ReplayComparison)> ReplayAsync(
        Replayable source, RecordedAnalysis analysis, Caller caller, CancellationToken cancellation)
    {
        var trial = source.Version.Trial ?? throw RecordException.Altered($"The analysis {analysis.Name} has no data in the record.");
        var again = await Outcome.OfAsync(async () =>
        {
            analysis = source.Plugins is null ? await WithInstalledAsync(analysis, trial, cancellation) : analysis;
            var request = new Analyse(analysis.Name, analysis.Method, trial, analysis.Options, caller);
            return await sender.Send(request with { Recorded = source.Plugins?[analysis.Plugin.Hash] }, cancellation);
        });
        return (With(analysis, again), ReplayComparison.Of(analysis.Name, source.Recorded(analysis.ResultFile, analysis.Error), again));
    }

    /// <summary>The recorded options stand. Today's plugin only gives a default to those that it has gained since.</summary>
    private async Task<RecordedAnalysis> WithInstalledAsync(RecordedAnalysis analysis, Trial trial, CancellationToken cancellation)
    {
        var method = workspace.Plugins.FindMethod(analysis.Method) ?? throw AnalyseHandler.NoSuchMethod(analysis.Method);
        var readiness = await method.CheckAsync(trial, analysis.Options, settings.TimeLimit, cancellation);
        var plugin = new PluginBuild(method.Package.Name, method.Version, method.Package.Hash, []);
        return readiness.Problems.Count == 0
            ? analysis with { Options = readiness.Options, Plugin = plugin }
            : throw new AnalysisException("options-refused", $"The installed plugin refuses this: {string.Join(' ', readiness.Problems)}");
    }

    private Task<JsonElement> ComputeWorkAsync(Replayable source, Caller caller, CancellationToken cancellation)
    {
        List<PluginPart> parts = source.Plugins is null
            ? [.. workspace.Plugins.Methods, .. workspace.Plugins.Generators]
            : [.. source.Plugins.Values.Select(package => PluginLoader.Load(package, settings.TimeLimit))
                .SelectMany(plugin => plugin.Methods.Concat<PluginPart>(plugin.Generators))];
        var version = source.Version;
        return kinds.Of(version.Kind).ComputeAsync(new WorkInputs(version.Work!.Specification, version.Trial, parts, caller), cancellation);
    }
}
