using Crossover.Cli.Output;
using Crossover.Ledger;
using Crossover.Reports.Text;
using Crossover.Simulation;
using static Crossover.Cli.Results.EstimateText;

namespace Crossover.Cli.Results;

/// <summary>Prints a simulation study's performance measures.</summary>
internal static class StudyOutput
{
    public static void Write(Terminal terminal, RecordedVersion version)
    {
        var specification = StudyJson.To<StudySpecification>(version.Work!.Specification);
        var result = StudyResult.FromJson(version.Work.Result!.Value);
        foreach (var scenario in result.Scenarios)
        {
            terminal.Paragraph(
                $"{scenario.Name}, {Numbers.Count(specification.Replicates, "replicate")}. {Plain(MeasureText.Describe(scenario))}");
            terminal.Table(TableOf(scenario));
            terminal.Line();
        }

        if (result.Scenarios.Count > 1)
        {
            terminal.Line($"Across the {result.Scenarios.Count} scenarios, in percent:");
            terminal.Table(Overview(result));
            terminal.Line();
        }

        terminal.Line("Monte Carlo standard errors are in brackets.");
    }

    public static bool Warn(Terminal terminal, RecordedVersion version) =>
        WarnOfFailures(terminal, StudyResult.FromJson(version.Work!.Result!.Value));

    /// <summary>Says which analyses lost replicates. True if one gave no estimate at all in some scenario.</summary>
    public static bool WarnOfFailures(Terminal terminal, StudyResult result)
    {
        var failures = result.Scenarios.SelectMany(scenario => scenario.Analyses.SelectMany(analysis =>
            analysis.Failures.Select(tally => (Scenario: scenario.Name, analysis.Name, Tally: tally, Total: analysis.Error is not null))));
        var groups = failures.GroupBy(failure => (failure.Name, failure.Tally.Code, failure.Total)).ToList();
        foreach (var same in groups)
        {
            var first = same.First();
            var text = PlainText.OneLine($"{same.Key.Name} failed in {Numbers.Count(same.Sum(one => one.Tally.Replicates), "replicate")}"
                + (same.Key.Total ? $" and has no result for {Intake.Wording.Some(same.Select(one => one.Scenario), most: 4)}" : "")
                + $". In replicate {first.Tally.FirstReplicate} of {first.Scenario}: {first.Tally.Message} [{same.Key.Code}]");
            (same.Key.Total ? terminal.Error : (Action<string>)terminal.Warning)(text);
        }

        return groups.Exists(same => same.Key.Total);
    }

    private static TextTable TableOf(ScenarioResult scenario)
    {
        var shown = MeasureText.Shown(scenario.Truth);
        var table = new TextTable(["Analysis", .. shown.Select(measure => measure.Heading)])
        {
            RightAligned = [.. Enumerable.Range(1, shown.Count)],
        };
        foreach (var analysis in scenario.Analyses)
        {
            table.Add([analysis.Name, .. shown.Select(measure => WithError(measure.Of(analysis.Performance), measure.Decimals))]);
        }

        return table;
    }

    private static TextTable Overview(StudyResult result)
    {
        var table = new TextTable(
            "Analysis", "Mean |bias|", "Largest bias", "in", "Mean RMSE", "Mean coverage", "Lowest coverage", "Lowest converged")
        {
            RightAligned = [1, 2, 4, 5, 6, 7],
        };
        foreach (var one in AcrossScenarios.Of(result))
        {
            double?[] rest = [one.MeanRmse, one.MeanCoverage, one.LowestCoverage, one.LowestConverged];
            table.Add([one.Name, Percent(one.MeanAbsoluteBias), Percent(one.WorstBias), one.WorstScenario, .. rest.Select(Percent)]);
        }

        return table;
    }

    private static string? WithError(Measure measure, int decimals) =>
        measure.Mcse is null ? Fixed(measure.Value, decimals) : $"{Fixed(measure.Value, decimals)} ({Fixed(measure.Mcse, decimals)})";

    private static string? Percent(double? value) => Fixed(value, 1);

    private static string? Fixed(double? value, int decimals) => value is null ? null : Plain(Numbers.Fixed(value, decimals));
}
