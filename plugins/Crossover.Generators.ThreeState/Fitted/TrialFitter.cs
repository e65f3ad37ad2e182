using static System.FormattableString;

namespace Crossover.Generators.ThreeState;

/// <summary>Fits the three-state model to a real trial, and sets out the departures from it.</summary>
internal sealed class TrialFitter
{
    private const int FewestDeaths = 10;
    private const int MostScenarios = 20;
    private const int MostExternalScenarios = 8;

    private readonly Options options;
    private readonly Targets targets;
    private readonly SharedModel model;
    private readonly SwitchGain gain;
    private readonly ExternalCohort? external;

    public TrialFitter(Trial trial, IReadOnlyList<Options> analyses, Options options)
    {
        var columns = FitOptions.ColumnsOf(trial.Patients, analyses, options);
        var real = new RealTrial(trial, columns, analyses.Any(FitOptions.AdjustsExperimentalArm));
        this.options = options;
        targets = new(real, analyses, options.Get(FitOptions.Estimand));
        model = new(real);
        gain = new(model);
        external = trial.External is { } cohort ? new(model, cohort) : null;
    }

    public static IEnumerable<string> Problems(Trial trial, IReadOnlyList<Options> analyses, Options options)
    {
        var cohort = trial.Patients;
        int Count(Arm arm, Func<int, bool> holds) => Enumerable.Range(0, cohort.Count).Count(i => cohort.Arm[i] == arm && holds(i));

        if (cohort.Switch.IsEmpty || Count(Arm.Control, i => !double.IsNaN(cohort.Switch[i])) == 0)
        {
            yield return "Nobody in the control arm switched, so there is no switching to simulate. Check the plan's "
                + "`switch` and `experimental`.";
        }

        if (Enum.GetValues<Arm>().Min(arm => Count(arm, i => cohort.Event[i])) is < FewestDeaths and var deaths)
        {
            yield return Invariant($"An arm has {deaths} deaths, and a model of the trial needs {FewestDeaths} in each. ")
                + "`crossover simulate` takes hazards that you assume.";
        }

        if (options.Get(FitOptions.Estimand) is not "hr" and var estimand
            && analyses.Any(analysis => analysis.Get(FitOptions.Horizon) is null))
        {
            yield return $"`estimand: {estimand}` needs a `horizon` in every analysis. Add one to the plan's `defaults`.";
        }

        if (options.Get(FitOptions.SwitcherEffect)!.Count + options.Get(FitOptions.ConfounderSwitching)!.Count > MostScenarios)
        {
            yield return Invariant($"`switcher_effect` and `confounder_switching` may have {MostScenarios} values together. Give fewer.");
        }

        if (options.Get(FitOptions.ExternalDeath)!.Count > MostExternalScenarios)
        {
            yield return Invariant($"`external_death` may have {MostExternalScenarios} values. Give fewer.");
        }

        foreach (var name in FitOptions.ColumnsOf(cohort, analyses, options).Where(name => cohort.Find(name) is null))
        {
            yield return $"`{name}` is not a column that a model can use. `crossover check` lists those that are.";
        }
    }

    public FittedModel Fit()
    {
        var fitted = new World(model, gain.SemiMarkov) { External = external };
        var markov = gain.WithHazardRatios(restarts: false);
        var features = new TrialFeatures(fitted);
        var description = new ModelDescription(external is null ? ModelText.Summary : [.. ModelText.Summary, ModelText.External])
        {
            Checks = [.. features.Checks()],
            Charts = [.. features.Charts()],
            Tables = [.. new ModelTables(model, gain).All(markov)],
            Untestable = external is null ? ModelText.Untestable : [.. ModelText.Untestable, ModelText.ExternalUntestable],
            Simplifications = [.. new Simplifications(model, gain, external).All()],
        };
        return new(
            description,
            [
                AsFitted(fitted), .. OtherGains(fitted), .. Confounded(fitted), OnMarkovClock(fitted with { After = markov }),
                .. Drifted(fitted),
            ]);
    }

