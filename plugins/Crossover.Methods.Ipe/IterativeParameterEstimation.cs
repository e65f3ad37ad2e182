namespace Crossover.Methods.Ipe;

/// <summary>
/// Branson and Whitehead (2002): psi is the effect that a parametric model finds once that same effect is taken off the switchers.
/// </summary>
public sealed class IterativeParameterEstimation() : Method(new MethodDeclaration(
    "ipe",
    "1.0.0",
    "Iterative parameter estimation",
    "Takes a stretch of time off the switchers, and finds the one that an accelerated failure time model then gives back.")
{
    Assumptions =
    [
        "The treatment stretches survival by the same factor whenever it is taken: after progression as much as from randomisation. "
            + "The data cannot test this, so vary `switcher_effect`.",
        "Without treatment, the randomised arms would have survived alike.",
        "Survival follows the chosen distribution.",
    ],
    ThreeState = "As the rank preserving model does, it assumes semi-Markov crossover, and uses the data after the switch.",
    Needs = [CommonOptions.SwitchTimes, CommonOptions.CutoffToRecensor],
    Options = [CommonOptions.AdjustedArms, CommonOptions.Recensor, CommonEffect.SwitcherEffect, CommonOptions.Distribution],
})
{
    protected override Adjustment Adjust(Sample sample)
    {
        var psi = CommonEffect.FixedPoint(sample);
        var adjusted = sample.Unswitched(psi.Value);
        if (sample.WantsDiagnostics)
        {
            psi.WarnOfJump(sample, sample.Unswitched);
            sample.Untreated(psi.Value).ShowCounterfactual();
            adjusted.ShowRecensoring();
        }

        return new Adjustment(adjusted) { Interval = IntervalRule.KeepsRandomisedP, CommonPsi = psi.Value }
            .With("psi", psi.KeepingRandomisedP(sample));
    }
}
