using Crossover.Contracts;

namespace Crossover.Simulation;

/// <summary>The simulation study behind a piece of advice: the plan's analyses in each scenario of a fitted model.</summary>
internal sealed class AdviceStudy(AdviceSpecification advice, FittedModel model) : IGenerator
{
    private const string ScenarioKey = "scenario";

    public GeneratorDeclaration Declaration { get; } =
        new(advice.Generator, "1.0.0", "A fitted model", "The scenarios of a model of one trial.");

    /// <param name="key">Tells this trial's batches from another's, where they are kept so that a run can resume.</param>
    /// <param name="method">Finds a method by its name.</param>
    public Study Prepare(string? key, Func<string, IMethod> method)
    {
        var scenarios = model.Scenarios.Select((scenario, place) => new ScenarioSpecification(
            scenario.Name,
            advice.Generator,
            Options.None.With(ScenarioKey, place).With("inputs", key),
            [.. advice.Analyses.Select(advised => advised.Analysis)])
        {
            Stream = "advise",
        });
        var settings = advice.Settings;
        return new(new(settings.Get(AdviceOptions.Seed), settings.Get(AdviceOptions.Replicates), [.. scenarios]), _ => this, method);
    }

    /// <summary>A study's usual summary, but with each analysis judged against its own truth, and with the pooled limits.</summary>
    public StudyResult Summarise(Study study, IReadOnlyList<BatchResult> batches)
    {
        var byScenario = batches.ToLookup(batch => study.Batches[batch.Index].Scenario);
        return new([.. StudySummary.Of(study, batches).Scenarios.Select((scenario, place) => scenario with
        {
            Analyses = [.. scenario.Analyses.Select((analysis, index) => analysis.TotalFailure() is not null ? analysis : analysis with
            {
                Performance = Judge(advice.Analyses[index], model.Scenarios[place], index, byScenario[place]),
            })],
        })]);
    }

    public AdviceResult Conclude(StudyResult study, IReadOnlyList<RealEstimate> real) => new(
        [
            .. advice.Analyses.Select((advised, index) => AnalysisAdvice.Of(
                advised.Analysis, real[index],
                [.. study.Scenarios.Select(scenario => (scenario.Name, scenario.Analyses[index].Performance))])),
        ],
        study.Scenarios,
        [.. model.Scenarios.Select(scenario => new Departure(scenario.Name, scenario.Summary, scenario.Truths))],
        model.Description,
        advice.LeftOut,
        advice.Shortcuts);

    Readiness IGenerator.Check(Options parameters) => new(parameters, []);

    IScenario IGenerator.Prepare(Options parameters) => model.Scenarios[(int)(double)parameters.Values[ScenarioKey]!].Trials;

    private static Performance Judge(AdvisedAnalysis advised, FittedScenario scenario, int index, IEnumerable<BatchResult> batches)
    {
        ReplicateEstimate[] trials = [.. batches.SelectMany(batch => batch.Analyses[index].Replicates())];
        if (!advised.Pooled)
        {
            return Performance.Of(trials, scenario.Truths[index]);
        }

        var level = (double)advised.Analysis.Options.Values["level"]!;
        var pooled =
            Performance.Of(PooledBootstrap.WithLimits(trials, level, scenario.Trials.Truth.Estimand == "hr"), scenario.Truths[index]);
        return pooled with
        {
            Coverage = pooled.Coverage with { Mcse = pooled.Coverage.Mcse * PooledBootstrap.ErrorFactor },
            IntervalWidth = pooled.IntervalWidth with { Mcse = null },
        };
    }
}
