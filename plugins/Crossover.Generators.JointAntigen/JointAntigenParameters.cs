namespace Crossover.Generators.JointAntigen;

/// <summary>
/// The parameters of <c>joint-antigen</c>, in days and with the paper's names. Their defaults are Latimer et al.'s scenario 1.
/// </summary>
internal static class JointAntigenParameters
{
    public static readonly Option<double> Lambda = Between("lambda", 0.0005, 1e-30, 100, "The scale of the Weibull baseline hazard.");
    public static readonly Option<double> Gamma = Between("gamma", 0.9, 0.2, 10, "Its shape.");
    public static readonly Option<double> Delta1 = Between("delta1", -0.7, -5, 5, "The log hazard ratio of the treatment on day 1.");
    public static readonly Option<double> Eta = Between("eta", 0.15, -2, 2, "How that changes with log time.");
    public static readonly Option<double> Delta2 = Between("delta2", 0.5, -5, 5, "The log hazard ratio of a poor prognosis (`poor`).");
    public static readonly Option<double> Alpha = Between("alpha", 0.02, -0.5, 0.5, "The log hazard ratio of one unit of antigen.");
    public static readonly Option<double> Beta0 =
        Between("beta0", 20, -100, 100, "The mean antigen level at baseline, with a good prognosis.");
    public static readonly Option<double> Sigma0 = Between("sigma0", 1, 0, 10, "Its standard deviation between patients.");
    public static readonly Option<double> Beta1 = Between("beta1", 15, -100, 100, "The slope of the antigen level on log time.");
    public static readonly Option<double> Beta2 = Between("beta2", -4, -100, 100, "What the treatment adds to that slope.");
    public static readonly Option<double> Beta4 = Between("beta4", 5, -100, 100, "What a poor prognosis adds to the antigen level.");
    public static readonly Option<double> Poor = Between("poor", 0.5, 0, 1, "The share with a poor prognosis.");

    public static readonly Option<string> Switching = Option.Choice(
        "switching",
        ["complex", "low-antigen", "high-antigen"],
        "Who is likelier to switch: patients with a late progression and little antigen at it (complex, the paper's Table C1), or "
        + "patients with little or with much antigen at progression.");

    public static readonly Option<double?> Switched =
        Option.OptionalNumber("switched", "The percentage of the control arm that switches, by a shift of the chances' logits.") with
        {
            Above = 0,
            Below = 100,
            DefaultText = "the chances are not shifted",
        };

    public static readonly Option<double?> SwitcherFactor =
        Option.OptionalNumber("switcher_factor", "Multiplies a switcher's remaining time.") with
        {
            Above = 0,
            AtMost = 1000,
            DefaultText = "exp(−delta1 / gamma), the common effect when alpha and eta are 0",
        };

    public static readonly Option<double> VisitInterval =
        Between("visit_interval", 21, 1, 10_000, "The time between visits.") with { IsTime = true };

    public static readonly Option<double> End =
        Between("end", 1095, 1, 20_000, "The last day of follow-up, and the horizon of the restricted mean.") with { IsTime = true };

    public static IReadOnlyList<Option> All { get; } =
    [
        Enrolment.Patients, Enrolment.Allocation, Lambda, Gamma, Delta1, Eta, Delta2, Alpha, Beta0, Sigma0, Beta1, Beta2, Beta4, Poor,
        Switching, Switched, SwitcherFactor, VisitInterval, End,
    ];

    private static Option<double> Between(string name, double byDefault, double least, double most, string summary) =>
        Option.Number(name, byDefault, summary) with { AtLeast = least, AtMost = most };
}
