namespace Crossover.Generators.ThreeState;

/// <summary>
/// The parameters of <c>three-state</c>. Their defaults are Zhao et al.'s first experiment, with half of the patients switching.
/// </summary>
internal static class ThreeStateParameters
{
    public static readonly Option<string> Unit =
        Option.Choice("unit", ["years", "months", "weeks", "days"], "The unit of every time and hazard.");

    public static readonly Option<double> Accrual =
        Option.Number("accrual", 1, "The time over which patients enter, at an even rate.") with { AtLeast = 0, IsTime = true };

    public static readonly Option<double> Readout =
        Option.Number("readout", 6, "The time from the start of accrual to the data cut.") with { Above = 0, AtMost = 1e9, IsTime = true };

    public static readonly Option<double> Dropout =
        Option.Number("dropout", 0.02, "The hazard of being lost to follow-up.") with { AtLeast = 0 };

    public static readonly Option<string> Clock = Option.Choice(
        "clock",
        ["semi-markov", "markov", "general"],
        "After the crossover point the clock restarts (semi-markov), runs on (markov), or restarts with hazards that depend on the "
        + "crossover time (general).");

    public static readonly Option<Options?> Death =
        HazardTable.Before("death", "The control arm's hazard of death before progression.") with { Default = Stepped(0.2, 0.25) };

    public static readonly Option<Options?> Progression =
        HazardTable.Before("progression", "The control arm's hazard of progression.") with { Default = HazardTable.Of([0], [0.4]) };

    public static readonly Option<Options?> DeathAfter =
        HazardTable.After("death_after", "The hazard of death after progression, without a switch.") with { Default = Stepped(0.3, 0.375) };

    public static readonly Option<Options?> DeathAfterSwitch =
        HazardTable.After("death_after_switch", "The same hazard after a switch.") with { Default = Stepped(0.16, 0.2) };

    public static readonly Option<Options?> ExperimentalDeath =
        HazardTable.Before("experimental_death", "The experimental arm's `death`.") with { Default = Stepped(0.12, 0.15) };

    public static readonly Option<Options?> ExperimentalProgression =
        HazardTable.Before("experimental_progression", "The experimental arm's `progression`.") with { DefaultText = "none" };

    public static readonly Option<Options?> ExperimentalDeathAfter =
        HazardTable.After("experimental_death_after", "The experimental arm's `death_after`.") with
        {
            DefaultText = "`experimental_death` runs on",
        };

    public static readonly Option<double> SwitchChance =
        Chance("switch_chance", 0.5, "The chance that a control patient at the crossover point is to switch, where the covariates are 0.");

    public static readonly Option<double> SwitchDelay = NotNegativeTime(
        "switch_delay",
        "The mean of the exponential wait from the crossover point to the switch. A patient who dies first does not switch.");

    public static readonly Option<double?> SwitcherFactor = Positive(
        "switcher_factor", "Multiplies a switcher's remaining time, in place of `death_after_switch`.", "`death_after_switch` holds");

    public static readonly Option<double> SwitcherEffect =
        Chance("switcher_effect", 1, "The share of that benefit, on the log scale, which switchers get.");

    public static readonly Option<Options?> Measured =
        PrognosticFactor.Parameter("measured", "A baseline covariate, in the trial as `risk`.");

    public static readonly Option<Options?> Unmeasured =
        PrognosticFactor.Parameter("unmeasured", "A covariate that the trial does not record.");

    public static readonly Option<string> Estimand = Option.Choice(
        "estimand", ["hr", "rmst_control", "rmst_difference"], "The estimate to judge. A restricted mean needs `horizon`.");

    public static readonly Option<bool> Conditional = Option.Flag(
        "conditional", false, "Whether the true `hr` is that of a Cox model with `risk`, for analyses with `covariates: [risk]`.");

    public static readonly Option<double?> Horizon =
        Positive("horizon", "The time up to which the restricted means run.", "none") with { IsTime = true };

    public static IReadOnlyList<Option<Options?>> Hazards { get; } =
        [Death, Progression, DeathAfter, DeathAfterSwitch, ExperimentalDeath, ExperimentalProgression, ExperimentalDeathAfter];

    public static IReadOnlyList<Option> All { get; } =
    [
        Enrolment.Patients with { Default = 400.0 }, Enrolment.Allocation, Unit, Accrual, Readout, Dropout, Clock, .. Hazards,
        SwitchChance, SwitchDelay, SwitcherFactor, SwitcherEffect, Measured, Unmeasured, Estimand, Conditional, Horizon,
    ];

    private static Options Stepped(double early, double fromYearTwo) => HazardTable.Of([0, 2], [early, fromYearTwo]);

    private static Option<double> Chance(string name, double byDefault, string summary) =>
        Option.Number(name, byDefault, summary) with { AtLeast = 0, AtMost = 1 };

    private static Option<double> NotNegativeTime(string name, string summary) =>
        Option.Number(name, 0, summary) with { AtLeast = 0, IsTime = true };

    private static Option<double?> Positive(string name, string summary, string whenUnset) =>
        Option.OptionalNumber(name, summary) with { Above = 0, AtMost = 1e9, DefaultText = whenUnset };
}
