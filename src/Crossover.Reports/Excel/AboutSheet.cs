using Crossover.Reports.Reanalysis;
using Crossover.Reports.Text;

namespace Crossover.Reports.Excel;

/// <summary>The workbook's first sheet: where it comes from, what it holds, and every warning.</summary>
internal static class AboutSheet
{
    private static readonly string[][] Guide =
    [
        ["parameters", "Estimates, their covariance matrix, and its lower Cholesky factor L. The formulas read the column \"In use\". "
            + "A name that starts with log_ is the logarithm of the quantity below. Knots are in log time."],
        ["survival", "Survival at the start of each cycle, as formulas. \"Area under these cycles\" is by trapezoids up to the last cycle, "
            + "so it comes near the recorded mean without being equal to it."],
        ["replicates", "The parameters of each bootstrap replicate of the whole analysis, adjustment included. For a probabilistic "
            + "analysis, draw one row for all models and both arms, or put its number in cell D2 of the parameters. A replicate that "
            + "failed gives #N/A."],
        ["Without a bootstrap", "Draw estimate + L z, with z standard normal. That leaves out the uncertainty of the adjustment."],
    ];

    private static readonly string[][] Formulas =
    [
        ["exponential", "S = exp(−rate* t)"],
        ["weibull", "S = exp(−(t / scale*)^shape)"],
        ["gompertz", "S = exp(−rate* (exp(shape t) − 1) / shape)"],
        ["lognormal", "S = 1 − Φ((log t − meanlog*) / sdlog)"],
        ["loglogistic", "S = 1 / (1 + (t / scale*)^shape)"],
        ["gamma", "S = 1 − P(shape, rate* t), where P is the regularised lower incomplete gamma function"],
        ["gengamma", "u = exp(q (log t − mu*) / sigma) / q²; S = 1 − P(1 / q², u) if q > 0, and P(1 / q², u) if q < 0"],
        ["spline1 to spline3", "S = exp(−exp(gamma0* + gamma1 log t + a restricted cubic term in log t for each internal knot))"],
        ["joint", "In the experimental arm, \"experimental\" is added to the parameter marked *, on the scale on which that is listed."],
    ];

    public static Sheet Of(VersionView view, IReadOnlyList<ModelLayout> layouts) => new("About", [34, 120],
    [
        [SheetCell.Styled(view.Version.Title ?? view.Version.Study, CellStyle.Title)],
        .. Part("Inputs for the economic model",
        [
            .. AuditSection.Provenance(view.Version).Select(fact => (string[])[fact.Name, fact.Value]),
            ["Replay", $"crossover replay {Words.ShellWord(view.Version.Study)} --version {view.Version.Number}"],
            ["Control arm", view.Control],
            ["Experimental arm", view.Experimental],
            ["Unit of time", view.Unit],
        ]),
        .. Part("Warnings and failures", view.Version.Analyses.SelectMany(analysis =>
            Cautions.Notices(view, analysis).Select(notice => (string[])[analysis.Name, $"{notice.Title} {notice.Text}"]))),
        .. Part("Sheets", layouts.Count == 0
            ? [["Results", "No analysis of this version has extrapolations. Add extrapolate: {to: …} to the plan, and run it again."]]
            : [.. layouts.Select(layout => (string[])[$"{layout.Prefix} …", $"The models of {layout.Analysis.Name}"]), .. Guide]),
        .. Part("Survival functions", layouts.Count == 0 ? [] : Formulas),
    ]);

    private static IEnumerable<SheetCell[]> Part(string heading, IEnumerable<string[]> lines)
    {
        var rows = lines.Select(line => line.Select(text => SheetCell.Styled(text, CellStyle.Wrapped)).ToArray()).ToList();
        return rows.Count == 0 ? [] : [[], [SheetCell.Heading(heading), SheetCell.Heading("")], .. rows];
    }
}
