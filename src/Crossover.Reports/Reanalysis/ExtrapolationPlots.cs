using Crossover.Contracts;
using Crossover.Ledger;
using Crossover.Reports.Documents;
using Crossover.Reports.Figures;
using Crossover.Reports.Text;

namespace Crossover.Reports.Reanalysis;

/// <summary>One analysis's parametric models, drawn over the data that they were fitted to.</summary>
internal sealed class ExtrapolationPlots(VersionView view, RecordedAnalysis analysis, Extrapolations models)
{
    // Hazards within this factor of the observed ones are shown; a Gompertz tail can leave them by many powers of ten.
    private const double HazardReach = 12;

    private static readonly Pen DataPen = new(Palette.Ink, 1.4);
    private static readonly Pen PopulationPen = new(Palette.Silver, 2.4);
    private static readonly Colour[] ModelColours = [Palette.Blue, Palette.Vermilion, Palette.Green, Palette.Purple, Palette.Orange];

    private readonly ArmCurves? data = analysis.Result?.Adjusted ?? analysis.Result?.Observed;
    private readonly List<string> names = [.. models.Control.Keys.Union(models.Experimental.Keys)];

    private Axis Time => new(view.TimeAxis) { Min = 0, Max = models.To };

    private List<ModelCurve?> ControlCurves => Curves(name => models.Control.GetValueOrDefault(name)?.Curve);

    private List<ModelCurve?> ExperimentalCurves => Curves(name => models.Experimental.GetValueOrDefault(name)?.Curve);

    /// <summary>Over a lifetime the data take up too little of the axis to judge a fit, so follow-up then gets panels of its own.</summary>
    public Figure SurvivalByArm()
    {
        LinePlot[] whole =
            [Survival(view.Control, data?.Control, ControlCurves), Survival(view.Experimental, data?.Experimental, ExperimentalCurves)];
        var end = data is null ? models.To : SurvivalPlots.End(data);
        var early = whole.Select(plot => plot with { X = Time with { Max = end }, Title = $"{plot.Title}, during follow-up" });
        var panels = end < 0.6 * models.To
            ? [.. early, .. whole.Select(plot => plot with { Title = $"{plot.Title}, extrapolated" })]
            : whole;
        return new Figure($"Survival by the models of each arm ({analysis.Name})", Panels.Draw(panels))
        {
            Note = "The data are the Kaplan–Meier curve of the rows that the models were fitted to.",
        };
    }

    public Figure HazardByArm()
    {
        var axis = HazardAxis();
        LinePlot[] panels =
        [
            Hazard(view.Control, data?.Control, ControlCurves, axis),
            Hazard(view.Experimental, data?.Experimental, ExperimentalCurves, axis),
        ];
        return new Figure($"Hazard by the models of each arm ({analysis.Name})", Panels.Draw(panels))
        {
            Note = "The data are the mean hazard of the Kaplan–Meier curve, in periods with similar numbers of events.",
        };
    }

    /// <summary>The log cumulative hazards, and the best model of each arm with its band.</summary>
    public Figure? BestFits()
    {
        if (data is null)
        {
            return null;
        }

        Trace[] cumulative =
        [
            new(EmpiricalHazard.LogCumulative(view.Experimental, data.Experimental), SurvivalPlots.ExperimentalPen),
            new(EmpiricalHazard.LogCumulative(view.Control, data.Control), SurvivalPlots.ControlPen),
        ];
        Trace[] best =
        [
            .. Best(view.Experimental, models.Experimental, SurvivalPlots.ExperimentalPen),
            .. Best(view.Control, models.Control, SurvivalPlots.ControlPen),
            SurvivalPlots.Trace("", data.Experimental, DataPen with { Width = 0.7 }),
            SurvivalPlots.Trace("", data.Control, DataPen with { Width = 0.7 }),
        ];
        var panels = Panels.Draw(
        [
            new LinePlot(new Axis($"{view.TimeAxis} (log scale)") { Log = true }, new Axis("Log cumulative hazard"), cumulative)
            {
                Title = "Log cumulative hazard",
            },
            new LinePlot(Time, SurvivalPlots.SurvivalAxis, best) { Title = "The models with the lowest AIC" },
        ]);
        return new Figure($"Choosing a model ({analysis.Name})", panels)
        {
            Note = Words.Sentences(
                "(A)\u00a0Straight lines suit a Weibull model, and parallel lines proportional hazards. (B)\u00a0Thin lines are the data.",
                best.Any(trace => trace.Series.Lower.Count > 0)
                    ? $"Bands are pointwise {VersionView.LimitsOf(analysis)}s from the bootstrap."
                    : null),
        };
    }

