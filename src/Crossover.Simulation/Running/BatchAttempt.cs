using System.Diagnostics;
using Crossover.Contracts;

namespace Crossover.Simulation;

/// <summary>Computes one batch on the calling thread, and lets another thread see whether it is still moving.</summary>
/// <param name="study">The study.</param>
/// <param name="batch">The batch.</param>
/// <param name="givenUp">Why an analysis, by its name, is no longer tried; null while it is.</param>
/// <param name="replicateDone">Called after each replicate.</param>
internal sealed class BatchAttempt(Study study, Batch batch, Func<string, string?> givenUp, Action replicateDone)
{
    private long lastSign = Stopwatch.GetTimestamp();
    private volatile StudyAnalysis? current;

    /// <summary>The analysis that is running; null while the generator is.</summary>
    public StudyAnalysis? Current => current;

    public TimeSpan Silence => Stopwatch.GetElapsedTime(Volatile.Read(ref lastSign));

    public BatchResult Run(CancellationToken cancellation)
    {
        var scenario = study.ScenarioAt(batch.Scenario);
        var context = new AnalysisContext { Detail = ResultDetail.Estimates, Progress = (_, _) => Sign(), Cancellation = cancellation };
        var result = new BatchResult(
            batch.Index,
            BatchEstimates.Missing(batch.Count),
            BatchEstimates.Missing(batch.Count),
            [.. scenario.Specification.Analyses.Select(_ => BatchEstimates.Empty(batch.Count))]);
        for (var replicate = batch.First; replicate < batch.First + batch.Count; replicate++)
        {
            RunReplicate(scenario, replicate, result, context);
            cancellation.ThrowIfCancellationRequested();
            replicateDone();
        }

        return result;
    }

    private void RunReplicate(Scenario scenario, int replicate, BatchResult result, AnalysisContext context)
    {
        var analyses = scenario.Specification.Analyses;
        if (Draw(scenario, replicate, result) is not var (trial, twin))
        {
            return;
        }

        for (var index = 0; index < analyses.Count; index++)
        {
            context.Cancellation.ThrowIfCancellationRequested();
            var (analysis, estimates) = (analyses[index], result.Analyses[index]);
            Sign();
            current = analysis;
            try
            {
                var found = Analyse(scenario, analysis, analysis.Oracle ? twin! : trial, replicate, context);
                Keep(found, scenario.Truth, replicate, estimates);
            }
            catch (Exception thrown) when (!context.Cancellation.IsCancellationRequested && thrown is not OutOfMemoryException)
            {
                new Tally((thrown as AnalysisException)?.Code ?? FailureCodes.PluginFailed, 1, replicate, thrown.Message)
                    .AddTo(estimates.Failures);
            }
        }
    }

    /// <summary>
    /// The trial and, if an analysis needs it, its twin. Null when the generator fails, which then counts against every analysis.
    /// </summary>
    private (Trial Trial, Trial? Twin)? Draw(Scenario scenario, int replicate, BatchResult result)
    {
        Sign();
        current = null;
        try
        {
            var trial = scenario.Draw(replicate);
            (result.Switched[replicate - batch.First], result.Censored[replicate - batch.First]) = Shares(trial.Patients);
            var hasOracle = scenario.Specification.Analyses.Any(analysis => analysis.Oracle);
            return (trial, hasOracle ? scenario.DrawWithoutSwitching(replicate) : null);
        }
        catch (Exception thrown) when (thrown is not OutOfMemoryException)
        {
            foreach (var estimates in result.Analyses)
            {
                new Tally(FailureCodes.Generator, 1, replicate, thrown.Message).AddTo(estimates.Failures);
            }

            return null;
        }
    }

    private AnalysisResult Analyse(Scenario scenario, StudyAnalysis analysis, Trial trial, int replicate, AnalysisContext context)
    {
        if (givenUp(analysis.Name) is { } reason)
        {
            throw new AnalysisException(FailureCodes.TimeLimit, reason);
        }

        var method = study.MethodOf(analysis);
        var readiness = method.Check(trial, scenario.OptionsFor(analysis.Options, method.Declaration, replicate));
        return readiness.Problems.Count == 0
            ? method.Analyse(trial, readiness.Options, context)
            : throw new AnalysisException(FailureCodes.NotReady, string.Join(' ', readiness.Problems));
    }

    private void Keep(AnalysisResult found, Truth truth, int replicate, BatchEstimates estimates)
    {
        if (found.Estimates.GetValueOrDefault(truth.Estimand) is not { Value: { } value } estimate || !double.IsFinite(value))
        {
            throw new AnalysisException(FailureCodes.NoEstimate, $"The analysis gave no value of `{truth.Estimand}`.");
        }

        foreach (var warning in found.Warnings.DistinctBy(warning => warning.Code))
        {
            new Tally(warning.Code, 1, replicate, warning.Message).AddTo(estimates.Warnings);
        }

        estimates.Keep(replicate - batch.First, estimate);
    }

    private static (double Switched, double Censored) Shares(Cohort patients)
    {
        int controls = 0, switched = 0, censored = 0;
        for (var patient = 0; patient < patients.Count; patient++)
        {
            var control = patients.Arm[patient] == Arm.Control;
            controls += control ? 1 : 0;
            switched += control && !patients.Switch.IsEmpty && !double.IsNaN(patients.Switch[patient]) ? 1 : 0;
            censored += patients.Event[patient] ? 0 : 1;
        }

        return ((double)switched / controls, (double)censored / patients.Count);
    }

    private void Sign() => Volatile.Write(ref lastSign, Stopwatch.GetTimestamp());
}
