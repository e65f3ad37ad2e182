using System.Collections.Immutable;

namespace Crossover.Generators.JointAntigen;

/// <summary>Draws trials with a row for each patient and visit.</summary>
internal sealed class JointAntigenScenario : IScenario
{
    private static readonly ImmutableArray<string> ThreeLevels = ["0", "1", "2"];
    private static readonly ImmutableArray<string> SixLevels = ["0", "1", "2", "3", "4", "5"];

    private readonly JointModel model;
    private readonly Enrolment enrolment;
    private readonly SwitchingRule rule;
    private readonly double switcherFactor;

    /// <summary>The log of each visit's day. The baseline counts as day 1.</summary>
    private readonly double[] logDays;

    public JointAntigenScenario(Options parameters)
    {
        model = new(parameters);
        enrolment = Enrolment.Of(parameters);
        rule = SwitchingRule.Of(parameters, model);
        switcherFactor = model.SwitcherFactor;
        logDays = [.. Enumerable.Range(0, RowsUpTo(model.End)).Select(visit => Portable.Log(Math.Max(1, visit * model.VisitInterval)))];
        Truth = model.TruthOf(enrolment);
    }

    public Truth Truth { get; }

    public Trial Draw(long seed, int replicate) => Draw(new RandomNumbers(seed, replicate), switching: true);

    public Trial DrawWithoutSwitching(long seed, int replicate) => Draw(new RandomNumbers(seed, replicate), switching: false);

    private Trial Draw(RandomNumbers random, bool switching)
    {
        Patient[] patients = [.. Enumerable.Range(0, enrolment.Count).Select(patient => model.Draw(enrolment.ArmOf(patient), random))];
        var thirds = new Thirds(patients, model.VisitInterval);
        var courses = Array.ConvertAll(patients, patient =>
        {
            var course =
                new PatientCourse(patient.Arm, patient.Death, model.End) { Progression = model.FirstVisitFrom(patient.Progression) };
            return switching && patient.Arm == Arm.Control ? OfferSwitch(course, patient, thirds, random) : course;
        });
        var cohort = WithVisits(enrolment.Observe(courses), patients, courses);
        Covariate Third(string name, Func<Patient, int> of) => new(name, [.. patients.Select(p => (double)of(p))]) { Levels = ThreeLevels };

        return new(TimeUnit.Days, "Control", "Experimental", cohort with
        {
            Covariates =
            [
                new Covariate("poor", [.. patients.Select(patient => patient.Poor)]),
                .. cohort.Covariates,
                Third("baseline_antigen_group", thirds.BaselineAntigen),
                Third("progression_antigen_group", thirds.ProgressionAntigen),
                Third("progression_time_group", thirds.ProgressionTime),
            ],
        });
    }

    private PatientCourse OfferSwitch(PatientCourse course, Patient patient, Thirds thirds, RandomNumbers random)
    {
        var first = Math.Round(course.Progression / model.VisitInterval);
        for (var visit = 0; visit < SwitchingRule.VisitsAlive(patient, model); visit++)
        {
            if (random.Bernoulli(rule.Chance(visit, thirds.ProgressionTime(patient), thirds.ProgressionAntigen(patient))))
            {
                return course.SwitchedAt((first + visit) * model.VisitInterval, switcherFactor);
            }
        }

        return course;
    }

    /// <summary>Cuts follow-up at the visits, and measures the antigen at each. After a switch it rises as it does on treatment.</summary>
    private Cohort WithVisits(Cohort cohort, Patient[] patients, PatientCourse[] courses)
    {
        var first = new int[patients.Length + 1];
        for (var patient = 0; patient < patients.Length; patient++)
        {
            first[patient + 1] = first[patient] + RowsUpTo(cohort.Time[patient]);
        }

        var (starts, antigen) = (new double[first[^1]], new double[first[^1]]);
        for (var patient = 0; patient < patients.Length; patient++)
        {
            var level = patients[patient].BaselineAntigen;
            for (var visit = 0; visit < first[patient + 1] - first[patient]; visit++)
            {
                var day = starts[first[patient] + visit] = visit * model.VisitInterval;
                var taking = day > courses[patient].Switch ? Arm.Experimental : patients[patient].Arm;
                level += visit == 0 ? 0 : model.AntigenSlope(taking) * (logDays[visit] - logDays[visit - 1]);
                antigen[first[patient] + visit] = level;
            }
        }

        var sixths = new Groups(antigen[..first[enrolment.Controls]], SixLevels.Length);
        return cohort with
        {
            FirstInterval = [.. first],
            IntervalStart = [.. starts],
            Covariates =
            [
                new Covariate("antigen", [.. antigen]) { PerInterval = true },
                new Covariate("antigen_group", [.. Array.ConvertAll(antigen, level => (double)sixths.Of(level))])
                {
                    PerInterval = true,
                    Levels = SixLevels,
                },
            ],
        };
    }

    private int RowsUpTo(double time) => Math.Max(1, (int)Math.Ceiling(time / model.VisitInterval));
}
