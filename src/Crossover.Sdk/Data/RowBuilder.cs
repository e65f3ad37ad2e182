using System.Runtime.CompilerServices;

namespace Crossover.Sdk;

/// <summary>Collects adjusted data with several rows to a patient: patient by patient, the control arm first.</summary>
internal sealed class RowBuilder(Sample sample, int capacity, bool weighted)
{
    private readonly List<Patient> members = [];
    private Row[] rows = GC.AllocateUninitializedArray<Row>(Math.Max(capacity, 1));
    private int count, controlRows;

    /// <summary>Starts a patient's rows.</summary>
    public void Next(Patient patient) => members.Add(patient);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double start, double stop, bool died, bool after = false, double weight = 1, double curveWeight = 1)
    {
        if (count == rows.Length)
        {
            Array.Resize(ref rows, 2 * count);
        }

        rows[count++] = new Row(start, stop, weight, curveWeight, members.Count - 1, died, after);
        controlRows = members[^1].Arm == Arm.Control ? count : controlRows;
    }

    /// <param name="isSplit">Whether the rows fall before and after a change of treatment.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AdjustedData Build(bool isSplit)
    {
        var (start, stop, died, after) = (new double[count], new double[count], new bool[count], new bool[count]);
        var (patients, member) = (new Patient[count], new int[count]);
        for (var i = 0; i < start.Length; i++)
        {
            ref var row = ref rows[i];
            (start[i], stop[i], died[i], after[i]) = (row.Start, row.Stop, row.Died, row.After);
            (patients[i], member[i]) = (members[row.Member], row.Member);
        }

        var plain = new SurvivalRows(stop, died) { Start = start };
        var data = new AdjustedData(new RowLayout(sample, patients, controlRows) { Member = member }, plain) { After = isSplit ? after : null };
        if (!weighted)
        {
            return data;
        }

        var (weight, curveWeight) = (new double[count], new double[count]);
        for (var i = 0; i < weight.Length; i++)
        {
            (weight[i], curveWeight[i]) = (rows[i].Weight, rows[i].CurveWeight);
        }

        return data with { Rows = plain with { Weight = weight }, CurveRows = plain with { Weight = curveWeight } };
    }

    private readonly record struct Row(double Start, double Stop, double Weight, double CurveWeight, int Member, bool Died, bool After);
}
