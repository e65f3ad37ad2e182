using Crossover.Contracts;
using Crossover.Host.Plugins;
using Crossover.Intake;
using Crossover.Ledger;
using MediatR;

namespace Crossover.Host.Running;

/// <summary>Turns a prepared plan into the events of a version: what was asked, what is known already, and what the plugins find.</summary>
internal sealed class Reanalysis
{
    private readonly Trial trial;
    private readonly List<Step> steps = [];
    private Dictionary<string, KnownOutcome> known = [];

    public Reanalysis(PreparedPlan prepared, string? why, PluginCatalog plugins)
    {
        trial = prepared.Import.Trial;
        Draft = new VersionDraft(RecordedVersion.Reanalysis, prepared.Plan, why);
        var trialHash = Draft.AddData(prepared.Import);
        foreach (var analysis in prepared.Analyses)
        {
            var chosen = Assumptions(analysis, Installed(plugins, analysis.Method), prepared.Plan);
            var inputs = Hashes.Of(StoredJson.Canonical(new object[] { trialHash, chosen.Method, chosen.Plugin.Hash, chosen.Options }));
            Draft.Add(chosen);
            steps.Add(new Step(analysis, chosen, inputs));
        }
    }

    public VersionDraft Draft { get; }

    public IEnumerable<string> PluginHashes => steps.Select(step => step.Chosen.Plugin.Hash);

    public async Task OpenAsync(VersionRecorder recorder, StudyLedger ledger, CancellationToken cancellation)
    {
        await using var view = await ledger.ViewAsync(cancellation);
        known = await view.OutcomesAsync(Draft.Study, steps.Select(step => step.Inputs), cancellation);
        var before = await view.Projections.StudyAsync(Draft.Study, cancellation) is { } study && LastReanalysis(study) is > 0 and var last
            ? (await view.VersionAsync(Draft.Study, last, cancellation)).Analyses
            : [];
        var dropped = before.Select(analysis => analysis.Name).Except(steps.Select(step => step.Analysis.Name));
        recorder.Open(Draft, dropped.Select(name => new AnalysisDropped(name)));
    }

    public async Task ComputeAsync(VersionRecorder recorder, ISender sender, Caller caller, CancellationToken cancellation)
    {
        foreach (var (place, (analysis, _, inputs)) in steps.Index())
        {
            cancellation.ThrowIfCancellationRequested();
            if (analysis.PluginFault is { } fault)
            {
                recorder.Add(new AnalysisFailed(analysis.Name, 0, new AnalysisError(PluginFaults.Threw, fault)));
            }
            else if (known.TryGetValue(inputs, out var outcome))
            {
                recorder.Add(outcome.ReusedAs(analysis.Name, inputs));
            }
            else
            {
                recorder.Add(new AnalysisStarted(analysis.Name));
                var request = new Analyse($"{analysis.Name} ({place + 1}/{steps.Count})", analysis.Method, trial, analysis.Options, caller);
                Record(recorder, analysis.Name, inputs, await Outcome.OfAsync(async () => await sender.Send(request, cancellation)));
            }
        }
    }

    private static int LastReanalysis(StudyState study) =>
        study.Kind == RecordedVersion.Reanalysis ? study.Versions : study.LastClosedOfKind.GetValueOrDefault(RecordedVersion.Reanalysis);

    private static LoadedMethod? Installed(PluginCatalog plugins, string id)
    {
        try
        {
            return plugins.FindMethod(id);
        }
        catch (AnalysisException)
        {
            // Binding has met the same fault, and the analysis carries it.
            return null;
        }
    }

    private static Variation? VariationOf(BoundAnalysis analysis, Plan plan)
    {
        var keys = plan.Analyses.FirstOrDefault(planned => planned.Name == analysis.Parent)?.Vary.Entries.ToList();
        return keys is null
            ? null
            : new(analysis.Parent!, [.. analysis.Varied.Values.Keys.OrderBy(name => keys.FindIndex(key => key.Is(name)))]);
    }

    private void Record(VersionRecorder recorder, string name, string inputs, Outcome outcome)
    {
        var files = new NewFiles();
        AnalysisEnded ended = outcome.Result is { } result
            ? new AnalysisCompleted(name, outcome.Seconds, files.Add($"the result of {name}", result).Sha256, outcome.Fingerprint!)
            : new AnalysisFailed(name, outcome.Seconds, outcome.Error!);
        recorder.Add(ended with { Inputs = outcome.IsLasting ? inputs : null }, files);
        if (outcome.IsLasting)
        {
            // One combination of a `vary` is usually the analysis itself.
            known[inputs] = KnownOutcome.Of(Draft.Study, ended with { Inputs = inputs, Version = recorder.Version });
        }
    }

    private AssumptionsChosen Assumptions(BoundAnalysis analysis, LoadedMethod? method, Plan plan)
    {
        var declared = method is null ? new DeclaredMethod(analysis.Method, "") : DeclaredMethod.From(method.Declaration);
        var plugin = method is null ? new PluginBuild(analysis.Method, "", "", []) : Draft.Store(method);
        var declaration = Draft.Files.Add("a declaration", StoredJson.Write(declared)).Sha256;
        return new AssumptionsChosen(analysis.Name, method?.Id ?? analysis.Method, plugin, declaration, analysis.Options)
        {
            Defaults = [.. analysis.Options.Values.Keys.Where(name => !analysis.Given.Contains(name))],
            Why = analysis.Why,
            Varies = VariationOf(analysis, plan),
        };
    }

    /// <summary>
    /// An analysis is unchanged when its <paramref name="Inputs"/> are: the trial, the method, its plugin and its options.
    /// </summary>
    private sealed record Step(BoundAnalysis Analysis, AssumptionsChosen Chosen, string Inputs);
}
