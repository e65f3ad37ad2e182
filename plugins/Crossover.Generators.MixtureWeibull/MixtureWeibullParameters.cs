namespace Crossover.Generators.MixtureWeibull;

/// <summary>The parameters of <c>mixture-weibull</c>, in days. Their defaults are Campbell et al.'s scenario 1, condition A.</summary>
internal static class MixtureWeibullParameters
{
    public static readonly Option<int> ExternalPatients =
        Option.WholeNumber("external_patients", 200, "Patients in the external cohort; 0 for none.") with { AtMost = 1_000_000 };

    public static readonly Option<double> Mixture =
        Share("mixture", 0.5, "The weight of the first Weibull curve in the baseline survival.");
    public static readonly Option<double> Lambda1 = Scale("lambda1", 0.000025, "The scale of the first curve, exp(−lambda1 t^gamma1).");
    public static readonly Option<double> Gamma1 = Shape("gamma1", 1.8, "The shape of the first curve.");
    public static readonly Option<double> Lambda2 = Scale("lambda2", 0.000015, "The scale of the second curve.");
    public static readonly Option<double> Gamma2 = Shape("gamma2", 1.7, "The shape of the second curve.");
    public static readonly Option<double> TreatmentEffect = Effect("treatment_effect", -0.2, "The log hazard ratio of the treatment.");
    public static readonly Option<double> PoorEffect = Effect("poor_effect", 0.3, "The log hazard ratio of a poor prognosis (`poor`).");

    public static readonly Option<double> UnmeasuredEffect =
        Effect("unmeasured_effect", -0.3, "The log hazard ratio of the unmeasured factor.");

    public static readonly Option<double> Poor = Share("poor", 0.5, "The share of the trial with a poor prognosis.");
    public static readonly Option<double> Unmeasured = Share("unmeasured", 0.5, "The share of the trial with the unmeasured factor.");
    public static readonly Option<double> ExternalPoor =
        Share("external_poor", 0.75, "The share of external patients with a poor prognosis.");

    public static readonly Option<double> ExternalUnmeasured =
        Share("external_unmeasured", 0.5, "The share of external patients with the unmeasured factor.");

    public static readonly Option<double> SwitchGood =
        Share("switch_good", 0.3, "The chance of switching at progression, with a good prognosis.");
    public static readonly Option<double> SwitchPoor =
        Share("switch_poor", 0.8, "The chance of switching at progression, with a poor one.");

    public static readonly Option<double> SwitchUnmeasured =
        Share("switch_unmeasured", 0, "What the unmeasured factor adds to those chances.") with { AtLeast = -1 };

    public static readonly Option<double> SwitcherFactor =
        Option.Number("switcher_factor", 1.15, "Multiplies a switcher's time after progression.") with { Above = 0, AtMost = 1000 };

    public static readonly Option<double> VisitInterval =
        Days("visit_interval", 21, "The time between the visits at which progression is seen.");
    public static readonly Option<double> End = Days("end", 5000, "The last day of follow-up, and the horizon of the restricted mean.");

    public static IReadOnlyList<Option> All { get; } =
    [
        Enrolment.Patients, Enrolment.Allocation with { Default = 2.0 }, ExternalPatients, Mixture, Lambda1, Gamma1, Lambda2, Gamma2,
        TreatmentEffect, PoorEffect, UnmeasuredEffect, Poor, Unmeasured, ExternalPoor, ExternalUnmeasured,
        SwitchGood, SwitchPoor, SwitchUnmeasured, SwitcherFactor, VisitInterval, End,
    ];

    private static Option<double> Share(string name, double byDefault, string summary) =>
        Option.Number(name, byDefault, summary) with { AtLeast = 0, AtMost = 1 };

    private static Option<double> Scale(string name, double byDefault, string summary) =>
        Option.Number(name, byDefault, summary) with { AtLeast = 1e-30, AtMost = 100 };

    private static Option<double> Shape(string name, double byDefault, string summary) =>
        Option.Number(name, byDefault, summary) with { AtLeast = 0.2, AtMost = 10 };

    private static Option<double> Effect(string name, double byDefault, string summary) =>
        Option.Number(name, byDefault, summary) with { AtLeast = -5, AtMost = 5 };

    private static Option<double> Days(string name, double byDefault, string summary) =>
        Option.Number(name, byDefault, summary) with { Above = 0, AtMost = 100_000, IsTime = true };
}
