namespace Crossover.Sdk;

/// <summary>
/// Inverse probability weights. In each adjusted arm, switching is modelled with the confounders (the denominator) and without them (the
/// numerator). The hazard ratio uses the ratio of the two. The curves use 1 / denominator, since a numerator with covariates would bias a
/// curve that has none. A patient dropped from the model for missing values has no weight, and is left out of the data.
/// </summary>
public static class SwitchWeights
{
    internal static readonly Option<bool> Stabilised =
        Option.Flag(
            "stabilised", true, "Multiply the weights by the chance under a model without the confounders, which keeps them near 1.");

    internal static readonly Option<string> AtRisk = Option.Choice(
        "at_risk",
        ["always", "after-progression"],
        "When a patient could switch: at any time, or only from progression on, within `window`.");

    internal static readonly Option<double?> Cap =
        Option.OptionalNumber("cap", "The largest weight allowed.") with { AtLeast = 1, DefaultText = "no limit" };

    internal static readonly Option<double> Truncate =
        Option.Number("truncate", 0, "Clip the weights at this quantile on both sides, within arm.") with { AtLeast = 0, Below = 0.5 };

    internal static readonly Option<bool> Firth =
        Option.Flag("firth", false, "Fit the models of switching with Firth's penalty, which keeps them finite under separation.");

    /// <summary>The options that the weights read.</summary>
    public static IReadOnlyList<Option> Options { get; } =
    [
        CommonOptions.AdjustedArms, CommonOptions.Confounders, Stabilised, CommonOptions.SplineDf, AtRisk, CommonOptions.Window, Cap,
        Truncate, Firth,
    ];

    /// <summary>The data that they need.</summary>
    public static IReadOnlyList<DataNeed> Needs { get; } =
    [
        CommonOptions.SwitchTimes,
        new(DataRole.Progression, "to know when a patient could switch") { WhenOption = AtRisk.Name, WhenValue = "after-progression" },
    ];

    /// <summary>Switchers censored at the switch, and everyone weighted by Cox models of staying unswitched.</summary>
    public static AdjustedData FromCoxModels(Sample sample) => Finish(CoxWeights.Of(sample, WindowOf(sample)));

    /// <summary>Each interval weighted by pooled logistic models of the decisions before it.</summary>
    /// <param name="sample">The sample.</param>
    /// <param name="followSwitchers">Whether switchers stay, in rows that are split at the switch, or are censored there.</param>
    public static AdjustedData FromLogisticModels(Sample sample, bool followSwitchers) =>
        Finish(LogisticWeights.Of(sample, WindowOf(sample), followSwitchers));

    /// <summary>
    /// Shows the weights' range, mean and spread, warns if they are extreme, and fails the analysis if they are not finite.
    /// </summary>
    /// <param name="data">Weighted data.</param>
    /// <param name="arms">The arms whose weights were estimated.</param>
    /// <param name="remedy">What to try when they are extreme, as a sentence.</param>
    public static void ShowWeights(this AdjustedData data, Arm[] arms, string remedy) => WeightDiagnostics.Report(data, arms, remedy);

    /// <summary>Fits and checks the denominator's model or the numerator's.</summary>
    internal static TFit Fit<TFit>(Sample sample, SwitchDecisions decisions, bool denominator, Func<FitSettings, TFit> fitModel)
        where TFit : Fit
    {
        var id = Words.For(decisions.Arm, denominator ? "switching-model" : "numerator-model");
        var name = denominator ? decisions.Name : $"the numerator of {decisions.Name}";
        var fit = sample.Fit(id, settings => fitModel(settings with { Firth = sample.Get(Firth), Variance = sample.WantsDiagnostics }));
        sample.Tolerate(
            fit, name, "The weights cannot make up for such patients. Try `firth: true`, fewer confounders, or a smaller `spline_df`.");
        if (denominator && !sample.IsReplicate && sample.Population.Trial.Has(DataRole.Progression))
        {
            SwitchTiming.WarnOfProgression(sample, decisions, fit);
        }

        if (fit.Terms.Count > 0 && sample.WantsDiagnostics)
        {
            var note = $"Fitted to {decisions.Rows.Count} intervals, with {decisions.Rows.Event.Count(switched => switched)} switches.";
            sample.Show(fit, id, Words.Capitalised(name), fit is CoxFit ? "Hazard ratio" : "Odds ratio", note);
        }

        return fit;
    }

    private static SwitchWindow WindowOf(Sample sample)
    {
        var window = new SwitchWindow(sample.Get(AtRisk) == "after-progression", sample.Get(CommonOptions.Window));
        if (window is { AfterProgression: false, Window: not null })
        {
            sample.Warn("window-ignored", "`window` has no effect here, since a patient counts as able to switch at any time. "
                + "To use it, set `at_risk: after-progression`.");
        }

        if (window.AfterProgression && sample.Get(Stabilised))
        {
            sample.Warn("stabilised-after-progression", "The numerator too is fitted only after progression, so the stabilised weights "
                + "correct for the confounders but not for progression itself. Where progression bears on survival, the hazard ratio keeps "
                + "that bias; the curves do not. Compare `stabilised: false`.");
        }

        if (!sample.IsReplicate && sample.Control.Concat(sample.Experimental).Where(window.IsMissedBy).ToArray() is { Length: > 0 } late)
        {
            throw new AnalysisException("switch-outside-window", $"{Words.Capitalised(Words.Patients(late))} switched after the `window` "
                + $"of {Words.Number(window.Window!.Value)} {sample.Unit}, where the model gives switching no chance. The longest delay is "
                + $"{Words.Number(late.Max(patient => patient.Switch - patient.Baseline))}: widen `window`, or leave it out.");
        }

        return window;
    }

    private static AdjustedData Finish(AdjustedData data)
    {
        var sample = data.Sample;
        data = WeightLimits.Apply(data, sample.Get(Truncate), sample.Get(Cap));
        data.ShowWeights(sample.SwitchingArms, "Try `cap` or `truncate`, fewer confounders, or a method that does not weight.");
        sample.ShowDelays();
        return data;
    }
}
