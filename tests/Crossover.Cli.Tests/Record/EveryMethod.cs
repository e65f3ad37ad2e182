namespace Crossover.Cli.Tests.Record;

/// <summary>A plan that puts every method, the bootstrap and the extrapolation to work on the small study.</summary>
internal static class EveryMethod
{
    private static readonly string[] Analyses =
    [
        "method: itt, covariates: [poor], rmst_method: spline",
        "method: cas",
        "method: eas",
        "method: ttdv",
        "method: rpsftm, bootstrap: 40",
        "method: ipe, distribution: lognormal, bootstrap: 40",
        "method: tse, confounders: [poor], bootstrap: 40, extrapolate: {to: 3650}",
        "method: tse-gest, confounders: [poor], bootstrap: 40",
        "method: ipcw, confounders: [poor], bootstrap: 40",
        "method: msm, confounders: [poor], bootstrap: 40",
        "method: atse, confounders: [poor], bootstrap: 40",
        "method: eca, confounders: [poor], bootstrap: 40",
        "method: bimm, cuts: [300], draws: 200",
        "method: tpace, imputations: 5",
    ];

    public static void WriteTo(TempFolder folder)
    {
        folder.Write("trial.csv", SmallStudy.Csv(300));
        var plan = SmallStudy.Plan(Analyses).Replace("switch: switch", "switch: switch, phase: progression", StringComparison.Ordinal);
        folder.Write("plan.yaml", plan + """

            external: {file: trial.csv, where: {arm: Drug}, unit: days, id: id, time: time, event: event,
              cutoff: cutoff, progression: progression}
            defaults: {horizon: 1000}
            """);
    }
}
