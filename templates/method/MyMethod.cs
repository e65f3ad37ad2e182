using Crossover.Contracts;
using Crossover.Sdk;
using Crossover.Survival;

namespace AssumedEffect;

public sealed class MyMethod() : Method(new MethodDeclaration(
    "assumed-effect", "1.0.0", "Assumed effect of switching", "Takes a benefit that is known from elsewhere off the switchers' times.")
{
    Assumptions = ["Switching multiplies every switcher's remaining life by the same, known factor."],
    Needs = [CommonOptions.SwitchTimes, CommonOptions.CutoffToRecensor],
    Options = [Benefit, CommonOptions.Recensor],
})
{
    private static readonly Option<double> Benefit =
        Option.Number("benefit", 1.5, "How many times longer a patient lives, from the switch on, for having switched.") with { Above = 0 };

    protected override Adjustment Adjust(Sample sample)
    {
        var factor = 1 / sample.Get(Benefit);
        var unswitched = sample.Observed.Rescale(Arm.Control, factor, from: patient => patient.Switch).Recensor(Arm.Control, factor);
        return new Adjustment(unswitched).With("psi", new Estimate(Portable.Log(factor)));
    }
}
