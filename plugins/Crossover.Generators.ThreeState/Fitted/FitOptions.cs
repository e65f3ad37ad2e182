namespace Crossover.Generators.ThreeState;

/// <summary>The model's keys in a plan's <c>advise</c> block, and what it reads from the options of the analyses.</summary>
internal static class FitOptions
{
    public static readonly Option<string> Estimand = Option.Choice(
        "estimand", ["hr", "rmst_control", "rmst_difference"], "The estimate to judge. A restricted mean needs the analyses' `horizon`.");

    public static readonly Option<IReadOnlyList<string>> Prognostic =
        Option.Columns("prognostic", "Columns for the model of the trial, besides those that the analyses name.");

    public static readonly Option<IReadOnlyList<double>?> SwitcherEffect = Numbers(
        "switcher_effect", 0.5,
        "The share of the experimental arm's gain, on the log scale, that switchers get. A scenario for each value.") with
    {
        AtLeast = 0,
        AtMost = 3,
    };

    public static readonly Option<double> ConfounderDeath = Option.Number(
        "confounder_death", 3,
        "The hazard ratio for death after progression of an unmeasured factor that half of the patients have.") with
    {
        AtLeast = 1,
        AtMost = 100,
    };

    public static readonly Option<IReadOnlyList<double>?> ConfounderSwitching = Numbers(
        "confounder_switching", 0.33,
        "That factor's hazard ratio for switching; under 1, the fitter patients switch. A scenario for each value.") with
    {
        AtLeast = 0.01,
        AtMost = 100,
    };

    public static readonly Option<IReadOnlyList<double>?> ExternalDeath = Option.Numbers(
        "external_death",
        "The hazard ratio for death of external patients against like controls, for unrecorded reasons. A scenario for each value.") with
    {
        Default = new[] { 0.75, 1.33 },
        AtLeast = 0.01,
        AtMost = 100,
    };

    public static readonly Option<double?> Horizon = Option.OptionalNumber("horizon", "An analysis's horizon.");

    public static IReadOnlyList<Option> All { get; } =
        [Estimand, Prognostic, SwitcherEffect, ConfounderDeath, ConfounderSwitching, ExternalDeath];

    public static bool AdjustsExperimentalArm(Options analysis) => analysis.Get(CommonOptions.AdjustedArms) is "both" or "experimental";

    /// <summary>The names of the columns to model, each once, in an order that does not depend on the plan's.</summary>
    public static string[] ColumnsOf(Cohort cohort, IReadOnlyList<Options> analyses, Options options) =>
    [
        .. ModelTerms.ColumnsOf(cohort, analyses.SelectMany(analysis => analysis.Get(CommonOptions.Covariates)
                .Concat(analysis.Get(CommonOptions.Strata))
                .Concat(analysis.Get(CommonOptions.Confounders))))
            .Concat(options.Get(Prognostic))
            .Distinct()
            .Order(StringComparer.Ordinal),
    ];

    private static Option<IReadOnlyList<double>?> Numbers(string name, double byDefault, string summary) =>
        Option.Numbers(name, summary) with { Default = new[] { byDefault } };
}
