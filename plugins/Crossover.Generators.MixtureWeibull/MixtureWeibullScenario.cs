using P = Crossover.Generators.MixtureWeibull.MixtureWeibullParameters;

namespace Crossover.Generators.MixtureWeibull;

/// <summary>Draws the trial and its external cohort, and integrates their survival curve for the truth.</summary>
internal sealed class MixtureWeibullScenario : IScenario
{
    private readonly Options parameters;
    private readonly WeibullMixture baseline;
    private readonly Population trial;
    private readonly Population? external;
    private readonly (double Treatment, double Poor, double Unmeasured) effects;
    private readonly (double Good, double Poor, double Unmeasured, double Factor) switchers;
    private readonly double visitInterval;
    private readonly double end;

    public MixtureWeibullScenario(Options parameters)
    {
        this.parameters = parameters;
        baseline = new(Get(P.Mixture), Get(P.Lambda1), Get(P.Gamma1), Get(P.Lambda2), Get(P.Gamma2));
        trial = new(Enrolment.Of(parameters), Get(P.Poor), Get(P.Unmeasured));
        external = parameters.Get(P.ExternalPatients) is > 0 and var count
            ? new(new Enrolment("X", count, 0), Get(P.ExternalPoor), Get(P.ExternalUnmeasured))
            : null;
        effects = (Get(P.TreatmentEffect), Get(P.PoorEffect), Get(P.UnmeasuredEffect));
        switchers = (Get(P.SwitchGood), Get(P.SwitchPoor), Get(P.SwitchUnmeasured), Get(P.SwitcherFactor));
        (visitInterval, end) = (Get(P.VisitInterval), Get(P.End));
        Truth = new("rmst_control", RestrictedMean(Arm.Control))
        {
            Horizon = end,
            Related = new Dictionary<string, double> { ["rmst_experimental"] = RestrictedMean(Arm.Experimental) },
        };
    }

    public Truth Truth { get; }

    public Trial Draw(long seed, int replicate) => Draw(seed, replicate, switching: true);

    public Trial DrawWithoutSwitching(long seed, int replicate) => Draw(seed, replicate, switching: false);

    private Trial Draw(long seed, int replicate, bool switching) =>
        new(TimeUnit.Days, "Control", "Experimental", Draw(trial, new(seed, replicate, "trial"), switching))
        {
            External = external is null ? null : Draw(external, new(seed, replicate, "external"), switching: false) with { Switch = [] },
        };

    private Cohort Draw(Population population, RandomNumbers random, bool switching)
    {
        var courses = new PatientCourse[population.Enrolment.Count];
        var poor = new double[courses.Length];
        for (var patient = 0; patient < courses.Length; patient++)
        {
            var arm = population.Enrolment.ArmOf(patient);
            poor[patient] = random.Bernoulli(population.Poor) ? 1 : 0;
            var unmeasured = random.Bernoulli(population.Unmeasured) ? 1 : 0;
            var death = baseline.TimeAt(random.Exponential() / HazardRatio(arm, poor[patient], unmeasured));
            var seen = Math.Ceiling(death * random.Beta(5, 10) / visitInterval) * visitInterval;
            var chosen = random.Bernoulli((poor[patient] == 1 ? switchers.Poor : switchers.Good) + unmeasured * switchers.Unmeasured);
            var course = new PatientCourse(arm, death, end) { Progression = seen };
            courses[patient] = switching && chosen && arm == Arm.Control && seen < death
                ? course.SwitchedAt(seen, switchers.Factor)
                : course;
        }

        return population.Enrolment.Observe(courses) with { Covariates = [new Covariate("poor", [.. poor])] };
    }

    private double HazardRatio(Arm arm, double poor, double unmeasured) =>
        Portable.Exp(effects.Treatment * (int)arm + effects.Poor * poor + effects.Unmeasured * unmeasured);

    private double RestrictedMean(Arm arm) => Quadrature.OverTime(end).Integrate(time =>
    {
        var cumulative = baseline.CumulativeHazard(time);
        return Quadrature.Binary(trial.Poor).Integrate(poor =>
            Quadrature.Binary(trial.Unmeasured).Integrate(unmeasured => Portable.Exp(-cumulative * HazardRatio(arm, poor, unmeasured))));
    });

    private double Get(Option<double> parameter) => parameters.Get(parameter);

    /// <summary>Patients, with the shares of them who have a poor prognosis and the unmeasured factor.</summary>
    private sealed record Population(Enrolment Enrolment, double Poor, double Unmeasured);
}
