using System.Text.Json;
using Crossover.Contracts;
using Crossover.Host.Plugins;
using Crossover.Host.Simulations;
using Crossover.Host.Work;
using Crossover.Ledger;
using Crossover.Reports.Documents;
using Crossover.Simulation;

namespace Crossover.Host.Advising;

/// <summary>Advice as the record holds it. A replay fits the model to the recorded trial again, with the recorded plugin.</summary>
internal sealed class AdviceWork(WorkspaceSettings settings) : IWorkKind
{
    public const string Name = "advice";

    public string Kind => Name;

    public Task<JsonElement> ComputeAsync(WorkInputs inputs, CancellationToken cancellation) =>
        ComputeAsync(inputs, (study, runner) => runner.RunAsync(study, cancellation), cancellation);

    /// <param name="inputs">What the result follows from.</param>
    /// <param name="run">Runs the simulation: whole, or from where an earlier run stopped.</param>
    /// <param name="cancellation">Stops it.</param>
    public async Task<JsonElement> ComputeAsync(
        WorkInputs inputs, Func<Study, StudyRunner, Task<StudyResult>> run, CancellationToken cancellation)
    {
        var specification = StudyJson.To<AdviceSpecification>(inputs.Specification);
        inputs.Caller.Tell("Fitting the model of the trial");
        var model = await FitAsync(specification, inputs, cancellation);

        inputs.Caller.Tell("Analysing the real trial");
        List<RealEstimate> real = [];
        foreach (var analysis in specification.Analyses.Select(advised => advised.Analysis))
        {
            real.Add(analysis.Oracle
                ? default
                : await OnRealTrialAsync(analysis, model.Scenarios[0].Trials.Truth.Estimand, inputs, cancellation));
        }

        var advice = new AdviceStudy(specification, model);
        var study = advice.Prepare(inputs.ResumeKey, name => HostedStudy.Find<LoadedMethod>(inputs.Plugins, name).Method);
        var result = await run(study, HostedStudy.Runner(settings, inputs.Caller) with { Summarise = advice.Summarise });
        return StudyJson.From(advice.Conclude(result, real));
    }

    public Document Report(RecordedVersion version) => AdviceReport.Of(version);

    private Task<FittedModel> FitAsync(AdviceSpecification specification, WorkInputs inputs, CancellationToken cancellation)
    {
        var id = specification.Generator;
        var generator = HostedStudy.Find<LoadedGenerator>(inputs.Plugins, id).Generator as IFittingGenerator
            ?? throw new AnalysisException(PluginFaults.NotLoaded, $"This version of '{id}' cannot be fitted to a trial.");
        Options[] analyses = [.. specification.Analyses.Select(advised => advised.Analysis.Options)];
        return GuardedCall.RunAsync(
            $"The generator '{id}'", _ => generator.Fit(inputs.Trial!, analyses, specification.Settings), settings.TimeLimit, cancellation);
    }

    /// <summary>The estimate alone, which needs no bootstrap.</summary>
    private async Task<RealEstimate> OnRealTrialAsync(
        StudyAnalysis analysis, string estimand, WorkInputs inputs, CancellationToken cancellation)
    {
        try
        {
            var method = HostedStudy.Find<LoadedMethod>(inputs.Plugins, $"{analysis.Method}@{analysis.Version}");
            var options = analysis.Options.Values.ContainsKey(Shortcuts.Bootstrap)
                ? analysis.Options.With(Shortcuts.Bootstrap, 0)
                : analysis.Options;
            var readiness = await method.CheckAsync(inputs.Trial!, options, settings.TimeLimit, cancellation);
            var context = new AnalysisContext { Threads = settings.Threads, Detail = ResultDetail.Estimates, Cancellation = cancellation };
            var result = await method.AnalyseAsync(inputs.Trial!, readiness.Options, context, settings.TimeLimit);
            return result.Estimates.GetValueOrDefault(estimand)?.Value is { } value && double.IsFinite(value)
                ? new(value, null)
                : new(null, new(FailureCodes.NoEstimate, $"The analysis gave no value of `{estimand}`."));
        }
        catch (AnalysisException failure)
        {
            return new(null, new(failure.Code, failure.Message));
        }
    }
}
