namespace Crossover.Generators.ThreeState;

/// <summary>A world's trials, in the shape of the real one: with its roles, its columns and, if it has them, visits.</summary>
internal sealed class WorldTrials(World world, Truth truth) : IScenario
{
    private readonly RealTrial real = world.Model.Trial;

    public Truth Truth => truth;

    public Trial Draw(long seed, int replicate) => Observe(world.Trial(new RandomNumbers(seed, replicate), Switches.All));

    public Trial DrawWithoutSwitching(long seed, int replicate) => Observe(world.Trial(new RandomNumbers(seed, replicate), Switches.None));

    private Trial Observe(DrawnPatient[] patients)
    {
        List<int> first = [0];
        List<double> starts = [];
        List<(int Source, int? Donor)> values = [];
        foreach (var (course, source, donor) in patients)
        {
            var measured = AddVisits(SeenCourse.Of(course), starts);
            values.AddRange(starts.Skip(first[^1]).Select(start => (source, start >= measured ? donor : (int?)null)));
            first.Add(starts.Count);
        }

        var seen = real.Enrolment.Observe(Array.ConvertAll(patients, patient => patient.Course));
        var cohort = seen with
        {
            Cutoff = real.Trial.Has(DataRole.Cutoff) ? seen.Cutoff : [],
            Progression = real.Trial.Has(DataRole.Progression) ? seen.Progression : [],
            FirstInterval = [.. first],
            IntervalStart = [.. starts],
            Covariates = [.. real.Columns.Columns.Select((column, place) => column with { Values = [.. Values(place, patients, values)] })],
        };
        return real.Trial with { Patients = cohort, External = null };
    }

    private IEnumerable<double> Values(int column, DrawnPatient[] patients, List<(int Source, int? Donor)> intervals)
    {
        var columns = real.Columns;
        return columns.Columns[column].PerInterval
            ? intervals.Select(interval =>
                interval.Donor is { } donor ? columns.AtCrossover[donor][column] : columns.AtBaseline[interval.Source][column])
            : patients.Select(patient => columns.AtBaseline[patient.Source][column]);
    }

    /// <summary>
    /// Adds the starts of a patient's intervals: regular visits, which begin afresh at the crossover point. Returns the visit at which the
    /// values that hold at that point are measured. It comes before the point, so that a model of switching sees what the decision saw.
    /// </summary>
    private double AddVisits(SeenCourse course, List<double> starts)
    {
        starts.Add(0);
        if (real.VisitGap is not { } gap)
        {
            return double.PositiveInfinity;
        }

        var firstGap = course.Reached && course.Crossover <= gap ? course.Crossover / 2 : gap;
        for (var visit = firstGap; visit > 0 && SurvivalTime.IsLater(course.FirstExit, visit); visit += gap)
        {
            starts.Add(visit);
        }

        var measured = course.Reached ? starts[^1] : double.PositiveInfinity;
        for (var visit = course.Crossover; SurvivalTime.IsLater(course.Time, visit); visit += gap)
        {
            if (visit > 0)
            {
                starts.Add(visit);
            }
        }

        return measured;
    }
}
