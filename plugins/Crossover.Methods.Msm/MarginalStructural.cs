namespace Crossover.Methods.Msm;

/// <summary>
/// Hernán, Brumback and Robins (2000): weights make switching independent of prognosis, and the Cox model then allows for it.
/// </summary>
public sealed class MarginalStructural() : Method(new MethodDeclaration(
    "msm",
    "1.0.0",
    "Marginal structural model",
    "Weights everyone by the inverse chance of their decisions on switching, and fits a Cox model with a term for the time after a switch.")
{
    Assumptions =
    [
        "At every visit, the confounders hold everything that bears on both switching and survival. The data cannot test this.",
        "Among patients of every kind, some switch and some do not.",
        "The model of switching is right, and switching changes the hazard by one ratio whenever it happens.",
    ],
    ThreeState =
        "In the weighted data it assumes Markov crossover, as a time-varying covariate does, and it uses the data after the switch.",
    Needs = SwitchWeights.Needs,
    Options = SwitchWeights.Options,
})
{
    protected override Adjustment Adjust(Sample sample)
    {
        var weighted = SwitchWeights.FromLogisticModels(sample, followSwitchers: true);
        (string, Func<Arm, bool, bool>) randomised = ("experimental", (arm, _) => arm == Arm.Experimental);
        (string, Func<Arm, bool, bool>) afterSwitch = ("after the switch", (_, after) => after);
        return new Adjustment(sample.SwitchingArms.Length < 2
            ? weighted.WithTerms(randomised, afterSwitch)
            : weighted.WithTerms(
                randomised, afterSwitch, ("after the switch, experimental", (arm, after) => after && arm == Arm.Experimental)));
    }
}
