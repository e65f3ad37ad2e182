namespace Crossover.Generators.ThreeState;

/// <summary>A simulated patient.</summary>
/// <param name="Course">What befalls them.</param>
/// <param name="Source">The real patient whose baseline values and cutoff they have.</param>
/// <param name="Donor">The real patient whose values at the crossover point they take.</param>
internal readonly record struct DrawnPatient(PatientCourse Course, int Source, int Donor);

/// <summary>Whose switches a draw allows.</summary>
internal enum Switches
{
    None,
    ControlArm,
    ExperimentalArm,
    All,
}

/// <summary>
/// One complete way of making patients. Each takes the same random numbers in every world, so two worlds differ only where their
/// assumptions do.
/// </summary>
internal sealed record World(SharedModel Model, SecondState After)
{
    /// <summary>The hazard ratios of a hidden factor that half of the patients have.</summary>
    public (double Death, double Switching) Hidden { get; init; } = (1, 1);

    /// <summary>The external cohort, if the plan has one.</summary>
    public ExternalCohort? External { get; init; }

    public Drift Drift { get; init; } = Drift.None;

    public DrawnPatient[] Trial(RandomNumbers random, Switches switches)
    {
        var enrolment = Model.Trial.Enrolment;
        return [.. Enumerable.Range(0, enrolment.Count).Select(patient => Draw(enrolment.ArmOf(patient), random, switches))];
    }

    public DrawnPatient[] ExternalPatients(RandomNumbers random)
    {
        var origin = new Origin(External!.Patients, External.Dropout, External.Donors, Drift);
        return Array.ConvertAll(origin.Patients.Courses, _ => Draw(origin, Arm.Control, random, Switches.None));
    }

    /// <summary>
    /// A very large trial. Both arms are made of the same patients, which takes most of the chance out of their comparison.
    /// </summary>
    public DrawnPatient[] Population(int size, Switches switches)
    {
        var controls = (int)((long)size * Model.Trial.Enrolment.Controls / Model.Trial.Enrolment.Count);
        IEnumerable<DrawnPatient> Many(Arm arm, int count)
        {
            var random = new RandomNumbers(0, purpose: "population");
            return Enumerable.Range(0, count).Select(_ => Draw(arm, random, switches));
        }

        return [.. Many(Arm.Control, controls), .. Many(Arm.Experimental, size - controls)];
    }

    /// <summary>
    /// An exponential draw as a hidden factor bends it. The hazard of those who have the factor is <paramref name="ratio"/> times that of
    /// the others, while over both halves the result is still exponential. So the factor leaves the fitted curves as they are.
    /// </summary>
    private static double Bent(double draw, bool hasFactor, double ratio)
    {
        var baseline = hasFactor ? draw / ratio : draw;
        return ratio == 1 ? draw : -Portable.Log((Portable.Exp(-baseline) + Portable.Exp(-ratio * baseline)) / 2);
    }

    private DrawnPatient Draw(Arm arm, RandomNumbers random, Switches switches) =>
        Draw(new Origin(Model.Trial, Model.Dropout, Model.Donors, Drift.None), arm, random, switches);

    private DrawnPatient Draw(Origin origin, Arm arm, RandomNumbers random, Switches switches)
    {
        var source = random.Below(origin.Patients.Courses.Length);
        var baseline = origin.Patients.Columns.BaselineTerms[source];
        var directDeath = Model.Death.TimeOf(arm, baseline, random.Exponential() / origin.Drift.Death);
        var course = new PatientCourse(arm, directDeath, origin.Patients.Cutoffs[source])
        {
            Dropout = origin.Dropout.TimeOf(arm, [], random.Exponential()),
        };
        var crossover = Model.Crossover.TimeOf(arm, baseline, random.Exponential() / origin.Drift.Crossover);
        var (likeness, frail, life, decision) = (random.Uniform(), random.Bernoulli(0.5), random.Exponential(), random.Exponential());
        if (!(crossover < course.Death))
        {
            return new(course, source, source);
        }

        var donor = origin.Donors.For(source, arm, likeness);
        var terms = TermsAtCrossover(baseline, donor);
        var maySwitch = switches == Switches.All || switches == (arm == Arm.Control ? Switches.ControlArm : Switches.ExperimentalArm);
        var switchTime = maySwitch
            ? crossover + Model.WaitOf(arm, terms, Bent(decision, frail, Hidden.Switching))
            : double.PositiveInfinity;
        var death = After.DeathOf(arm, terms, crossover, switchTime, Bent(life, frail, Hidden.Death) / origin.Drift.DeathAfter);
        return new(course with { Progression = crossover, Switch = switchTime, Death = death }, source, donor);
    }

    private double[] TermsAtCrossover(double[] baseline, int donor)
    {
        var columns = Model.Trial.Columns;
        var terms = new double[columns.Terms.Length];
        for (var term = 0; term < terms.Length; term++)
        {
            terms[term] = columns.Changes(term) ? columns.CrossoverTerms[donor][term] : baseline[term];
        }

        return terms;
    }

    /// <summary>What sets the trial's patients apart from the external ones.</summary>
    private readonly record struct Origin(RealTrial Patients, Transition Dropout, CrossoverDonors Donors, Drift Drift);
}
