using System.Collections.Immutable;
using System.Globalization;
using System.Runtime.InteropServices;
using Crossover.Contracts;

namespace Crossover.Sdk;

/// <summary>The patients of every trial of a scenario: their ids and arms, with the control arm first.</summary>
public sealed class Enrolment
{
    private readonly ImmutableArray<string> ids;

    /// <param name="prefix">What each id starts with.</param>
    /// <param name="controls">Patients in the control arm.</param>
    /// <param name="experimental">Patients in the experimental arm.</param>
    public Enrolment(string prefix, int controls, int experimental)
    {
        Controls = controls;
        Count = controls + experimental;
        var digits = "D" + Count.ToString(CultureInfo.InvariantCulture).Length.ToString(CultureInfo.InvariantCulture);
        ids = [.. Enumerable.Range(1, Count).Select(number => prefix + number.ToString(digits, CultureInfo.InvariantCulture))];
    }

    /// <summary>The parameter <c>patients</c>. A generator gives it its own default.</summary>
    public static Option<int> Patients { get; } =
        Option.WholeNumber("patients", 500, "Patients in the trial, both arms together.") with { AtLeast = 4, AtMost = 1_000_000 };

    /// <summary>The parameter <c>allocation</c>.</summary>
    public static Option<double> Allocation { get; } =
        Option.Number("allocation", 1, "Patients in the experimental arm for each one in the control arm.") with { Above = 0 };

    public int Count { get; }

    public int Controls { get; }

    /// <summary>The arms that resolved <see cref="Patients"/> and <see cref="Allocation"/> give.</summary>
    public static Enrolment Of(Options parameters) => new("P", ControlsOf(parameters), parameters.Get(Patients) - ControlsOf(parameters));

    /// <summary>Why resolved <see cref="Patients"/> and <see cref="Allocation"/> make no trial, if they do not.</summary>
    public static IEnumerable<string> Problems(Options parameters)
    {
        var controls = ControlsOf(parameters);
        var experimental = parameters.Get(Patients) - controls;
        if (Math.Min(controls, experimental) < 2)
        {
            yield return $"`patients` and `allocation` leave {controls} patients in the control arm and {experimental} in the other. "
                + "Each arm needs at least 2.";
        }
    }

    public Arm ArmOf(int patient) => patient < Controls ? Arm.Control : Arm.Experimental;

    /// <summary>
    /// What a trial sees of these courses, one for each patient: nothing at or after death, dropout or the cutoff. A control patient's
    /// follow-up is cut at progression, so that a model of switching also has a row for those who then chose not to switch.
    /// </summary>
    public Cohort Observe(PatientCourse[] courses)
    {
        var first = ImmutableArray.CreateBuilder<int>(courses.Length + 1);
        var starts = ImmutableArray.CreateBuilder<double>(courses.Length + Controls);
        foreach (var course in courses)
        {
            first.Add(starts.Count);
            starts.Add(0);
            if (course is { Arm: Arm.Control, Progression: > 0 } && course.Progression < course.FollowUp)
            {
                starts.Add(course.Progression);
            }
        }

        first.Add(starts.Count);
        return new()
        {
            Ids = ids,
            Arm = Column(courses, course => course.Arm),
            Time = Column(courses, course => course.FollowUp),
            Event = Column(courses, course => course.Death == course.FollowUp),
            Cutoff = Column(courses, course => course.Cutoff),
            Progression = Column(courses, course => course.Progression < course.FollowUp ? course.Progression : double.NaN),
            Switch = Column(courses, course => course.Switch < course.FollowUp ? course.Switch : double.NaN),
            FirstInterval = first.DrainToImmutable(),
            IntervalStart = starts.DrainToImmutable(),
        };
    }

    private static int ControlsOf(Options parameters) => (int)Math.Round(parameters.Get(Patients) / (1 + parameters.Get(Allocation)));

    private static ImmutableArray<T> Column<T>(PatientCourse[] courses, Converter<PatientCourse, T> value) =>
        ImmutableCollectionsMarshal.AsImmutableArray(Array.ConvertAll(courses, value));
}
