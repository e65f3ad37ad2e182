namespace Crossover.Methods.Tpace;

/// <summary>The trial with one arm's time in the second phase multiplied by g.</summary>
internal sealed class Counterfactual(Sample sample)
{
    public static readonly Option<int> Effect = Option.WholeNumber(
        "effect", 1, "1 lengthens the control arm's second phase; 2 shortens the experimental arm's.") with
    {
        AtLeast = 1,
        AtMost = 2,
    };

    public static readonly Option<bool> Naive =
        Option.Flag("naive", false, "Rescale every time, censored or not, and keep every event flag.");

    public static readonly Option<string> Censoring = Option.Choice(
        "censoring",
        ["cutoff", "fitted"],
        "Under `effect: 1`, what censors a moved event: the cutoff, or a draw from the trial's censoring.");

    private readonly Arm arm = sample.Get(Effect) == 1 ? Arm.Control : Arm.Experimental;

    /// <summary>1 when g rises from 1, and −1 when it falls.</summary>
    public int Direction => arm == Arm.Control ? 1 : -1;

    public bool IsDrawn => !sample.Get(Naive) && (arm == Arm.Experimental || sample.Get(Censoring) == "fitted");

    /// <summary>The chance of not yet being censored, in both arms together.</summary>
    private KaplanMeier ReverseCurve => field ??= KaplanMeier.ByStratum(new SurvivalRows(
        [.. sample.Observed.Patients.Select(patient => patient.Time)], [.. sample.Observed.Patients.Select(patient => !patient.Event)]))[0];

    public static bool NeedsCutoff(Options options) =>
        options.Get(Effect) == 1 && !options.Get(Naive) && options.Get(Censoring) == "cutoff";

    /// <summary>One imputation, which serves for every g.</summary>
    public Func<double, AdjustedData> Draw()
    {
        if (sample.Get(Naive))
        {
            return g => sample.Observed.Rescale(arm, g, from: patient => patient.Phase);
        }

        // Each patient has a time of event, observed or drawn, and a limit at which it would have been censored.
        var courses = arm == Arm.Control ? Array.ConvertAll(sample.Control, EventWithLimit) : WithEventsDrawn();
        return g => sample.Observed.Replace(arm, (patient, k) =>
        {
            var moved = patient.Phase + g * (courses[k].Event - patient.Phase);
            return double.IsNaN(moved) ? (patient.Time, patient.Event)
                : SurvivalTime.IsLater(moved, courses[k].Limit) ? (courses[k].Limit, false)
                : (moved, true);
        });
    }

    /// <summary>Only events move when times lengthen: a censored patient would still have been censored.</summary>
    private (double Event, double Limit) EventWithLimit(Patient patient) => !patient.Event || double.IsNaN(patient.Phase)
        ? (double.NaN, double.NaN)
        : (patient.Time, IsDrawn ? CensoringAfter(patient.Time) : patient.Cutoff);

    /// <summary>What the curve leaves unexplained at its end is censored there.</summary>
    private double CensoringAfter(double time)
    {
        var level = ReverseCurve.At(time) * sample.Random.Uniform();
        var step = ~ReverseCurve.Survival.BinarySearch(new FirstBelow(level));
        return step < ReverseCurve.Times.Length ? ReverseCurve.Times[step] : ReverseCurve.End;
    }

    /// <summary>A censored patient's event comes an exponential time later, at the arm's rate in the second phase.</summary>
    private (double Event, double Limit)[] WithEventsDrawn()
    {
        var second = Array.FindAll(sample.Experimental, patient => !double.IsNaN(patient.Phase));
        var mean = second.Sum(patient => patient.Time - patient.Phase) / second.Count(patient => patient.Event);
        return Array.ConvertAll(sample.Experimental, patient =>
            (patient.Time + (patient.Event || double.IsNaN(patient.Phase) ? 0 : mean * sample.Random.Exponential()), patient.Time));
    }

    /// <summary>Steers a binary search of a falling curve to its first value below a level.</summary>
    private readonly struct FirstBelow(double level) : IComparable<double>
    {
        public int CompareTo(double other) => other < level ? -1 : 1;
    }
}
