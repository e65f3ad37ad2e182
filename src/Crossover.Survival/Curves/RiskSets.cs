using System.Runtime.CompilerServices;

namespace Crossover.Survival;

/// <summary>
/// Who is at risk at each event, and with what weight. A row is at risk in the slots after its entry, up to and including its exit, so sums
/// over risk sets and sums over a row's time at risk both take one pass. Kaplan-Meier and Cox stand on these two.
/// </summary>
internal sealed class RiskSets
{
    private readonly int[] entry;

    // The rows that are at risk at some event. Short intervals often are not.
    private readonly ArraySegment<int> atRisk;
    private readonly EarlierSteps[] earlierSteps = [];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public RiskSets(SurvivalRows rows)
    {
        RowCount = rows.Count;
        var stratum = rows.Stratum ?? default;
        Slots = new EventSlots(rows.Stop, rows.Event, stratum);
        Exit = Slots.At(stratum, rows.Stop);
        entry = rows.Start is { } start ? Slots.At(stratum, start) : Slots.Heads(stratum, rows.Count);
        Weight = Scratch.AtLeast<double>(rows.Count);
        if (rows.Weight is { } weight)
        {
            weight.CopyTo(Weight);
        }
        else
        {
            Weight.AsSpan(0, rows.Count).Fill(1);
        }

        if (rows.Paths is not null)
        {
            // A path's last step is an ordinary row with a late entry.
            earlierSteps = EarlierSteps.Split(rows, Slots, entry, Weight);
        }

        var events = rows.Event.AsSpan();
        var eventRows = Scratch.AtLeast<int>(Slots.Count - Slots.Head.Length + 2);
        var (risked, count, risks) = (Scratch.Column<int>(rows.Count), 0, 0);
        for (var i = 0; i < events.Length; i++)
        {
            eventRows[count] = risked[risks] = i;
            count += Unsafe.BitCast<bool, byte>(events[i]);
            risks += Unsafe.BitCast<bool, byte>(Exit[i] != entry[i]);
        }

        (EventRows, atRisk) = (eventRows.AsMemory(0, count), risked[..risks]);
    }

    /// <summary>The arrays by row may be longer than this.</summary>
    public int RowCount { get; }

    public EventSlots Slots { get; }

    /// <summary>Each row's last slot at risk. For an event it is the slot that stands for its time.</summary>
    public int[] Exit { get; }

    /// <summary>Each row's weight at its exit.</summary>
    public double[] Weight { get; }

    public ReadOnlyMemory<int> EventRows { get; }

    /// <summary>For each column, sets every slot to the sum of weight × value over the rows at risk there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumOverRiskSets(Columns byRow, Columns bySlot)
    {
        var (entries, exit, weight, head) = (entry, Exit, Weight, Slots.Head);
        for (var j = 0; j < byRow.Count; j++)
        {
            var values = byRow[j][..RowCount];
            var change = bySlot[j];
            change.Clear();
            foreach (var i in atRisk.AsSpan())
            {
                var value = weight[i] * values[i];
                change[exit[i]] += value;
                change[entries[i]] -= value;
            }
        }

        foreach (var steps in earlierSteps)
        {
            steps.AddChanges(byRow, bySlot);
        }

        // Backwards in time the risk set mostly grows, so the small late sums are not left over from large ones.
        for (var j = 0; j < byRow.Count; j++)
        {
            for (var s = 0; s < head.Length - 1; s++)
            {
                var stratum = bySlot[j][head[s]..head[s + 1]];
                var sum = 0.0;
                for (var slot = stratum.Length - 1; slot > 0; slot--)
                {
                    stratum[slot] = sum += stratum[slot];
                }
            }
        }
    }

    /// <summary>
    /// For each column, sets every row to the sum of its weight × the slot's value over the slots at which it is at risk. The slots' values
    /// are left cumulated within strata.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void SumOverTimeAtRisk(Columns bySlot, Columns byRow)
    {
        var (entries, exit, weight) = (entry, Exit, Weight);
        for (var j = 0; j < bySlot.Count; j++)
        {
            var cumulative = bySlot[j];
            Cumulate(cumulative);
            var sums = byRow[j][..RowCount];
            for (var i = 0; i < sums.Length; i++)
            {
                sums[i] = weight[i] * (cumulative[exit[i]] - cumulative[entries[i]]);
            }
        }

        foreach (var steps in earlierSteps)
        {
            steps.AddSums(bySlot, byRow);
        }
    }

    /// <summary>Replaces each slot's value by the sum up to it in its stratum.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Cumulate(Span<double> bySlot)
    {
        var head = Slots.Head;
        for (var s = 0; s < head.Length - 1; s++)
        {
            var sum = bySlot[head[s]] = 0;
            foreach (ref var value in bySlot[(head[s] + 1)..head[s + 1]])
            {
                value = sum += value;
            }
        }
    }
}
