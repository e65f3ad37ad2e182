namespace Crossover.Generators.JointAntigen;

/// <summary>Cuts a measurement into groups that are equally large in a sample.</summary>
internal sealed class Groups
{
    private readonly double[] cuts;

    /// <param name="sample">The values that set the cuts. It is sorted in place.</param>
    /// <param name="count">How many groups.</param>
    public Groups(double[] sample, int count)
    {
        Array.Sort(sample);
        cuts = sample.Length == 0 ? [] : [.. Enumerable.Range(1, count - 1).Select(k => Quantiles.OfSorted(sample, (double)k / count))];
    }

    /// <summary>The group of a value, from 0 for the lowest.</summary>
    public int Of(double value)
    {
        var group = 0;
        while (group < cuts.Length && value > cuts[group])
        {
            group++;
        }

        return group;
    }
}

/// <summary>The paper's thirds, cut among the control patients who live to the first visit.</summary>
internal sealed class Thirds
{
    private readonly Groups baselineAntigen;
    private readonly Groups progressionAntigen;
    private readonly Groups progressionTime;

    public Thirds(Patient[] patients, double firstVisit)
    {
        var atRisk = Array.FindAll(patients, patient => patient.Arm == Arm.Control && patient.Death > firstVisit);
        baselineAntigen = new(Array.ConvertAll(atRisk, patient => patient.BaselineAntigen), 3);
        progressionAntigen = new(Array.ConvertAll(atRisk, patient => patient.ProgressionAntigen), 3);
        progressionTime = new(Array.ConvertAll(atRisk, patient => patient.Progression), 3);
    }

    public int BaselineAntigen(Patient patient) => baselineAntigen.Of(patient.BaselineAntigen);

    public int ProgressionAntigen(Patient patient) => progressionAntigen.Of(patient.ProgressionAntigen);

    public int ProgressionTime(Patient patient) => progressionTime.Of(patient.Progression);
}
