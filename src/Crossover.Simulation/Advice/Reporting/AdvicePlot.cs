using Crossover.Reports.Documents;
using Crossover.Reports.Figures;
using Crossover.Reports.Text;

namespace Crossover.Simulation;

/// <summary>Bias, spread and coverage: a row for each analysis, with a dot for each scenario.</summary>
internal static class AdvicePlot
{
    public static Figure Of(AdviceView view)
    {
        var scenarios = view.Result.Scenarios;
        DotPanel[] panels =
        [
            new("Bias", new Axis("% of the truth")) { Reference = 0, BandFrom = -view.Tolerance, BandTo = view.Tolerance },
            new("Spread", new Axis("Empirical SE, % of the truth") { Min = 0 }),
            new("Coverage", new Axis("% of intervals") { Max = 100 }) { Reference = view.NominalCoverage },
        ];
        var rows = view.Order.Select(index =>
            new DotRow(view.Result.Analyses[index].Name,
                [.. scenarios.SelectMany((scenario, place) => Dots(scenario.Analyses[index].Performance, place))])
            {
                Remark = scenarios.All(scenario => scenario.Analyses[index].TotalFailure() is not null) ? "failed" : "",
            });
        var legend = scenarios.Select((scenario, place) => new LegendEntry(scenario.Name, Symbol: Palette.Symbol(place)));
        return new(
            "Bias, spread and coverage of each analysis in each scenario", new DotPlot(panels, [.. rows]) { Legend = [.. legend] }.Draw())
        {
            Note = "Bars are 95% Monte Carlo intervals, which show how precise the simulation is. The band is "
                + $"{Numbers.General(view.Tolerance)}% on either side of the truth. {AdviceTables.Direction(view)}",
        };
    }

    private static IEnumerable<Dot> Dots(Performance performance, int scenario) =>
    [
        .. PerformancePlots.DotOf(performance.RelativeBias, 0, scenario),
        .. PerformancePlots.DotOf(performance.RelativeSe, 1, scenario),
        .. PerformancePlots.DotOf(performance.Coverage, 2, scenario, most: 100),
    ];
}
