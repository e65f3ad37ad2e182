namespace Crossover.Sdk;

/// <summary>One arm of the full sample's adjusted data, as extrapolation needs it.</summary>
internal sealed class ArmFollowUp
{
    public ArmFollowUp(IReadOnlyList<FollowUp> rows)
    {
        Rows = rows;
        Patients = rows.Select(row => row.Patient).Distinct().Count();
        foreach (var row in rows)
        {
            Sample.Add(row);
        }
    }

    public IReadOnlyList<FollowUp> Rows { get; }

    public ParametricSample Sample { get; } = new();

    public int Patients { get; }

    public bool Weighted => Rows.Any(row => row.Weight != 1);

    public double End => Rows.Select(row => row.Stop).DefaultIfEmpty().Max();
}
