using static System.FormattableString;

namespace Crossover.Generators.ThreeState;

/// <summary>Everything that this real trial has and the simulated ones lack, with how many patients it touches.</summary>
internal sealed class Simplifications(SharedModel model, SwitchGain gain, ExternalCohort? external)
{
    private readonly RealTrial real = model.Trial;
    private readonly Cohort cohort = model.Trial.Trial.Patients;

    public IEnumerable<Warning> All() => [.. OfSwitching(), .. OfCrossoverPoint(), .. OfColumns(), .. OfFollowUp(), .. OfExternal()];

    private static string Names(IEnumerable<string> names) => string.Join(", ", names);

    private int Count(Func<SeenCourse, int, bool> holds) => real.Courses.Where(holds).Count();

    private IEnumerable<Warning> OfSwitching()
    {
        if (!gain.IsEstimated)
        {
            yield return new("effect-assumed", Invariant($"The control arm has fewer than {SecondState.FewestDeaths} deaths after the ")
                + "crossover point without a switch, or after one, so the fitted model has to assume that switchers gained as much as the "
                + "experimental arm. That favours the methods which assume the same, so give most weight to the other scenarios.");
        }

        var switched = Count((course, i) => course.Arm == Arm.Experimental && !double.IsNaN(cohort.Switch[i]));
        if (switched > 0 && !real.In(Arm.Experimental).Any(course => course.Switched))
        {
            yield return new("switches-ignored", Invariant($"{switched} switches in the experimental arm are not simulated, since no ")
                + "analysis adjusts that arm. What those patients took counts as part of that arm's treatment, in its "
                + "hazards and in the truth.");
        }
        else if (switched > 0 && !gain.Estimated.Contains(Arm.Experimental))
        {
            yield return new("no-experimental-effect", "The experimental arm has too few deaths, with or without a switch, to show what "
                + "its switches did. In the fitted model they do nothing.");
        }
    }

    private IEnumerable<Warning> OfCrossoverPoint()
    {
        if (cohort.Progression.IsEmpty)
        {
            yield return new("no-progression", "The plan has no `progression`, so the crossover point is the switch itself, and everyone "
                + "who reaches it switches. An unmeasured confounder of the choice at that point cannot be simulated, and "
                + "that scenario is left out.");
            yield break;
        }

        if (Count((course, i) => course.Switched && !(cohort.Progression[i] <= course.Switch)) is > 0 and var early)
        {
            yield return new("switch-before-progression", Invariant($"{early} of {Count((course, _) => course.Switched)} switchers had no ")
                + "progression before the switch, and are modelled as if they progressed then. Without the switch they get the hazard that "
                + "follows progression. If such patients are in truth fitter, the model understates their survival without a switch.");
        }

        if (Count((course, i) => course.Died && !course.Reached && cohort.Progression[i] == course.Time) is > 0 and var late)
        {
            yield return new(
                "progression-at-death", Invariant($"{late} progressions that are dated at death count as deaths without progression."));
        }
    }

    private IEnumerable<Warning> OfColumns()
    {
        var columns = real.Columns.Columns;
        if (columns.Length == 0)
        {
            yield return new("no-covariates", "The analyses name no covariates or confounders, so the model has none, and in it switchers "
                + "are like the others. To see the bias from columns that the analyses leave out, name them in "
                + "`advise: {prognostic: [...]}`.");
        }

        if (Array.FindAll(columns, column => column.PerInterval) is [_, ..] changing)
        {
            var moved = Count((course, i) => course.Switched && Array.Exists(changing, column =>
                !PatientColumns.ValueAt(cohort, column, i, course.Crossover)
                    .Equals(PatientColumns.ValueAt(cohort, column, i, course.Switch))));
            yield return new("one-change", $"A column that changes ({Names(changing.Select(column => column.Name))}) does so only once, at "
                + Invariant($"the last visit before the crossover point. In the trial such values change at other times too: for {moved} ")
                + Invariant($"of {Count((course, _) => course.Switched)} ")
                + "switchers, between that point and the switch. Confounding that arises after the point is therefore absent, which "
                + "flatters a method that adjusts only for the values there.");
        }

        if (real.Columns.Filled.Any())
        {
            yield return new("missing-filled", "Missing values "
                + $"({Names(real.Columns.Filled.Select(one => Invariant($"{one.Values} of {one.Name}")))}) were replaced by the patient's "
                + "baseline value, or else by the median or the commonest level. The simulated trials have none.");
        }

        if (Array.FindAll(columns, column => column.Levels.Length > PatientColumns.MostLevels) is [_, ..] wide)
        {
            yield return new("many-levels", Invariant($"A factor with over {PatientColumns.MostLevels} levels is in the simulated trials, ")
                + $"but has no effect there: {Names(wide.Select(column => column.Name))}.");
        }

        (string Name, Transition Fit)[] transitions =
        [
            ("death before the crossover point", model.Death), ("reaching it", model.Crossover), ("switching", model.Switching),
            ("death after it", gain.SemiMarkov.Death),
        ];
        if (real.Columns.Terms.Length > 0
            && Array.FindAll(transitions, one => one.Fit.Events is > 0 and < Transition.FewestEvents) is [_, ..] sparse)
        {
            yield return new("few-events", Invariant($"With fewer than {Transition.FewestEvents} events, these have no covariates: ")
                + $"{Names(sparse.Select(one => one.Name))}.");
        }
    }

    private IEnumerable<Warning> OfExternal()
    {
        if (external is null)
        {
            yield break;
        }

        if (external.Patients.Columns.Filled.Any())
        {
            yield return new("external-filled", "Values that the external patients lack "
                + $"({Names(external.Patients.Columns.Filled.Select(one => Invariant($"{one.Values} of {one.Name}")))}) were replaced by "
                + "the patient's baseline value, or else by the trial's median or commonest level.");
        }

        if (!external.Patients.Trial.Has(DataRole.Progression))
        {
            yield return new("no-external-progression", "The external cohort has no `progression`, so its own hazards cannot be set "
                + "beside the model's, and the scenario external-as-observed is left out.");
        }
    }

    private IEnumerable<Warning> OfFollowUp()
    {
        var visits = real.VisitGap is { } gap
            ? Invariant($", and visits come every {gap:G3} {real.Trial.Unit.ToString().ToLowerInvariant()}, the trial's mean")
            : "";
        yield return new("smooth-times", $"Simulated times are exact, without ties or scheduled scans{visits}.");
        yield return new("independent-censoring",
            "Dropout depends only on the arm and the time, so no scenario shows the bias from informative censoring."
            + (cohort.Cutoff.IsEmpty ? " The plan has no `cutoff`, so all censoring before the longest follow-up counts as dropout." : ""));
    }
}
