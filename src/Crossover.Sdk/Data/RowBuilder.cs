using System.Runtime.CompilerServices;

namespace Crossover.Sdk;

/// <summary>
/// Collects adjusted data with several rows to a patient: patient by patient, the control arm first. With capacity enough, it copies
/// nothing.
/// </summary>
internal sealed class RowBuilder(Sample sample, int mostPatients, int capacity, bool weighted)
{
    private double[] start = Scratch.AtLeast<double>(capacity), stop = Scratch.AtLeast<double>(capacity);
    private double[] weight = Scratch.AtLeast<double>(capacity), curveWeight = Scratch.AtLeast<double>(capacity);
    private bool[] died = Scratch.AtLeast<bool>(capacity), after = Scratch.AtLeast<bool>(capacity);
    private int[] member = Scratch.AtLeast<int>(capacity);
    private readonly Patient[] members = Scratch.AtLeast<Patient>(mostPatients);
    private int count, room = capacity, patientCount;

    /// <summary>Starts a patient's rows.</summary>
    public void Next(Patient patient) => members[patientCount++] = patient;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(double from, double to, bool dies, bool isAfter = false, double ratioWeight = 1, double inverseWeight = 1)
    {
        if (count == room)
        {
            Resize(room = 2 * count + 1);
        }

        var row = count++;
        (start[row], stop[row], died[row], after[row], member[row]) = (from, to, dies, isAfter, patientCount - 1);
        (weight[row], curveWeight[row]) = (ratioWeight, inverseWeight);
    }

    /// <param name="isSplit">Whether the rows fall before and after a change of treatment.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public AdjustedData Build(bool isSplit)
    {
        var (patients, controlRows) = (Scratch.Column<Patient>(count), 0);
        for (int first = 0, end; first < count; first = end)
        {
            end = member.AsSpan(first..count).IndexOfAnyExcept(member[first]) is >= 0 and var length ? first + length : count;
            patients.AsSpan(first..end).Fill(members[member[first]]);
            controlRows = members[member[first]].Arm == Arm.Control ? end : controlRows;
        }

        var rows = new SurvivalRows(Used(stop), Used(died)) { Start = Used(start) };
        var data = new AdjustedData(new RowLayout(sample, patients, controlRows) { Member = Used(member) }, rows);
        data = isSplit ? data with { After = Used(after) } : data;
        return weighted
            ? data with { Rows = rows with { Weight = Used(weight) }, CurveRows = rows with { Weight = Used(curveWeight) } }
            : data;
    }

    private ArraySegment<T> Used<T>(T[] column) => new(column, 0, count);

    private void Resize(int size)
    {
        Array.Resize(ref start, size);
        Array.Resize(ref stop, size);
        Array.Resize(ref died, size);
        Array.Resize(ref after, size);
        Array.Resize(ref member, size);
        Array.Resize(ref weight, size);
        Array.Resize(ref curveWeight, size);
    }
}
