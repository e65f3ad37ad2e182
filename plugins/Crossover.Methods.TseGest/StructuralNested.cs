namespace Crossover.Methods.TseGest;

/// <summary>
/// Latimer et al. (2020): two-stage estimation with psi from g-estimation, for switches that come some time after progression.
/// </summary>
public sealed class StructuralNested() : Method(new MethodDeclaration(
    "tse-gest",
    "1.0.0",
    "Two-stage estimation with g-estimation",
    "Finds the stretch of time at which survival without switching no longer predicts switching, and takes it off the switchers' times.")
{
    Assumptions =
    [
        "At each visit from progression on, the confounders hold everything that bears on both switching and survival. "
            + "The data cannot test this.",
        "The model of switching is right, in its terms and in when patients could switch.",
        "Switching stretches the remaining time by the same factor whenever it happens.",
    ],
    ThreeState = "As the two-stage method does, it assumes semi-Markov crossover, and uses the data after the switch.",
    Needs = [CommonOptions.SwitchTimes, TwoStage.ProgressionTimes, CommonOptions.CutoffToRecensor],
    Options =
    [
        CommonOptions.AdjustedArms, CommonOptions.Confounders, CommonOptions.Recensor, TwoStage.Offset,
        CommonOptions.Window, CommonOptions.SplineDf, GTest.Model, TwoStage.Bootstrap,
    ],
})
{
    protected override Adjustment Adjust(Sample sample)
    {
        var adjustment = new Adjustment(sample.Observed) { Interval = IntervalRule.Naive };
        var roots = new List<(Arm Arm, Psi Psi)>();
        foreach (var arm in sample.SwitchingArms)
        {
            var test = new GTest(sample, arm);
            var psi = Psi.Solve(sample, sample.WantsDiagnostics ? test.Z : test.Score(), isTest: true, arm);
            test.Show(psi.Value);
            adjustment = adjustment.StageTwo(arm, psi.Estimate, fromSwitch: true);
            roots.Add((arm, psi));
        }

        foreach (var (arm, psi) in roots)
        {
            psi.WarnOfJump(sample, at => roots
                .Aggregate(new Adjustment(sample.Observed), (so, one) =>
                    so.StageTwo(one.Arm, new(one.Arm == arm ? at : one.Psi.Value), fromSwitch: true))
                .Data);
        }

        sample.ShowDelays();
        adjustment.Data.ShowRecensoring();
        return adjustment;
    }
}
