using System.Runtime.CompilerServices;

namespace Crossover.Sdk;

/// <summary>
/// Collects adjusted data with several rows to a patient: patient by patient, the control arm first. Told the right number of rows, it
/// copies nothing.
/// </summary>
internal sealed class RowBuilder(Sample sample, int capacity, bool weighted)
{
    private double[] start = new double[capacity], stop = new double[capacity];
    private double[] weight = new double[weighted ? capacity : 0], curveWeight = new double[weighted ? capacity : 0];
    private bool[] died = new bool[capacity], after = new bool[capacity];
    private int[] member = new int[capacity];
    private readonly List<(Patient Patient, int FirstRow)> members = new(sample.Control.Length + sample.Experimental.Length);
    private int count;

    /// <summary>Starts a patient's rows.</summary>
    public void Next(Patient patient) => members.Add((patient, count));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double from, double to, bool dies, bool isAfter = false, double ratioWeight = 1, double inverseWeight = 1)
    {
        if (count == stop.Length)
        {
            Resize(2 * count + 1);
        }

        var row = count++;
        (start[row], stop[row], died[row], after[row], member[row]) = (from, to, dies, isAfter, members.Count - 1);
        if (weighted)
        {
            (weight[row], curveWeight[row]) = (ratioWeight, inverseWeight);
        }
    }

    /// <param name="isSplit">Whether the rows fall before and after a change of treatment.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AdjustedData Build(bool isSplit)
    {
        Resize(count);
        var (patients, controlRows) = (new Patient[count], 0);
        for (var k = 0; k < members.Count; k++)
        {
            var end = k + 1 < members.Count ? members[k + 1].FirstRow : count;
            patients.AsSpan(members[k].FirstRow..end).Fill(members[k].Patient);
            controlRows = members[k].Patient.Arm == Arm.Control ? end : controlRows;
        }

        var rows = new SurvivalRows(stop, died) { Start = start, Weight = weighted ? weight : null };
        return new AdjustedData(new RowLayout(sample, patients, controlRows) { Member = member }, rows)
        {
            After = isSplit ? after : null,
            CurveRows = weighted ? rows with { Weight = curveWeight } : null,
        };
    }

    private void Resize(int size)
    {
        Array.Resize(ref start, size);
        Array.Resize(ref stop, size);
        Array.Resize(ref died, size);
        Array.Resize(ref after, size);
        Array.Resize(ref member, size);
        Array.Resize(ref weight, weighted ? size : 0);
        Array.Resize(ref curveWeight, weighted ? size : 0);
    }
}