    /// <summary>A lone departure of a kind has the plain name; several are told apart by their sizes.</summary>
    private static string Name(string kind, double size, bool alone) => alone ? kind : Invariant($"{kind}-{size}");

    private FittedScenario AsFitted(World world) => Scenario("as-fitted", world, gain.IsEstimated
        ? Invariant($"Switching multiplies the time left by {world.After.Effects[0].TimeFactor:F2}, as a comparison with the other ")
            + "controls who progressed suggests, and only the modelled columns bear on who switches."
        : Invariant($"Switching multiplies the time left by {gain.Common:F2}, the experimental arm's gain. That ")
            + "is assumed, not estimated.");

    private IEnumerable<FittedScenario> OtherGains(World fitted)
    {
        if (gain.IsEstimated)
        {
            yield return Scenario("common-effect", fitted with { After = gain.WithShare(1) },
                Invariant($"Switchers gain as much as the experimental arm: the time left is multiplied by {gain.Common:F2}."));
        }

        double[] shares = [.. options.Get(FitOptions.SwitcherEffect)!.Distinct().Where(share => share != 1)];
        foreach (var share in shares)
        {
            var after = gain.WithShare(share);
            yield return Scenario(
                Name(share < 1 ? "switchers-gain-less" : "switchers-gain-more", share, shares.Length == 1), fitted with { After = after },
                Invariant($"Switchers get {100 * share:0.#}% of the experimental arm's gain: the time left is multiplied by ")
                    + Invariant($"{after.Effects[0].TimeFactor:F2}."));
        }
    }

    private IEnumerable<FittedScenario> Confounded(World fitted)
    {
        var death = options.Get(FitOptions.ConfounderDeath);
        double[] ratios = model.Trial.Trial.Has(DataRole.Progression) ? [.. options.Get(FitOptions.ConfounderSwitching)!.Distinct()] : [];
        return ratios.Select(ratio => Scenario(
            Name("unmeasured-confounder", ratio, ratios.Length == 1),
            fitted with { Hidden = (death, ratio) },
            "As fitted, but half of the patients have an unrecorded factor that multiplies their hazard of death after progression "
                + Invariant($"by {death} and their hazard of switching by {ratio}.")));
    }

    private FittedScenario OnMarkovClock(World world)
    {
        var effect = gain.IsEstimated ? Invariant($"multiplies it by {world.After.Effects[0].HazardRatio:F2}") : "does as much as before";
        return Scenario("markov-clock", world, "The hazard after the crossover point follows the time since randomisation, not since that "
            + $"point. It is fitted afresh, and switching {effect}.");
    }

    /// <summary>In every other scenario, the external patients fare as like controls would without switching.</summary>
    private IEnumerable<FittedScenario> Drifted(World fitted)
    {
        if (external is null)
        {
            yield break;
        }

        if (external.Observed(fitted.After) is { } observed)
        {
            yield return Scenario("external-as-observed", fitted with { Drift = observed },
                "As fitted, but external patients differ from like controls as the real ones do. Their hazard ratio is "
                    + Invariant($"{observed.Death:F2} for death before progression, {observed.Crossover:F2} for progression, and ")
                    + Invariant($"{observed.DeathAfter:F2} for death after it."));
        }

        double[] ratios = [.. options.Get(FitOptions.ExternalDeath)!.Distinct().Where(ratio => ratio != 1)];
        foreach (var ratio in ratios)
        {
            var isAlone = ratios.Count(other => Math.Sign(other - 1) == Math.Sign(ratio - 1)) == 1;
            yield return Scenario(
                Name(ratio < 1 ? "external-fitter" : "external-frailer", ratio, isAlone),
                fitted with { Drift = new(Death: ratio, Crossover: 1, DeathAfter: ratio) },
                Invariant($"As fitted, but something unrecorded multiplies the external patients' hazard of death by {ratio}."));
        }
    }

    private FittedScenario Scenario(string name, World world, string summary)
    {
        var truths = targets.In(world);
        return new(name, summary, new WorldTrials(world, new Truth(options.Get(FitOptions.Estimand), truths[0])), truths);
    }
}
