namespace Crossover.Methods.Tpace;

/// <summary>The tipping points over all imputations, with the curves that lead to them.</summary>
internal static class TippingSummary
{
    private const int Points = 30, MostCurvesAveraged = 20;

    public static Adjustment AddTo(Adjustment adjustment, Sample sample, TippingSearch[] searches)
    {
        (string Name, string Label, double[] Values)[] found =
        [
            ("tipping_significance", "Factor at which significance is lost", Values(search => search.Significance?.G)),
            ("hr_at_significance", "Overall hazard ratio there", Values(search => search.Significance?.HazardRatio)),
            ("tipping_neutral", "Factor at which the second phase is neutral", Values(search => search.Neutral?.G)),
            ("hr_at_neutral", "Overall hazard ratio there", Values(search => search.Neutral?.HazardRatio)),
        ];
        Warn(sample, found[0].Values, "the log-rank test is not significant");
        Warn(sample, found[2].Values, "the second phase's hazard ratio is 1 or more");

        var tail = (1 - sample.Get(CommonOptions.Level)) / 2;
        if (searches.Length > 1)
        {
            sample.Show(() => new Table(
                "imputations",
                $"The tipping points over {searches.Length} imputations",
                ["Estimate", "Mean", "Standard deviation", "Smallest", "Largest"],
                [.. found.Select(one =>
                    new TableRow(one.Label, [one.Values.Average(), Deviation(one.Values), one.Values[0], one.Values[^1]]))])
            { Note = "This spread, and the limits without a bootstrap, come from the drawn times alone. They are not confidence limits." });
        }

        ShowCurves(
            sample, searches, [new Marker(found[0].Values.Average(), "significance"), new Marker(found[2].Values.Average(), "neutral")]);
        return found.Aggregate(adjustment, (so, one) => so.With(one.Name, searches.Length == 1 || double.IsNaN(one.Values[0])
            ? new Estimate(one.Values.Average())
            : new Estimate(one.Values.Average(), Quantiles.OfSorted(one.Values, tail), Quantiles.OfSorted(one.Values, 1 - tail))));

        // Rising, with NaN first for an imputation that never tips.
        double[] Values(Func<TippingSearch, double?> value) => [.. searches.Select(search => value(search) ?? double.NaN).Order()];
    }

    private static void Warn(Sample sample, double[] factors, string goal)
    {
        if (factors.Count(double.IsNaN) is > 0 and var never)
        {
            sample.Warn("no-tipping-point", $"No factor from 0.01 to {TippingSearch.LargestFactor} was found at which {goal}"
                + (factors.Length > 1 ? $", in {never} of {factors.Length} imputations" : "")
                + ". That point is left empty: the result does not rest on this arm's second phase alone. Try the other `effect`.");
        }
        else if (factors[^1] == 1 && factors[0] == 1)
        {
            sample.Warn("already-tipped", $"Already as observed, {goal}, so that tipping point is 1 and says nothing of the second phase. "
                + "Check which arm is `experimental`.");
        }
    }

    private static void ShowCurves(Sample sample, TippingSearch[] searches, Marker[] markers)
    {
        if (!sample.WantsDiagnostics)
        {
            return;
        }

        var far = searches.Select(search => search.Last).MaxBy(g => Math.Abs(g - 1));
        double[] factors = [.. Enumerable.Range(0, Points + 1).Select(k => 1 + (far - 1) * k / Points).Distinct().Order()];
        const string XLabel = "Factor on time in the second phase";
        var note = searches.Length > 1 ? $"Means over the first {Math.Min(searches.Length, MostCurvesAveraged)} imputations." : null;
        Series[] ratios =
        [
            Curve("Overall", data => TippingSearch.Ratio(data.Cox(variance: false))),
            Curve("Second phase", data => TippingSearch.Ratio(TippingSearch.ByPhase(data, variance: false))),
        ];
        sample.Show(() => new Chart("tipping-hazard-ratio", "Hazard ratios against the factor", XLabel, "Hazard ratio", ratios)
        {
            XMarkers = markers,
            YMarkers = [new Marker(1, "")],
            Note = note,
        });
        sample.Show(() => new Chart(
            "tipping-p", "The log-rank p-value against the factor", XLabel, "p", [Curve("p", data => Normal.TwoSidedP(data.LogRank()))])
        {
            XMarkers = markers,
            YMarkers = [new Marker(1 - sample.Get(CommonOptions.Level), "")],
            Note = note,
        });

        Series Curve(string name, Func<AdjustedData, double> value) =>
            new(name, SeriesKind.Line, factors,
                [.. factors.Select(g => searches.Take(MostCurvesAveraged).Average(search => value(search.TrialAt(g))))]);
    }

    private static double Deviation(double[] values)
    {
        var mean = values.Average();
        return Math.Sqrt(values.Sum(value => (value - mean) * (value - mean)) / (values.Length - 1));
    }
}
