namespace Crossover.Generators.ThreeState;

/// <summary>
/// What switching did in the real trial, and what it would do if the treatment had the same effect whenever it was taken.
/// </summary>
internal sealed class SwitchGain
{
    /// <summary>The log of a time factor is sought between minus this and this.</summary>
    private const double Widest = 3;

    private const int PopulationSize = 20_000;

    private readonly SharedModel model;
    private readonly double[] factors = [1, 1];

    /// <exception cref="AnalysisException">No time factor makes the arms alike.</exception>
    public SwitchGain(SharedModel model)
    {
        this.model = model;
        Estimated = [.. Enum.GetValues<Arm>().Where(arm => SecondState.ShowsEffect(model.Trial, arm))];

        // The arms share the covariates' hazard ratios, so each one's factor moves the other's a little.
        foreach (var arm in Estimated.Length == 2 ? [.. Estimated, .. Estimated] : Estimated)
        {
            factors[(int)arm] = Root(factor => Portable.Log(FitWith(arm, factor, Estimated).Effects[(int)arm].HazardRatio), rising: true)
                ?? throw new AnalysisException(
                    "no-model", "Switchers and the others differ so much in survival that no time factor makes them alike.");
        }

        if (IsEstimated)
        {
            var unswitched = new World(model, SecondState.Fit(model.Trial, true, factors, [])).Population(PopulationSize, Switches.None);
            Common = CommonFactor(_ => unswitched);
        }
        else
        {
            Common = CommonFactor(factor => new World(model, FitWith(Arm.Control, factor, [])).Population(PopulationSize, Switches.None));
            factors[(int)Arm.Control] = Common;
        }

        SemiMarkov = SecondState.Fit(model.Trial, true, factors, []);
    }

    /// <summary>The arms with enough deaths, after a switch and without one, to compare.</summary>
    public Arm[] Estimated { get; }

    /// <summary>Whether the control arm is one of them. If not, its switchers are assumed to have the common effect.</summary>
    public bool IsEstimated => Estimated.Contains(Arm.Control);

    /// <summary>
    /// The factor on the control arm's times, had nobody switched, that makes it like the experimental arm by the log-rank test.
    /// </summary>
    public double Common { get; }

    /// <summary>The second state as fitted: the clock restarts, and a switch stretches the time left.</summary>
    public SecondState SemiMarkov { get; }

    /// <summary>The second state on either clock, with a hazard ratio in place of each time factor that the data show.</summary>
    public SecondState WithHazardRatios(bool restarts) =>
        SecondState.Fit(model.Trial, restarts, [.. factors.Select((factor, arm) => Estimated.Contains((Arm)arm) ? 1 : factor)], Estimated);

    /// <summary>Switchers gain this share of the common effect. One who leaves the experimental treatment loses as much.</summary>
    public SecondState WithShare(double share) =>
        SemiMarkov with { Effects = [new(Portable.Pow(Common, share), 1), new(Portable.Pow(Common, -share), 1)] };

    private static double? Root(Func<double, double> ofFactor, bool rising)
    {
        double OfLog(double log) => ofFactor(Portable.Exp(log));
        return OfLog(-Widest) * OfLog(Widest) < 0 && new Bracket(-Widest, Widest).Bisect(OfLog, positiveBelow: !rising) is { } root
            ? Portable.Exp(root.Middle)
            : null;
    }

    private static double CommonFactor(Func<double, DrawnPatient[]> population) =>
        Root(factor => LogRank(population(factor), factor), rising: true)
        ?? throw new AnalysisException("no-model", "The arms differ so much in survival that no time factor makes them alike.");

    private static double LogRank(DrawnPatient[] patients, double controlFactor)
    {
        SeenCourse[] courses =
        [
            .. patients.Select(patient => patient.Course)
                .Select(course => SeenCourse.Of(course.Arm == Arm.Control ? course with { Death = course.Death * controlFactor } : course)),
        ];
        return TrialFeatures.Arms(courses).LogRank(TrialFeatures.Deaths(courses));
    }

    private SecondState FitWith(Arm arm, double factor, Arm[] withRatio) =>
        SecondState.Fit(model.Trial, true, [.. factors.Select((other, place) => place == (int)arm ? factor : other)], withRatio);
}
