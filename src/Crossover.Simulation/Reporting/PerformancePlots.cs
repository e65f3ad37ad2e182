using Crossover.Contracts;
using Crossover.Reports.Documents;
using Crossover.Reports.Figures;

namespace Crossover.Simulation;

/// <summary>Bias and coverage, for every analysis and scenario.</summary>
internal static class PerformancePlots
{
    /// <summary>Beyond this a row for each scenario and analysis would run over many pages.</summary>
    private const int MostRows = 60;

    private const string BiasAxis = "Bias, % of the truth";
    private const string CoverageAxis = "Intervals that hold the truth, %";

    /// <param name="study">The result.</param>
    /// <param name="nominal">The coverage that the intervals claim, in percent; null if the analyses differ in that.</param>
    public static IReadOnlyList<Figure> Of(StudyResult study, double? nominal) =>
        study.Scenarios.Count == 1 || study.Scenarios.Sum(scenario => scenario.Analyses.Count) <= MostRows
            ? [Rows(study, nominal)]
            :
            [
                .. ByScenario(study, "Bias", new Axis(BiasAxis), performance => performance.RelativeBias, 0),
                .. ByScenario(study, "Coverage", new Axis(CoverageAxis) { Max = 100 }, performance => performance.Coverage, nominal),
            ];

    /// <summary>A measure with its 95% Monte Carlo interval, which stops at <paramref name="most"/>; nothing if it has no value.</summary>
    public static Dot[] DotOf(Measure measure, int panel, int symbol, double most = double.MaxValue)
    {
        var margin = 1.96 * measure.Mcse;
        return measure.Value is { } value
            ? [new(value, value - margin, value + margin > most ? most : value + margin) { Panel = panel, Symbol = Palette.Symbol(symbol) }]
            : [];
    }

    private static Figure Rows(StudyResult study, double? nominal)
    {
        var covered = study.Scenarios.Any(scenario => scenario.Analyses.Any(analysis => analysis.Performance.Coverage.Value is not null));
        DotPanel[] panels =
        [
            new("Bias", new Axis(BiasAxis)) { Reference = 0 },
            new("Coverage", new Axis(CoverageAxis) { Max = 100 }) { Reference = nominal },
        ];
        var rows = study.Scenarios.SelectMany(scenario => study.Scenarios.Count == 1
            ? scenario.Analyses.Select(RowOf)
            : scenario.Analyses.Select(RowOf).Select(row => row with { Indented = true }).Prepend(DotRow.Heading(scenario.Name)));
        return new(covered ? "Bias and coverage" : "Bias", new DotPlot(covered ? panels : panels[..1], [.. rows]).Draw())
        {
            Note = "Bars are 95% Monte Carlo intervals: they show how precise the simulation is, not how much one trial's estimate varies.",
        };
    }

    private static DotRow RowOf(AnalysisPerformance analysis, int index) => new(
        analysis.Name, [.. DotOf(analysis.Performance.RelativeBias, 0, index), .. DotOf(analysis.Performance.Coverage, 1, index, 100)])
    {
        Remark = analysis.TotalFailure() is null ? "" : "failed",
    };

    /// <summary>A small panel for each analysis, all on the same axes, with the scenarios along them in their order.</summary>
    private static IEnumerable<Figure> ByScenario(
        StudyResult study, string title, Axis axis, Func<Performance, Measure> measure, double? target)
    {
        var series = study.Scenarios[0].Analyses.Select((analysis, index) => (analysis.Name, Points: PointsOf(study, index, measure)))
            .Where(one => one.Points.Y.Count > 0)
            .ToList();
        if (series.Count == 0)
        {
            yield break;
        }

        var values = series.SelectMany(one => one.Points.Y).Concat(target is { } aim ? [aim] : []).ToList();
        var margin = Math.Max(0.05 * (values.Max() - values.Min()), 0.5);
        var shared = axis with { Min = values.Min() - margin, Max = axis.Max ?? values.Max() + margin };
        var along = new Axis("Scenario number") { Min = 0, Max = study.Scenarios.Count + 1 };
        var plots = series.Select(one => new LinePlot(along, shared, [new Trace(one.Points, Palette.Pen(0))])
        {
            Title = one.Name,
            HasLegend = false,
            YMarkers = target is { } line ? [new Marker(line, "")] : [],
        });
        yield return new($"{title} in each scenario", Panels.Draw([.. plots]))
        {
            Note = "Scenarios are numbered as in the table of scenarios. Each one's own table has the Monte Carlo errors.",
        };
    }

    private static Series PointsOf(StudyResult study, int analysis, Func<Performance, Measure> measure)
    {
        var points = study.Scenarios
            .Select((scenario, index) => (X: index + 1.0, Y: measure(scenario.Analyses[analysis].Performance).Value))
            .Where(point => point.Y is not null)
            .ToList();
        return new("", SeriesKind.Points, points.ConvertAll(point => point.X), points.ConvertAll(point => point.Y!.Value));
    }
}
