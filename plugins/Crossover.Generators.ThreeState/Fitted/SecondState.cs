namespace Crossover.Generators.ThreeState;

/// <summary>What a switch does to a patient. A scenario uses one of the two, and leaves the other at 1.</summary>
/// <param name="TimeFactor">Multiplies the time left.</param>
/// <param name="HazardRatio">Multiplies the hazard of death.</param>
internal readonly record struct SwitchEffect(double TimeFactor = 1, double HazardRatio = 1);

/// <summary>Survival after the crossover point.</summary>
/// <param name="Death">The hazard of death without a switch.</param>
/// <param name="Restarts">Whether its clock counts from the crossover point (semi-Markov), rather than from randomisation (Markov).</param>
/// <param name="Effects">What a switch does, in each arm.</param>
internal sealed record SecondState(Transition Death, bool Restarts, SwitchEffect[] Effects)
{
    /// <summary>With fewer deaths than this, with or without a switch, an arm does not show what switching does.</summary>
    public const int FewestDeaths = 5;

    public double Aic => 2 * (Death.Parameters - Death.LogLikelihood);

    public static bool ShowsEffect(RealTrial trial, Arm arm) =>
        trial.In(arm).Count(course => course is { Died: true, Switched: true }) >= FewestDeaths
        && trial.In(arm).Count(course => course is { Died: true, Reached: true, Switched: false }) >= FewestDeaths;

    /// <summary>Takes each arm's time factor out of its switchers' times, and fits the hazard to what is left.</summary>
    /// <param name="trial">The data.</param>
    /// <param name="restarts">The clock.</param>
    /// <param name="factors">The time factor of each arm.</param>
    /// <param name="withRatio">The arms in which a hazard ratio of switching is estimated as well.</param>
    public static SecondState Fit(RealTrial trial, bool restarts, double[] factors, Arm[] withRatio)
    {
        var death = new Transition(trial.Courses.SelectMany((course, patient) =>
            course.Reached ? Spells(course, trial.Columns.CrossoverTerms[patient], restarts, factors[(int)course.Arm], withRatio) : []));
        double RatioIn(Arm arm) =>
            withRatio.Contains(arm) ? Portable.Exp(death.Coefficients[trial.Columns.Terms.Length + Array.IndexOf(withRatio, arm)]) : 1;

        return new(death, restarts, [.. Enum.GetValues<Arm>().Select(arm => new SwitchEffect(factors[(int)arm], RatioIn(arm)))]);
    }

    /// <summary>The time of death of a patient who reached the crossover point, given a switch at a time that may never come.</summary>
    public double DeathOf(Arm arm, ReadOnlySpan<double> terms, double crossover, double switchTime, double draw)
    {
        var clock = new Clock(Death.Baseline(arm), Restarts ? crossover : 0);
        var amount = draw / Death.Risk(terms);
        var unswitched = clock.TimeAfter(crossover, amount);
        if (!(switchTime < unswitched))
        {
            return unswitched;
        }

        var effect = Effects[(int)arm];
        var left = Math.Max(0, amount - clock.Between(crossover, switchTime)) / effect.HazardRatio;
        return switchTime + effect.TimeFactor * (clock.TimeAfter(switchTime, left) - switchTime);
    }

    private static Spell[] Spells(SeenCourse course, double[] terms, bool restarts, double factor, Arm[] withRatio)
    {
        var origin = restarts ? course.Crossover : 0;
        double[] Terms(bool switched) => [.. terms, .. withRatio.Select(arm => switched && arm == course.Arm ? 1.0 : 0)];

        var waiting =
            new Spell(course.Arm, course.Crossover - origin, Math.Min(course.Switch, course.Time) - origin, course.Died, Terms(false));
        if (!course.Switched)
        {
            return [waiting];
        }

        var end = waiting.To + (course.Time - course.Switch) / factor;
        return [waiting with { Event = false }, new(course.Arm, waiting.To, end, course.Died, Terms(true))];
    }
}
