using Crossover.Reports.Documents;
using Crossover.Reports.Text;

namespace Crossover.Simulation;

/// <summary>The tables from which a reader chooses a method.</summary>
internal static class AdviceTables
{
    /// <summary>More scenarios than this do not fit side by side on a page.</summary>
    private const int MostColumns = 6;

    private const string ReferenceNote =
        "The shaded row analyses the same trials as they would have been without switching: the best that can be done.";

    public static TextTable Ranking(AdviceView view) => new(
        "Each analysis at its worst, in percent, from the smallest error to the largest",
        [
            new("Analysis"), Column.Number("Largest RMSE"), Column.Number("Largest bias"), new("Where"), Column.Number("Lowest coverage"),
            Column.Number("Lowest converged"),
        ],
        [
            .. Rows(view, (analysis, _) =>
            [
                MeasureText.CellOf(analysis.WorstRmse, 1),
                MeasureText.CellOf(analysis.WorstBias, 1) with { Text = AdviceView.Signed(analysis.WorstBias.Value) },
                analysis.WorstScenario ?? Numbers.Undefined,
                Numbers.Fixed(analysis.LowestCoverage, 1),
                new Cell(Numbers.Fixed(analysis.LowestConverged, 1))
                {
                    Tone = analysis.LowestConverged < AdviceView.LeastConverged ? Tone.Failure : Tone.Plain,
                },
            ]),
        ])
    {
        Note = $"Bias and RMSE (root mean squared error) are relative to the true {view.Estimand}. {Direction(view)} Monte Carlo standard "
            + $"errors are in brackets. {ReferenceNote}",
    };

    public static TextTable Scenarios(AdviceView view) => new(
        "The scenarios",
        [new("Scenario"), new("What it assumes"), Column.Number("Truth"), Column.Number("Switched, %")],
        [
            .. view.Result.Departures.Zip(view.Result.Scenarios, (departure, scenario) => new Row(
            [
                new Cell(departure.Name) { Bold = true },
                departure.Summary,
                string.Join(" to ", new[] { departure.Truths.Min(), departure.Truths.Max() }.Select(truth => view.Value(truth)).Distinct()),
                Numbers.Fixed(scenario.Trial.Switched, 1),
            ])),
        ])
    {
        Note = $"The truth is the {view.Estimand} without switching in the simulated trials. It is no estimate for the real one. Where it "
            + "is a range, the analyses differ in their covariates, strata, horizons or adjusted arms, and each is judged against its own.",
    };

    public static Block Grid(AdviceView view) => view.Result.Scenarios.Count <= MostColumns
        ? Grid(view, view.Result.Scenarios)
        : new Section("grid", "By scenario", [.. view.Result.Scenarios.Chunk(MostColumns).Select(some => Grid(view, some))]);

    public static TextTable Assumptions(AdviceView view) => new(
        "What each analysis assumes, and where it failed here",
        [new("Analysis"), new("Key assumption"), new($"Off by over {Numbers.General(view.Tolerance)}% in")],
        [
            .. view.Order.Where(index => !view.Result.Analyses[index].Reference).Select(index => new Row(
            [
                new Cell(view.Result.Analyses[index].Name) { Detail = view.Specification.Analyses[index].Title },
                view.Specification.Analyses[index].Assumption ?? Numbers.Undefined,
                view.Result.Scenarios.Where(scenario => !view.IsClose(scenario.Analyses[index].Performance))
                    .Select(scenario => scenario.Name).ToList() switch
                {
                    [] => "No scenario",
                    var all when all.Count == view.Result.Scenarios.Count => "Every scenario",
                    var some => string.Join(", ", some),
                },
            ])),
        ]);

    public static string Direction(AdviceView view) => view.Result.Scenarios[0].Truth.Estimand == "rmst_difference"
        ? "A bias above 0 favours the experimental treatment."
        : "A bias below 0 favours the experimental treatment.";

    private static TextTable Grid(AdviceView view, IReadOnlyList<ScenarioResult> scenarios) => new(
        "Bias in percent of the truth, with the coverage of the confidence intervals below it",
        [new("Analysis"), .. scenarios.Select(scenario => Column.Number(Words.Capitalised(scenario.Name.Replace('-', ' '))))],
        [.. Rows(view, (_, index) => [.. scenarios.Select(scenario => CellOf(view, scenario.Analyses[index].Performance))])])
    {
        Note = $"A bias of over {Numbers.General(view.Tolerance)}% is in bold. {Direction(view)} {ReferenceNote}",
    };

    private static Cell CellOf(AdviceView view, Performance performance) => performance.RelativeBias.Value is null
        ? new("failed") { Tone = Tone.Failure }
        : new(AdviceView.Signed(performance.RelativeBias.Value))
        {
            Detail = performance.Coverage.Value is { } coverage ? $"{Numbers.Fixed(coverage, 0)}%" : null,
            Bold = !view.IsClose(performance),
            Tone = view.IsClose(performance) ? Tone.Plain : Tone.Warning,
        };

    private static IEnumerable<Row> Rows(AdviceView view, Func<AnalysisAdvice, int, Cell[]> cells) =>
        from index in view.Order
        let analysis = view.Result.Analyses[index]
        select new Row([analysis.Name, .. cells(analysis, index)]) { Kind = analysis.Reference ? RowKind.Highlight : RowKind.Plain };
}
