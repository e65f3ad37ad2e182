namespace Crossover.Simulation;

/// <summary>
/// Turns a study's batches into its result. Sums run in the order of the replicates, whatever order the batches finished in.
/// </summary>
internal static class StudySummary
{
    /// <param name="study">The study.</param>
    /// <param name="batches">The result of each of its batches, in their order.</param>
    public static StudyResult Of(Study study, IReadOnlyList<BatchResult> batches)
    {
        var byScenario = batches.ToLookup(batch => study.Batches[batch.Index].Scenario);
        Tally?[] hung =
        [
            .. study.Specification.Scenarios[0].Analyses.Select((_, analysis) =>
                batches.SelectMany(batch => batch.Analyses[analysis].Failures)
                    .FirstOrDefault(failure => failure.Code == FailureCodes.TimeLimit)),
        ];
        return new([.. study.Specification.Scenarios.Select((_, index) => Of(study.ScenarioAt(index), [.. byScenario[index]], hung))]);
    }

    private static ScenarioResult Of(Scenario scenario, BatchResult[] batches, Tally?[] hung) => new(
        scenario.Specification.Name,
        scenario.Truth,
        new(MeanPercent(batches.SelectMany(batch => batch.Switched)), MeanPercent(batches.SelectMany(batch => batch.Censored))),
        [
            .. scenario.Specification.Analyses.Select((analysis, index) => Of(analysis, scenario.Truth.Value, hung[index] is { } hang
                ? [GivenUp(hang, batches.Sum(batch => batch.Switched.Length))]
                : [.. batches.Select(batch => batch.Analyses[index])])),
        ]);

    private static AnalysisPerformance Of(StudyAnalysis analysis, double truth, BatchEstimates[] batches) => new(
        analysis.Name,
        analysis.Method,
        Performance.Of(batches.SelectMany(batch => batch.Replicates()), truth),
        Total(batches.SelectMany(batch => batch.Failures)),
        Total(batches.SelectMany(batch => batch.Warnings)));

    /// <summary>Which replicates finished before a method hung is a matter of timing, so none of them counts.</summary>
    private static BatchEstimates GivenUp(Tally hang, int replicates) =>
        BatchEstimates.Empty(replicates) with { Failures = [hang with { Replicates = replicates, FirstReplicate = 1 }] };

    private static List<Tally> Total(IEnumerable<Tally> tallies)
    {
        List<Tally> totals = [];
        foreach (var tally in tallies)
        {
            tally.AddTo(totals);
        }

        return [.. totals.OrderByDescending(tally => tally.Replicates)];
    }

    private static double? MeanPercent(IEnumerable<double> shares) =>
        Measure.Of(100 * Sample.Of(shares.Where(double.IsFinite)).Mean, 0).Value;
}
