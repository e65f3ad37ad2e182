namespace Crossover.Generators.ThreeState;

/// <summary>Sets the real trial beside trials that the fitted model makes, feature by feature and curve by curve.</summary>
internal sealed class TrialFeatures(World fitted)
{
    public const int Trials = 200;

    private const int CurvePoints = 100;

    private readonly RealTrial real = fitted.Model.Trial;

    private readonly SeenCourse[][] simulated =
    [
        .. Enumerable.Range(1, Trials).Select(trial =>
            Array.ConvertAll(fitted.Trial(new RandomNumbers(0, trial, "checks"), Switches.All), patient => SeenCourse.Of(patient.Course))),
    ];

    public static SurvivalRows Deaths(SeenCourse[] courses) => Rows(courses, course => (course.Time, course.Died));

    public static TwoArms Arms(SeenCourse[] courses) => new(Array.ConvertAll(courses, course => (int)course.Arm), null);

    public IEnumerable<FitCheck> Checks() =>
        new[] { Check("Hazard ratio as randomised", HazardRatio) }.Concat(Enum.GetValues<Arm>().SelectMany(ChecksOf)).OfType<FitCheck>();

    public IEnumerable<Chart> Charts() => new[]
    {
        Curve("survival-control", "Survival, control arm", course => course.Arm == Arm.Control, Death),
        Curve("survival-experimental", "Survival, experimental arm", course => course.Arm == Arm.Experimental, Death),
        Curve("first-state-control", "Before the crossover point, control arm", course => course.Arm == Arm.Control, FirstState),
        Curve("first-state-experimental", "Before the crossover point, experimental arm",
            course => course.Arm == Arm.Experimental, FirstState),
        Curve("switchers", "After that point, controls who switched",
            course => course is { Arm: Arm.Control, Switched: true }, SecondState),
        Curve("others", "After that point, other controls",
            course => course is { Arm: Arm.Control, Reached: true, Switched: false }, SecondState),
    }.OfType<Chart>();

    private static (double, bool) Death(SeenCourse course) => (course.Time, course.Died);

    private static (double, bool) FirstState(SeenCourse course) => (course.FirstExit, course.Died || course.Reached);

    private static (double, bool) SecondState(SeenCourse course) => (course.Time - course.Crossover, course.Died);

    private static SurvivalRows Rows(SeenCourse[] courses, Func<SeenCourse, (double Time, bool Event)> outcome) =>
        new(Array.ConvertAll(courses, course => outcome(course).Time), Array.ConvertAll(courses, course => outcome(course).Event));

    private static KaplanMeier? CurveOf(SeenCourse[] courses, Predicate<SeenCourse> who, Func<SeenCourse, (double, bool)> outcome) =>
        Array.FindAll(courses, who) is [_, ..] some ? KaplanMeier.ByStratum(Rows(some, outcome))[0] : null;

    private static double HazardRatio(SeenCourse[] courses) =>
        Arms(courses).Cox(Deaths(courses), Ties.Efron, new() { Variance = false }) is var fit && fit.Estimates(0)
            ? Portable.Exp(fit[0])
            : double.NaN;

    private static (double Mean, double Lower, double Upper) Spread(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(double.IsFinite).Order()];
        return (sorted.Sum() / sorted.Length, Quantiles.OfSorted(sorted, 0.025), Quantiles.OfSorted(sorted, 0.975));
    }

    private IEnumerable<FitCheck?> ChecksOf(Arm arm)
    {
        var name = arm == Arm.Control ? "Control arm" : "Experimental arm";
        FitCheck? Count(string what, Func<SeenCourse, bool> has) =>
            real.In(arm).Any(has) ? Check($"{name}: {what}", courses => courses.Count(course => course.Arm == arm && has(course))) : null;

        yield return Count("deaths", course => course.Died);
        yield return Check($"{name}: median survival", courses => CurveOf(courses, course => course.Arm == arm, Death)!.Median());
        yield return Check($"{name}: mean follow-up", courses => courses.Where(course => course.Arm == arm).Average(course => course.Time));
        yield return Count("reached the crossover point", course => course.Reached);
        yield return Count("switched", course => course.Switched);
        yield return Count("deaths after a switch", course => course is { Switched: true, Died: true });
        yield return Check($"{name}: median time to the switch", courses =>
            Quantiles.OfSorted(
                [.. courses.Where(course => course.Arm == arm && course.Switched).Select(course => course.Switch).Order()], 0.5));
    }

    /// <summary>Null for a feature that is not defined in the real trial, or in a tenth of the simulated ones.</summary>
    private FitCheck? Check(string name, Func<SeenCourse[], double> feature)
    {
        var (observed, values) = (feature(real.Courses), Array.ConvertAll(simulated, courses => feature(courses)));
        var (mean, lower, upper) = Spread(values);
        return double.IsFinite(observed) && values.Count(double.IsFinite) >= 0.9 * Trials ? new(name, observed, mean, lower, upper) : null;
    }

    private Chart? Curve(string id, string title, Predicate<SeenCourse> who, Func<SeenCourse, (double, bool)> outcome)
    {
        KaplanMeier[] curves = [.. simulated.Select(courses => CurveOf(courses, who, outcome)).OfType<KaplanMeier>()];
        if (CurveOf(real.Courses, who, outcome) is not { End: > 0 } observed || curves.Length == 0)
        {
            return null;
        }

        double[] times = [.. Enumerable.Range(0, CurvePoints + 1).Select(point => observed.End * point / CurvePoints)];
        var spreads = Array.ConvertAll(times, time => Spread(curves.Select(curve => curve.At(time))));
        var model =
            new Series("Simulated trials: mean and central 95%", SeriesKind.Line, times, Array.ConvertAll(spreads, spread => spread.Mean))
            {
                Lower = Array.ConvertAll(spreads, spread => spread.Lower),
                Upper = Array.ConvertAll(spreads, spread => spread.Upper),
            };
        return new(id, title, $"{real.Trial.Unit}", "Proportion",
            [model, new("The real trial", SeriesKind.Steps, times, Array.ConvertAll(times, observed.At))]);
    }
}
