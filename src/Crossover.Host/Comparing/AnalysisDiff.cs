using Crossover.Contracts;
using Crossover.Host.Showing;
using Crossover.Ledger;

namespace Crossover.Host.Comparing;

/// <summary>How the analysis of one name differs between two versions. What has not changed is null or empty.</summary>
internal sealed record AnalysisDiff(string Name, Change Change)
{
    public Changed<string>? Method { get; init; }

    public Changed<string?>? Why { get; init; }

    public IReadOnlyList<OptionChange> Options { get; init; } = [];

    public Changed<PluginJson>? Plugin { get; init; }

    /// <summary>The names of the plugin's files that differ, which tell a change of the method from one of the shared numerics.</summary>
    public IReadOnlyList<string> PluginFiles { get; init; } = [];

    public Changed<AnalysisStatus>? Status { get; init; }

    public Changed<string?>? Fingerprint { get; init; }

    /// <summary>Each estimate that moved, came or went. Extrapolated means are among them.</summary>
    public IReadOnlyList<EstimateMove> Estimates { get; init; } = [];

    public IReadOnlyList<string> WarningsAdded { get; init; } = [];

    public IReadOnlyList<string> WarningsRemoved { get; init; } = [];

    public static IEnumerable<AnalysisDiff> Of(RecordedVersion before, RecordedVersion after) => after.Analyses.Concat(before.Analyses)
        .Select(analysis => analysis.Name)
        .Distinct()
        .Select(name => (Named(before, name), Named(after, name)) switch
        {
            ({ } one, { } other) => Of(one, other),
            var (one, other) => new AnalysisDiff(name, one is null ? Change.Added : Change.Removed) { Estimates = Moves(one, other) },
        });

    private static RecordedAnalysis? Named(RecordedVersion version, string name) =>
        version.Analyses.FirstOrDefault(analysis => analysis.Name == name);

    private static AnalysisDiff Of(RecordedAnalysis before, RecordedAnalysis after)
    {
        var files = before.Plugin.Files.Except(after.Plugin.Files).Concat(after.Plugin.Files.Except(before.Plugin.Files));
        var diff = new AnalysisDiff(after.Name, Change.Changed)
        {
            Method = Changed.Of(before.Method, after.Method),
            Why = Changed.Of(before.Why, after.Why),
            Options = [.. OptionChange.Between(before.Options, after.Options)],
            Plugin = before.Plugin.Hash == after.Plugin.Hash ? null : new(PluginJson.Of(before.Plugin), PluginJson.Of(after.Plugin)),
            PluginFiles = [.. files.Select(file => file.Name).Distinct()],
            Status = Changed.Of(before.Status, after.Status),
            Fingerprint = Changed.Of(before.Fingerprint, after.Fingerprint),
            Estimates = Moves(before, after),
            WarningsAdded = [.. Codes(after).Except(Codes(before))],
            WarningsRemoved = [.. Codes(before).Except(Codes(after))],
        };
        return diff is { Method: null, Why: null, Options: [], Plugin: null, Status: null, Fingerprint: null }
            ? diff with { Change = Change.Unchanged }
            : diff;
    }

    private static IEnumerable<string> Codes(RecordedAnalysis analysis) => analysis.Result?.Warnings.Select(warning => warning.Code) ?? [];

    private static List<EstimateMove> Moves(RecordedAnalysis? before, RecordedAnalysis? after)
    {
        var (one, other) = (EstimatesOf(before?.Result), EstimatesOf(after?.Result));
        return [.. other.Keys.Union(one.Keys)
            .Select(name => new EstimateMove(name, one.GetValueOrDefault(name), other.GetValueOrDefault(name)))
            .Where(move => move.Before != move.After)];
    }

    private static Dictionary<string, Estimate?> EstimatesOf(AnalysisResult? result)
    {
        var estimates = result?.Estimates.ToDictionary(estimate => estimate.Key, Estimate? (estimate) => estimate.Value) ?? [];
        if (result?.Extrapolations is { } models)
        {
            Add("control", models.Control, model => model.Rmst);
            Add("experimental", models.Experimental, model => model.Rmst);
            Add("rmst_difference", models.RmstDifference, difference => difference);
            Add("joint", models.Joint ?? new Dictionary<string, JointModel>(), model => model.RmstDifference);
        }

        return estimates;

        void Add<T>(string part, IReadOnlyDictionary<string, T> byModel, Func<T, Estimate?> mean)
        {
            foreach (var (name, model) in byModel)
            {
                estimates[$"extrapolations.{part}.{name}"] = mean(model);
            }
        }
    }
}

/// <summary>An estimate in two versions.</summary>
internal sealed record EstimateMove(string Estimate, Estimate? Before, Estimate? After)
{
    public double? Difference => After?.Value - Before?.Value;
}
