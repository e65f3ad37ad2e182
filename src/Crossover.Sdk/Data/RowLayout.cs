namespace Crossover.Sdk;

/// <summary>
/// Whose each row of some adjusted data is, with the control arm's rows first. A search for psi changes only times and events, so all
/// its data sets share one layout, and what follows from that is worked out once.
/// </summary>
internal sealed class RowLayout(Sample sample, Patient[] patients, int controlRows)
{
    private readonly Term[]?[] terms = new Term[]?[(int)ModelColumns.All + 1];

    public Sample Sample => sample;

    public Patient[] Patients => patients;

    /// <summary>For each row, its patient's place in the sample; null when every patient has one row.</summary>
    public int[]? Member { get; init; }

    /// <summary>1 for a row of the experimental arm, and 0 for one of the control arm.</summary>
    public int[] Arm => field ??= ByArm(1);

    public Term ArmTerm => new("experimental", ArmValues);

    public int[]? Stratum => sample.Population.IsStratified ? field ??= Array.ConvertAll(patients, patient => patient.Stratum) : null;

    /// <summary>For rows that are neither weighted nor split.</summary>
    public TwoArms TwoArms => field ??= new TwoArms(Arm, Stratum);

    private double[] ArmValues => field ??= ByArm(1.0);

    public Range RowsOf(Arm arm) => arm == Contracts.Arm.Control ? ..controlRows : controlRows..patients.Length;

    /// <summary>The plan's columns at baseline.</summary>
    public Term[] Terms(ModelColumns columns) => terms[(int)columns] ??= sample.Terms(columns).At(patients);

    public RowLayout Take(int[] rows) =>
        new(sample, rows.Pick(patients), rows.Count(row => row < controlRows)) { Member = rows.Pick(Member) };

    private T[] ByArm<T>(T experimental)
    {
        var values = Member is null ? Scratch.Exactly<T>(patients.Length) : new T[patients.Length];
        values.AsSpan(0, controlRows).Clear();
        values.AsSpan(controlRows).Fill(experimental);
        return values;
    }
}

/// <summary>Picks rows out of columns.</summary>
internal static class RowNumbers
{
    [return: System.Diagnostics.CodeAnalysis.NotNullIfNotNull(nameof(column))]
    public static T[]? Pick<T>(this int[] rows, T[]? column) => column is null ? null : Array.ConvertAll(rows, row => column[row]);
}
