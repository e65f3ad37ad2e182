using System.Runtime.CompilerServices;

namespace Crossover.Methods.TseGest;

/// <summary>
/// Tests a value of psi in one arm. If it is right, then the time that a patient would have lived without switching, as a martingale
/// residual, adds nothing to the model of switching.
/// </summary>
internal sealed class GTest
{
    public static readonly Option<string> Model =
        Option.Choice("g_test", ["logistic", "cox"], "The model of switching in which psi is tested: pooled logistic, or Cox.");

    private readonly Sample sample;
    private readonly Arm arm;
    private readonly SwitchDecisions decisions;
    private readonly Term[] terms;
    private readonly bool isCox;

    // The patients who have a secondary baseline, and the place among them of each of the decisions' patients.
    private readonly Patient[] progressed;
    private readonly int[] place;
    private readonly double[] time;
    private readonly bool[] died;
    private readonly NullResiduals nullModel;

    public GTest(Sample sample, Arm arm)
    {
        var window = new SwitchWindow(AfterProgression: true, sample.Get(CommonOptions.Window));
        (this.sample, this.arm, decisions, isCox) = (sample, arm, SwitchDecisions.Of(sample, arm, window), sample.Get(Model) == "cox");
        terms = isCox ? decisions.CoxTerms() : decisions.LogisticTerms();

        // A patient dropped from the model of switching for a missing value still has a time, and so counts in the others' residuals.
        progressed = sample.Terms(ModelColumns.Strata).Complete([.. sample[arm].Where(patient => patient.HasBaseline)], decisions.Name);
        (time, died) = (new double[progressed.Length], new bool[progressed.Length]);
        nullModel = new NullResiduals(Array.ConvertAll(progressed, patient => patient.Stratum), sample.Ties);
        var last = -1;
        place = Array.ConvertAll(decisions.Patients, patient =>
            patient.HasBaseline && Array.IndexOf(progressed, patient, last + 1) is >= 0 and var at ? last = at : -1);

        var switches = decisions.Rows.Event.AsSpan().Count(true);
        if (switches == 0 || switches == decisions.Rows.Count)
        {
            throw new AnalysisException(switches == 0 ? "switch-outside-window" : "all-switched", switches == 0
                ? $"Nobody in {sample.Describe(arm)} switched within the `window`. Widen it, or leave it out."
                : $"In {sample.Describe(arm)} every interval from progression on that ends in a decision ends in a switch, so there is "
                    + "nothing to compare. This method needs visits at which patients did not switch: "
                    + "give `start` or `visits`, or use tse or rpsftm.");
        }

        decisions.WarnOfTiming(window);
        if (!sample.IsReplicate && Array.FindAll(progressed, window.IsMissedBy) is { Length: > 0 } late)
        {
            sample.Warn("switch-outside-window", $"The `window` closes before the switch of {Words.Patients(late)}. Their times are "
                + "rescaled, but those decisions do not count towards psi. Widen `window` to use them.");
        }
    }

    /// <summary>The Wald statistic of the residual, with the sandwich variance clustered by patient.</summary>
    public double Z(double psi) => WithResidual(psi).Z(0);

    /// <summary>
    /// A function with the sign of <see cref="Z"/>, and so its roots, that needs one fit in all and not one for each psi: the residual's
    /// score in the model without it. The likelihood is concave, so the coefficient lies on the side of 0 that its score points to.
    /// </summary>
    public Func<double, double> Score()
    {
        var excess = new double[progressed.Length];
        var byRow = decisions.Residuals(WithoutResidual());
        for (var row = 0; row < byRow.Count; row++)
        {
            excess[place[decisions.Member[row]]] += byRow[row];
        }

        // Scaled to about the size of Z, whose slope guides the search.
        var scale = 1 / Math.Sqrt(excess.Sum(value => value * value));
        return psi =>
        {
            var (residuals, sum) = (Residuals(psi), 0.0);
            for (var i = 0; i < residuals.Count; i++)
            {
                sum += residuals[i] * excess[i];
            }

            return sum == 0 ? double.NaN : sum * scale;
        };
    }

    /// <summary>Shows the model at the estimate, and leaves the model without the residual for the replicates to start from.</summary>
    public void Show(double psi)
    {
        if (sample.WantsDiagnostics)
        {
            WithoutResidual();
            var fit = sample.Tolerate(WithResidual(psi), decisions.Name, "Try fewer confounders, a smaller `spline_df`, or a `window`.");
            var title = $"The model of switching at the estimate, {Words.Of(arm)} arm";
            var note =
                $"Fitted to {decisions.Rows.Count} intervals from progression on. At the estimate the residual's coefficient is about 0.";
            sample.Show(fit, Words.For(arm, "switching-model"), title, isCox ? "Hazard ratio" : "Odds ratio", note);
        }
    }

    private Fit WithResidual(double psi)
    {
        var residuals = Residuals(psi);
        Term[] all = [new("residual", decisions.Member.Select(member => residuals[place[member]]).ToArray()), .. terms];
        return sample.Fit(
            Words.For(arm, "g-test"), settings => FitModel(all, settings with { Variance = true, Cluster = decisions.Member }));
    }

    private Fit WithoutResidual() =>
        sample.Fit(Words.For(arm, "g-test-null"), settings => FitModel(terms, settings with { Variance = false }))
        is { Converged: true } fit
            ? fit
            : throw new AnalysisException("not-converged", "The model of switching did not converge. Try fewer confounders.");

    private Fit FitModel(Term[] model, FitSettings settings) =>
        isCox ? Cox.Fit(decisions.Rows, model, sample.Ties, settings) : Logistic.Fit(decisions.Rows.Event, model, settings);

    /// <summary>
    /// The null Cox model's residuals of time since the secondary baseline, rescaled from the switch and recensored on that clock.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ArraySegment<double> Residuals(double psi)
    {
        var (factor, offset, recensor) = (Portable.Exp(psi), sample.Get(TwoStage.Offset) ?? 0, sample.Get(CommonOptions.Recensor));
        for (var i = 0; i < progressed.Length; i++)
        {
            var patient = progressed[i];
            var untreated = patient.Switched
                ? patient.Switch - patient.Baseline + factor * (patient.Time - patient.Switch + offset)
                : patient.Time - patient.Baseline + offset;
            var limit = recensor ? (patient.Cutoff - patient.Baseline + offset) * Math.Min(1, factor) : untreated;
            (time[i], died[i]) = (double.MinNative(untreated, limit), patient.Event & !SurvivalTime.IsLater(untreated, limit));
        }

        return nullModel.Of(time, died);
    }
}
