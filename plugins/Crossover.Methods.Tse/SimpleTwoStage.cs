namespace Crossover.Methods.Tse;

/// <summary>
/// Latimer et al. (2014): treats progression as a second baseline, and the choice to switch then as an observational study.
/// </summary>
public sealed class SimpleTwoStage() : Method(new MethodDeclaration(
    "tse",
    "1.0.0",
    "Two-stage estimation",
    "Compares switchers with other patients from progression on, and takes the difference off the switchers' times.")
{
    Assumptions =
    [
        "At progression, the confounders hold everything that bears on both switching and survival. The data cannot test this.",
        "Patients switch at progression or soon after, so that nothing that matters changes in between.",
        "Progression is a like stage of the disease for everyone, and survival from then follows the chosen distribution.",
    ],
    ThreeState = "It assumes semi-Markov crossover, and uses the data after the switch.",
    Needs = [CommonOptions.SwitchTimes, TwoStage.ProgressionTimes, CommonOptions.CutoffToRecensor],
    Options =
    [
        CommonOptions.AdjustedArms, CommonOptions.Confounders, CommonOptions.Distribution, CommonOptions.Recensor,
        TwoStage.Offset, TwoStage.ShrinkFrom, IfAllSwitched, TwoStage.Bootstrap,
    ],
})
{
    private static readonly Option<string> IfAllSwitched = Option.Choice(
        "all_switched", ["fail", "common-effect"], "What to do when everyone who progressed switched: fail, or take psi from `ipe`.");

    protected override Adjustment Adjust(Sample sample)
    {
        var adjustment = new Adjustment(sample.Observed) { Interval = IntervalRule.Naive };
        foreach (var arm in sample.SwitchingArms)
        {
            sample.WarnOfWaiting(arm);
            var psi = sample.AllSwitched(arm)
                ? CommonPsi(sample, arm)
                : sample.Wald(sample.StageOne(sample[arm], StageOneModel.OfSwitching(arm)), term: 0, sign: -1);
            adjustment = adjustment.StageTwo(arm, psi, fromSwitch: sample.Get(TwoStage.ShrinkFrom) == "switch");
        }

        sample.ShowDelays();
        adjustment.Data.ShowRecensoring();
        return adjustment;
    }

    private static Estimate CommonPsi(Sample sample, Arm arm)
    {
        var cause = $"Everyone who progressed in {sample.Describe(arm)} switched, so stage one has nobody to compare them with.";
        if (sample.Get(IfAllSwitched) == "fail")
        {
            throw new AnalysisException(
                "all-switched", $"{cause} Set `all_switched: common-effect` to take psi from the randomised comparison, or use rpsftm.");
        }

        sample.Warn(
            "all-switched", $"{cause} psi was taken from ipe, so the result assumes that switchers gain as much as the experimental arm.");
        var psi = CommonEffect.FixedPoint(sample).KeepingRandomisedP(sample);
        return arm == Arm.Control ? psi : new Estimate(-psi.Value, -psi.Upper, -psi.Lower);
    }
}
