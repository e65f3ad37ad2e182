using P = Crossover.Generators.ThreeState.ThreeStateParameters;

namespace Crossover.Generators.ThreeState;

/// <summary>
/// Draws trials by inverting each patient's cumulative hazard, as in the supplement of Zhao et al. Every patient takes the same number of
/// random numbers whatever the parameters, so two scenarios with one seed differ only where their parameters do.
/// </summary>
internal sealed class ThreeStateScenario : IScenario
{
    private readonly ThreeStateModel model;
    private readonly HazardAfterCrossover deathAfterSwitch;
    private readonly double? switcherFactor;
    private readonly double switchChance;
    private readonly double switchDelay;
    private readonly bool hasMeasured;
    private readonly bool hasUnmeasured;
    private readonly TimeUnit unit;

    public ThreeStateScenario(Options parameters)
    {
        model = new(parameters);
        Truth = ThreeStateTruth.Of(model, parameters);
        var share = parameters.Get(P.SwitcherEffect);
        deathAfterSwitch =
            model.Control.DeathAfter.Towards(ThreeStateModel.ReadAfter(parameters, parameters.Get(P.DeathAfterSwitch)!), share);
        switcherFactor = parameters.Get(P.SwitcherFactor) is { } factor ? Portable.Pow(factor, share) : null;
        switchChance = parameters.Get(P.SwitchChance);
        switchDelay = parameters.Get(P.SwitchDelay);
        hasMeasured = parameters.Get(P.Measured) is not null;
        hasUnmeasured = parameters.Get(P.Unmeasured) is not null;
        unit = Enum.Parse<TimeUnit>(parameters.Get(P.Unit), ignoreCase: true);
    }

    public Truth Truth { get; }

    public Trial Draw(long seed, int replicate) => Draw(new RandomNumbers(seed, replicate), switching: true);

    public Trial DrawWithoutSwitching(long seed, int replicate) => Draw(new RandomNumbers(seed, replicate), switching: false);

    private Trial Draw(RandomNumbers random, bool switching)
    {
        var courses = new PatientCourse[model.Enrolment.Count];
        var risk = new double[courses.Length];
        for (var patient = 0; patient < courses.Length; patient++)
        {
            var (measured, hidden) = (random.Uniform(), random.Uniform());
            risk[patient] = hasMeasured ? model.Measured.ValueAt(measured) : 0;
            var prognosis = model.PrognosisOf(risk[patient], hasUnmeasured ? model.Unmeasured.ValueAt(hidden) : 0);
            var (course, hazardLeft) = Unswitched(model.Enrolment.ArmOf(patient), prognosis, random);
            var (choice, wait) = (random.Uniform(), random.Exponential());
            var switches = switching && course.Arm == Arm.Control && choice < ChanceOfSwitching(prognosis);
            courses[patient] = switches ? Switched(course, hazardLeft, course.Progression + switchDelay * wait) : course;
        }

        var patients = model.Enrolment.Observe(courses) with { Covariates = hasMeasured ? [new Covariate("risk", [.. risk])] : [] };
        return new(unit, "Control", "Experimental", patients);
    }

    /// <summary>A patient's course, and the baseline hazard that must add up after the crossover point for the patient to die.</summary>
    private (PatientCourse Course, double HazardLeft) Unswitched(Arm arm, Prognosis prognosis, RandomNumbers random)
    {
        var hazards = model.Of(arm);
        var lifetime = random.Exponential();
        var crossover = hazards.Progression.TimeAt(random.Exponential() * Portable.Exp(-prognosis.Progression));
        var death = hazards.Death.TimeAt(lifetime * Portable.Exp(-prognosis.Death));
        var hazardLeft = 0.0;
        if (crossover < death)
        {
            // What the first state has not used of the patient's exponential lifetime is spent in the second.
            hazardLeft =
                (lifetime - Portable.Exp(prognosis.Death) * hazards.Death.Cumulative(crossover)) / Portable.Exp(prognosis.DeathAfter);
            death = hazards.DeathAfter.From(crossover).TimeAfter(crossover, hazardLeft);
        }

        var cutoff = model.Readout - model.Accrual * random.Uniform();
        return (new(arm, death, cutoff) { Progression = crossover, Dropout = random.Exponential() / model.Dropout }, hazardLeft);
    }

    private double ChanceOfSwitching(Prognosis prognosis)
    {
        var odds = switchChance * Portable.Exp(prognosis.Switching);
        return odds / (odds + (1 - switchChance));
    }

    private PatientCourse Switched(PatientCourse course, double hazardLeft, double time)
    {
        if (!(time < course.Death))
        {
            return course;
        }

        if (switcherFactor is { } factor)
        {
            return course.SwitchedAt(time, factor);
        }

        var spentWaiting = model.Control.DeathAfter.From(course.Progression).Between(course.Progression, time);
        return course with { Switch = time, Death = deathAfterSwitch.From(course.Progression).TimeAfter(time, hazardLeft - spentWaiting) };
    }
}