    public Figure? Joint() => models.Joint is not { } joint
        ? null
        : new Figure($"Survival by the models of both arms ({analysis.Name})", Panels.Draw(
        [
            Survival(view.Control, data?.Control, Curves(name => joint.GetValueOrDefault(name)?.Control)),
            Survival(view.Experimental, data?.Experimental, Curves(name => joint.GetValueOrDefault(name)?.Experimental)),
        ]));

    private List<ModelCurve?> Curves(Func<string, ModelCurve?> curve) => [.. names.Select(curve)];

    private LinePlot Survival(string arm, SurvivalCurve? observed, List<ModelCurve?> curves) => Plot(
        arm,
        SurvivalPlots.SurvivalAxis,
        curves.Select(curve => curve?.Survival),
        models.Background?.Survival,
        observed is null ? null : SurvivalPlots.Trace("Data", observed, DataPen));

    private LinePlot Hazard(string arm, SurvivalCurve? observed, List<ModelCurve?> curves, Axis hazards) => Plot(
        arm,
        hazards,
        curves.Select(curve => curve?.Hazard),
        models.Background?.Hazard,
        observed is null ? null : new Trace(EmpiricalHazard.ByPeriod("Data", observed), DataPen));

    private LinePlot Plot(string arm, Axis y, IEnumerable<IReadOnlyList<double>?> fitted, IReadOnlyList<double>? population, Trace? actual)
    {
        Trace?[] traces =
        [
            .. fitted.Select((values, i) => ModelTrace(i, values)),
            population is null ? null : Line("General population", population, PopulationPen),
            actual,
        ];
        return new LinePlot(Time, y, [.. traces.OfType<Trace>()]) { Title = arm };
    }

    // A failed model keeps its place and its pen, with no points, so that all panels have one legend.
    private Trace ModelTrace(int index, IReadOnlyList<double>? values) => Line(
        ModelNames.Title(names[index]),
        values ?? [],
        new Pen(ModelColours[index % ModelColours.Length], 1.1, index < ModelColours.Length ? null : Palette.Dashed));

    private Trace Line(string name, IReadOnlyList<double> values, Pen pen) =>
        new(new Series(name, SeriesKind.Line, models.Times, values), pen);

    private Axis HazardAxis()
    {
        var axis = new Axis($"Hazard per {view.Unit.TrimEnd('s')} (log scale)") { Log = true };
        var (observed, fitted) = (new Extent(axis), new Extent(axis));
        observed.Include(data is null ? [] : EmpiricalHazard.ByPeriod("", data.Control).Y);
        observed.Include(data is null ? [] : EmpiricalHazard.ByPeriod("", data.Experimental).Y);
        foreach (var model in models.Control.Values.Concat(models.Experimental.Values))
        {
            fitted.Include(model.Curve?.Hazard ?? []);
        }

        return observed.Low > observed.High ? axis : axis with
        {
            Min = Math.Clamp(fitted.Low, observed.Low / HazardReach, observed.Low) / 1.2,
            Max = Math.Clamp(fitted.High, observed.High, observed.High * HazardReach) * 1.2,
        };
    }

    private IEnumerable<Trace> Best(string arm, IReadOnlyDictionary<string, ArmModel> fits, Pen pen)
    {
        if (fits.Keys.Where(name => fits[name].Curve is not null).MinBy(name => fits[name].Aic) is { } best)
        {
            var trace = Line($"{arm}: {ModelNames.Title(best)}", fits[best].Curve!.Survival, pen);
            yield return trace with { Series = trace.Series with { Lower = fits[best].Curve!.Lower, Upper = fits[best].Curve!.Upper } };
        }
    }
}
