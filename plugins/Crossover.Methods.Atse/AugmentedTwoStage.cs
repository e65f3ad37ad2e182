namespace Crossover.Methods.Atse;

/// <summary>
/// Campbell et al.: two-stage estimation that borrows external patients, the less the more they differ from the trial's own.
/// </summary>
public sealed class AugmentedTwoStage() : Method(new MethodDeclaration(
    "atse",
    "1.0.0",
    "Augmented two-stage estimation",
    "Two-stage estimation in which external patients join the non-switchers, with a weight that falls as their survival differs.")
{
    Assumptions =
    [
        "At progression, the confounders hold everything that bears on both switching and survival. The data cannot test this.",
        "Given the confounders, external patients fare after progression as the trial's would have without switching. The weight guards "
            + "against a large difference, but not against a small one.",
        "Patients switch at progression or soon after, and survival from then follows the chosen distribution.",
    ],
    ThreeState = "As the two-stage method does, it assumes semi-Markov crossover, and uses the data after the switch.",
    Needs =
    [
        CommonOptions.SwitchTimes, TwoStage.ProgressionTimes, CommonOptions.CutoffToRecensor, new(DataRole.External, "to borrow from"),
    ],
    Options =
    [
        CommonOptions.AdjustedArms, CommonOptions.Confounders, CommonOptions.Distribution, CommonOptions.Recensor,
        TwoStage.Offset, TwoStage.ShrinkFrom, Decay, TwoStage.Bootstrap,
    ],
})
{
    private static readonly Option<double> Decay =
        Option.Number("decay", 4, "How fast the external weight falls with the difference rho: it is exp(-decay |rho|).") with
        {
            AtLeast = 0,
        };

    private static readonly StageOneModel Difference =
        new("external-difference", "the comparison with the external patients", "in the trial", patient => !patient.IsExternal);

    protected override Adjustment Adjust(Sample sample)
    {
        var adjustment = new Adjustment(sample.Observed) { Interval = IntervalRule.Naive };
        var fromSwitch = sample.Get(TwoStage.ShrinkFrom) == "switch";
        foreach (var arm in sample.SwitchingArms)
        {
            if (sample.AllSwitched(arm))
            {
                throw new AnalysisException("all-switched", $"Everyone who progressed in {sample.Describe(arm)} switched, so there is "
                    + "nobody to compare with the switchers or the external patients. "
                    + "Use eca, rpsftm, or tse with `all_switched: common-effect`.");
            }

            sample.WarnOfWaiting(arm);

            // The external patients are controls, so they say nothing of switches out of the experimental arm.
            adjustment = arm == Arm.Control
                ? Borrow(sample, adjustment, fromSwitch)
                : adjustment.StageTwo(
                    arm, sample.Wald(sample.StageOne(sample[arm], StageOneModel.OfSwitching(arm)), 0, sign: -1), fromSwitch);
        }

        sample.ShowDelays();
        adjustment.Data.ShowRecensoring();
        return adjustment;
    }

    private static Adjustment Borrow(Sample sample, Adjustment adjustment, bool fromSwitch)
    {
        var difference = sample.StageOne([.. Array.FindAll(sample.Control, patient => !patient.Switched), .. sample.External], Difference);
        var weight = Portable.Exp(-sample.Get(Decay) * Math.Abs(difference[0]));
        var stageOne = sample.StageOne(
            [.. sample.Control, .. sample.External], StageOneModel.OfSwitching(Arm.Control), patient => patient.IsExternal ? weight : 1);

        var external = sample.StageOnePatients(sample.External, Difference);
        var events = external.Count(patient => patient.Event);
        sample.Show(() => new Table(
            "borrowing",
            "What was borrowed from the external patients who progressed",
            ["Count", "In the data", "Effective"],
            [new("Patients", [external.Length, weight * external.Length]), new("Events", [events, weight * events])]));
        sample.ShowBalance(Array.FindAll(sample.Control, patient => patient.HasBaseline), external, weights: null, atBaseline: true);

        return adjustment.StageTwo(Arm.Control, sample.Wald(stageOne, term: 0, sign: -1), fromSwitch)
            .With("rho", sample.Wald(difference, term: 0))
            .With("external_weight", new Estimate(weight))
            .With("effective_external_events", new Estimate(weight * events));
    }
}
