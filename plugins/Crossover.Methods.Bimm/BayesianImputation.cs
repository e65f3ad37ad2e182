namespace Crossover.Methods.Bimm;

/// <summary>Zhao et al.: imputes each switcher's time under the hazard that the other control patients had after progression.</summary>
public sealed class BayesianImputation() : Method(new MethodDeclaration(
    "bimm",
    "1.0.0",
    "Bayesian imputed multiplicative method",
    "Draws the hazards after progression of switchers and of the others, and moves each switcher's time from the one to the other.")
{
    Assumptions =
    [
        "Had they not switched, switchers would have had the hazard after progression of the control patients who did not. No confounders "
            + "are allowed for, and the data cannot test this.",
        "That hazard depends only on the time since progression, and is constant between the cuts.",
        "Censoring can be left as it is: nothing is recensored.",
    ],
    ThreeState = "It assumes semi-Markov crossover, and uses the data after the switch.",
    Needs = [CommonOptions.SwitchTimes, TwoStage.ProgressionTimes],
    Options = [Cuts, Draws],
})
{
    private const int MostIterations = 200;

    private static readonly Option<IReadOnlyList<double>?> Cuts =
        Option.Numbers("cuts", "The times since progression, rising, at which the hazards may change.") with
        {
            Above = 0,
            IsTime = true,
            DefaultText = "quarters of the longest time since progression",
        };

    private static readonly Option<int> Draws =
        Option.WholeNumber("draws", 4000, "How many times to draw the hazards and impute.") with { AtLeast = 2, AtMost = 1_000_000 };

    protected override Adjustment Adjust(Sample sample)
    {
        var progressed = Array.FindAll(sample.Control, patient => patient.HasBaseline);
        var longest = progressed.Max(patient => patient.Time - patient.Baseline);
        double[] cuts = [.. sample.Get(Cuts) ?? [longest / 4, longest / 2, 3 * longest / 4]];
        var switchers = new HazardPosterior(cuts, progressed.Where(patient => patient.Switched), sample.Year);
        var others = sample.AllSwitched(Arm.Control)
            ? null
            : new HazardPosterior(cuts, progressed.Where(patient => !patient.Switched), sample.Year);
        if (others is null)
        {
            sample.Warn("all-switched", "Every control patient who progressed switched, so the hazard without switching was taken as the "
                + "switchers' over the hazard ratio. The result assumes that they gain as much as the experimental arm; compare rpsftm.");
        }

        sample.Show(() => HazardPosterior.Table(sample, switchers, others));
        sample.Show(() => HazardPosterior.Chart(sample, longest, switchers, others));
        sample.WarnOfWaiting(Arm.Control);
        sample.ShowDelays();
        return new Adjustment(Impute(switchers.Mean, others?.Mean)) { Draws = Imputations() };

        IEnumerable<AdjustedData> Imputations()
        {
            for (int draw = 0, draws = sample.Get(Draws); draw < draws; draw++)
            {
                sample.Progress(draw, draws);
                yield return Impute(switchers.Draw(sample.Random), others?.Draw(sample.Random));
            }
        }

        AdjustedData Impute(StepHazard switched, StepHazard? unswitched) =>
            unswitched is null ? UnderCommonEffect(sample, switched) : Move(sample, switched, unswitched);
    }

    protected override IEnumerable<string> Problems(Trial trial, Options options)
    {
        if (options.Get(Cuts) is { } cuts && cuts.Zip(cuts.Skip(1)).Any(pair => pair.First >= pair.Second))
        {
            yield return "`cuts` must rise, with none given twice.";
        }
    }

    /// <summary>
    /// Each switcher's time since the secondary baseline becomes the one with the same cumulative hazard without switching.
    /// </summary>
    private static AdjustedData Move(Sample sample, StepHazard switched, StepHazard unswitched) =>
        sample.Observed.Replace(Arm.Control, (patient, _) =>
            patient.Switched
                ? (patient.Baseline + unswitched.TimeAt(switched.Cumulative(patient.Time - patient.Baseline)), patient.Event)
                : (patient.Time, patient.Event));

    /// <summary>With nobody to compare with, the hazard without switching is the switchers' over exp(b), iterated from b = 0.</summary>
    private static AdjustedData UnderCommonEffect(Sample sample, StepHazard switched)
    {
        // The Cox estimate moves in steps. When the fixed point lies on one, the iteration ends by circling it, and that counts as settled.
        for (List<double> tried = [0]; tried.Count < MostIterations;)
        {
            var data = Move(sample, switched, switched.Times(Portable.Exp(-tried[^1])));
            var fit = data.Cox(variance: false);
            if (!fit.Estimates(0) || tried.Exists(b => Math.Abs(fit[0] - b) < 1e-6))
            {
                return data;
            }

            tried.Add(fit[0]);
        }

        throw new AnalysisException(
            "not-converged", "With everyone switched, the hazard ratio did not settle. Use rpsftm, which assumes the same.");
    }
}
