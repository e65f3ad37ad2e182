namespace Crossover.Methods.Tpace;

/// <summary>
/// Tipping point analysis by counterfactual elicitation: how much of a two-phase regimen's benefit rests on its second phase.
/// </summary>
public sealed class TippingPoints() : Method(new MethodDeclaration(
    "tpace",
    "1.0.0",
    "Tipping points for a treatment in two phases",
    "Rescales the time in the second phase until the result is no longer significant, and until that phase shows no benefit.")
{
    Assumptions =
    [
        "Having the other arm's treatment in the second phase would stretch or shrink each patient's time in it by one factor.",
        "The first phase, and who reaches the second, would stay as they were. Those who reach it are not randomised groups.",
        "Censoring would stay as it was. Under `effect: 2`, time in the second phase is exponential.",
    ],
    ThreeState =
        "The start of the second phase takes the place of crossover. It assumes semi-Markov crossover, and uses the data after it.",
    Needs = [new(DataRole.Phase, "to know when the second phase starts")],
    Options = [Counterfactual.Effect, Counterfactual.Naive, Counterfactual.Censoring, Imputations],
})
{
    private static readonly Option<int> Imputations =
        Option.WholeNumber("imputations", 100, "How many times to repeat the search, where times are drawn.") with
        {
            AtLeast = 1,
            AtMost = 100_000,
        };

    protected override Adjustment Adjust(Sample sample)
    {
        var phases = sample.Require(TippingSearch.ByPhase(sample.Observed), "the Cox model of the two phases");
        if (phases.Status[2] == TermStatus.Aliased)
        {
            throw new AnalysisException("not-identified", "No control patient is at risk in the second phase while there are events, so "
                + "the arms cannot be compared in it. Check that `phase` is filled in for both arms.");
        }

        sample.Show(phases, "phases", "The Cox model of the two phases", "Hazard ratio");

        var counterfactual = new Counterfactual(sample);
        var searches = new TippingSearch[counterfactual.IsDrawn ? sample.Get(Imputations) : 1];
        for (var k = 0; k < searches.Length; k++)
        {
            sample.Progress(k, searches.Length);
            searches[k] = new TippingSearch(sample, counterfactual.Draw(), counterfactual.Direction);
        }

        var adjustment = new Adjustment(sample.Observed)
            .With("hr_phase1", sample.Ratio(phases, 1)).With("hr_phase2", sample.Ratio(phases, 0));
        return TippingSummary.AddTo(adjustment, sample, searches);
    }

    protected override IEnumerable<string> Problems(Trial trial, Options options)
    {
        if (Counterfactual.NeedsCutoff(options) && !trial.Has(DataRole.Cutoff))
        {
            yield return "tpace needs `cutoff` to censor the events that it moves. "
                + "Add `cutoff` to the plan's `data`, or set `censoring: fitted`.";
        }
    }
}
