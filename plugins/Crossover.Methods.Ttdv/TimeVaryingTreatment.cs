namespace Crossover.Methods.Ttdv;

/// <summary>The as-treated analysis.</summary>
public sealed class TimeVaryingTreatment() : Method(new MethodDeclaration(
    "ttdv", "1.0.0", "Treatment as a time-varying covariate", "Fits a Cox model of the treatment being taken, which flips at the switch.")
{
    Assumptions =
    [
        "Switching says nothing about prognosis, beyond the covariates. That seldom holds when switching follows progression.",
        "The treatment changes the hazard at once, and by the same ratio whenever it starts.",
    ],
    ThreeState = "It assumes Markov crossover, and uses the data after the switch.",
    Needs = [CommonOptions.SwitchTimes],
    Options = [CommonOptions.AdjustedArms],
})
{
    protected override Adjustment Adjust(Sample sample) => new(sample.Observed
        .SplitAt(patient => patient.Switch)
        .WithTerms(("on treatment", (arm, afterSwitch) => arm == Arm.Experimental != afterSwitch)));
}
