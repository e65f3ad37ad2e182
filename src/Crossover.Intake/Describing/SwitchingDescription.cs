using Crossover.Contracts;

namespace Crossover.Intake;

/// <summary>A trial before any modelling: events by arm, who switched and when, and how the switchers differ from the others.</summary>
/// <param name="Control">The control arm.</param>
/// <param name="Experimental">The experimental arm.</param>
/// <param name="External">The external cohort, if there is one.</param>
internal sealed record SwitchingDescription(ArmDescription Control, ArmDescription Experimental, ArmDescription? External)
{
    public static SwitchingDescription Of(Trial trial) => new(
        ArmDescription.Of(trial.ControlLabel, trial.Patients, Arm.Control),
        ArmDescription.Of(trial.ExperimentalLabel, trial.Patients, Arm.Experimental),
        trial.External is null ? null : ArmDescription.Of("External", trial.External, Arm.Control));

    /// <summary>The two arms, and the external cohort if there is one.</summary>
    public ArmDescription[] All() => External is null ? [Control, Experimental] : [Control, Experimental, External];
}

/// <summary>One arm. A count is null when the plan does not give the role that it needs, and a spread when it has no values.</summary>
internal sealed record ArmDescription(string Label, int Patients, int Events)
{
    /// <summary>The observed times, to the event or to censoring alike.</summary>
    public Spread? FollowUp { get; init; }

    public int? Progressed { get; init; }

    public int? Switched { get; init; }

    public int? EventsInSwitchers { get; init; }

    /// <summary>Switchers who switched at or after their progression.</summary>
    public int? SwitchedAfterProgression { get; init; }

    /// <summary>Switchers who progressed only later, or never.</summary>
    public int? SwitchedBeforeProgression { get; init; }

    /// <summary>The share of the arm's follow-up time that came after a switch.</summary>
    public double? ShareOfTimeAfterSwitch { get; init; }

    public Spread? TimeToSwitch { get; init; }

    /// <summary>From progression to the switch, in those who switched at or after it.</summary>
    public Spread? DelayAfterProgression { get; init; }

    public IReadOnlyList<SwitcherContrast> Contrasts { get; init; } = [];

    public static ArmDescription Of(string label, Cohort cohort, Arm arm)
    {
        int[] patients = [.. Enumerable.Range(0, cohort.Count).Where(patient => cohort.Arm[patient] == arm)];
        var description = new ArmDescription(label, patients.Length, patients.Count(patient => cohort.Event[patient]))
        {
            FollowUp = Spread.Of(patients.Select(patient => cohort.Time[patient])),
            Progressed = cohort.Progression.IsEmpty ? null : patients.Count(patient => cohort.Progression[patient] >= 0),
        };
        return cohort.Switch.IsEmpty ? description : description.WithSwitching(cohort, patients);
    }

    private ArmDescription WithSwitching(Cohort cohort, int[] patients)
    {
        var switchers = Array.FindAll(patients, patient => cohort.Switch[patient] >= 0);
        var delays = cohort.Progression.IsEmpty
            ? null
            : switchers.Select(patient => cohort.Switch[patient] - cohort.Progression[patient]).Where(delay => delay >= 0).ToList();
        var time = patients.Sum(patient => cohort.Time[patient]);
        return this with
        {
            Switched = switchers.Length,
            EventsInSwitchers = switchers.Count(patient => cohort.Event[patient]),
            SwitchedAfterProgression = delays?.Count,
            SwitchedBeforeProgression = switchers.Length - delays?.Count,
            ShareOfTimeAfterSwitch = time > 0 ? switchers.Sum(patient => cohort.Time[patient] - cohort.Switch[patient]) / time : null,
            TimeToSwitch = Spread.Of(switchers.Select(patient => cohort.Switch[patient])),
            DelayAfterProgression = Spread.Of(delays ?? []),
            Contrasts = switchers.Length == 0 ? [] : SwitcherContrast.Of(cohort, patients),
        };
    }
}

/// <summary>The extremes and the quartiles (R's type 7) of some times.</summary>
internal sealed record Spread(double Minimum, double LowerQuartile, double Median, double UpperQuartile, double Maximum)
{
    public static Spread? Of(IEnumerable<double> times)
    {
        double[] sorted = [.. times.Order()];
        return sorted.Length == 0 ? null : new Spread(sorted[0], At(0.25), At(0.5), At(0.75), sorted[^1]);

        // Survival has this too, but it belongs to the plugins, and the host does not load it.
        double At(double share)
        {
            var place = share * (sorted.Length - 1);
            return double.Lerp(sorted[(int)place], sorted[(int)Math.Ceiling(place)], place - (int)place);
        }
    }
}
