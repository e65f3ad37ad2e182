using Crossover.Contracts;

namespace Crossover.Reports.Excel;

/// <summary>Survival by model cycle: a row for each cycle, and a column for each model and arm.</summary>
internal sealed class SurvivalSheets
{
    private const int HeadingRows = 7;
    private const int FirstCurveColumn = 4;

    private readonly ModelLayout layout;
    private readonly string unit;
    private readonly List<Curve> curves;
    private readonly int cycles;

    public SurvivalSheets(ModelLayout layout, string unit)
    {
        (this.layout, this.unit) = (layout, unit);
        curves = [.. layout.Fits.SelectMany(Curves).OrderBy(curve => curve.IsJoint).ThenBy(curve => curve.Arm, StringComparer.Ordinal)];
        cycles = curves.Select(curve => curve.Recorded?.CycleSurvival.Count ?? 1).Append(1).Max();
    }

    /// <summary>
    /// With a life table the record has only the floored curves, and its floor acts at each instant, where a spreadsheet's acts on each
    /// cycle. So there are then three sheets, and the live ones show no value until they are calculated.
    /// </summary>
    public IEnumerable<Sheet> All() => layout.Models.Background is null
        ? [Build(layout.SurvivalSheet, "Survival by cycle", (curve, _, k) => Modelled(curve, k, Recorded(curve, k)))]
        :
        [
            Build(layout.SurvivalSheet, "Survival by cycle, with the life table's floor in each cycle", Floored),
            Build(layout.UnflooredSheet, "Survival by cycle, without the life table", (curve, _, k) => Modelled(curve, k, null)),
            Build(
                layout.RecordedSheet,
                "Survival by cycle as recorded, with the floor at each instant",
                (curve, _, k) => Value(Recorded(curve, k))),
        ];

    private static double? Recorded(Curve curve, int cycle) =>
        curve.Recorded?.CycleSurvival is { } all && cycle < all.Count ? all[cycle] : null;

    private static SheetCell Value(double? survival) => new(null, survival, null, CellStyle.Probability);

    private static int RowOf(int cycle) => HeadingRows + 1 + cycle;

    private IEnumerable<Curve> Curves(PlacedFit placed) => placed.Fit.Model switch
    {
        JointModel joint =>
        [
            new Curve(placed.Fit.Name, "control", true, joint.Control, joint.RmstControl, layout.Formula(placed, addsEffect: false)),
            new Curve(
                placed.Fit.Name,
                "experimental",
                true,
                joint.Experimental,
                joint.RmstExperimental,
                layout.Formula(placed, addsEffect: true)),
        ],
        ArmModel arm => [new Curve(placed.Fit.Name, placed.Fit.Arm, false, arm.Curve, arm.Rmst, layout.Formula(placed, addsEffect: false))],
        _ => [],
    };

    // A later plugin may bring a model that has no formula here; its recorded values stand in.
    private static SheetCell Modelled(Curve curve, int cycle, double? shown) =>
        curve.Formula?.Replace(SurvivalFormula.Time, $"$B{RowOf(cycle)}") is { } formula
            ? SheetCell.Live(formula, shown, CellStyle.Probability)
            : Value(Recorded(curve, cycle));

    /// <summary>The chance of surviving a cycle is the model's or the general population's, whichever is less.</summary>
    private SheetCell Floored(Curve curve, string column, int cycle)
    {
        var (row, before) = (RowOf(cycle), RowOf(cycle) - 1);
        var model = $"'{layout.UnflooredSheet}'!{column}";
        var formula = cycle == 0
            ? $"{model}{row}"
            : $"IF({column}{before}=0,0,{column}{before}*MIN({model}{row}/{model}{before},$C{row}/$C{before}))";
        return SheetCell.Live(formula, null, CellStyle.Probability);
    }

    private Sheet Build(string name, string title, Func<Curve, string, int, SheetCell> cell) =>
        new(
            name,
            [9, 16, layout.Models.Background is null ? 2 : 19, 13],
            Headings(title).Concat(Enumerable.Range(0, cycles).Select(k => Row(k, cell))))
        {
            FrozenRows = HeadingRows,
            FrozenColumns = 2,
        };

    private IEnumerable<IEnumerable<SheetCell>> Headings(string title)
    {
        var (first, last) = (RowOf(0), RowOf(cycles - 1));
        yield return layout.Title(title);
        var mean = layout.Models.Background is null ? "Recorded mean" : "Recorded mean, with the floor";
        yield return [mean, default, default, .. curves.Select(curve => (SheetCell)curve.Mean?.Value)];
        yield return
        [
            "Area under these cycles",
            default,
            default,
            .. curves.Select((curve, i) => Area(curve, Sheet.Column(FirstCurveColumn + i))),
        ];
        yield return [];
        yield return Heading("", "", "", curve => curve.IsJoint ? "joint" : "per arm");
        yield return Heading("", "", "", curve => curve.Arm);
        yield return Heading("Cycle", $"Time ({unit})", layout.Models.Background is null ? "" : "General population", curve => curve.Model);

        SheetCell Area(Curve curve, string column) => curve.Recorded is null ? SheetCell.Empty : SheetCell.Live(
            $"(SUM({column}{first}:{column}{last})-({column}{first}+{column}{last})/2)*$B{last}/{Math.Max(1, cycles - 1)}",
            layout.Models.Background is null ? Trapezoids(curve.Recorded.CycleSurvival) * layout.Models.Cycle : null);

        SheetCell[] Heading(string a, string b, string c, Func<Curve, string> text) =>
            [.. new[] { a, b, c }.Concat(curves.Select(text)).Select(SheetCell.NumberHeading)];
    }

    private static double? Trapezoids(IReadOnlyList<double> values) =>
        values.Count == 0 ? null : values.Sum() - ((values[0] + values[^1]) / 2);

    // The general population's survival is recorded for one cycle length, so with a life table the times are fixed.
    private IEnumerable<SheetCell> Row(int cycle, Func<Curve, string, int, SheetCell> cell) =>
    [
        cycle,
        layout.Models.Background is null
            ? SheetCell.Live($"A{RowOf(cycle)}*'{layout.ParametersSheet}'!{ModelLayout.CycleCell}", cycle * layout.Models.Cycle)
            : cycle * layout.Models.Cycle,
        Value(layout.Models.Background?.CycleSurvival.ElementAtOrDefault(cycle)),
        .. curves.Select((curve, i) => curve.Recorded is null
            ? SheetCell.Failed
            : cell(curve, Sheet.Column(FirstCurveColumn + i), cycle)),
    ];

    private sealed record Curve(string Model, string Arm, bool IsJoint, ModelCurve? Recorded, Estimate? Mean, string? Formula);
}
