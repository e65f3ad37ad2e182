namespace Crossover.Sdk;

/// <summary>When a patient could switch.</summary>
/// <param name="AfterProgression">Whether that is only in the intervals that end at or after the secondary baseline.</param>
/// <param name="Window">If so, how long after it they may end, or null for no limit.</param>
public sealed record SwitchWindow(bool AfterProgression, double? Window)
{
    /// <summary>Whether the patient switched after the window had closed.</summary>
    public bool IsMissedBy(Patient patient) => SurvivalTime.IsLater(patient.Switch, Closes(patient));

    /// <summary>The patient's intervals in which a switch was possible, with the one that holds the switch cut there.</summary>
    /// <param name="patient">The patient.</param>
    /// <param name="decidedOnly">Whether to leave out a non-switcher's last interval, which ends in no decision.</param>
    /// <param name="cuts">Rising times at which the intervals count as split.</param>
    internal SwitchPeriod PeriodOf(Patient patient, bool decidedOnly, ReadOnlySpan<double> cuts)
    {
        var end = patient.SwitchOrEnd;
        var last = patient.LastUnswitched - (decidedOnly && !patient.Switched ? 1 : 0);
        if (last < 0 || (AfterProgression && !patient.HasBaseline))
        {
            return SwitchPeriod.None;
        }

        var period = new SwitchPeriod(0, last, SurvivalRows.FromOutset, Math.Min(end, patient.StopOf(last)));
        if (!AfterProgression)
        {
            return period;
        }

        var first = patient.IntervalContaining(patient.Baseline);
        period = period with { First = first, Start = Math.Max(patient.StartOf(first), LastBefore(cuts, patient.Baseline)) };
        if (SurvivalTime.IsLater(period.Stop, Closes(patient)))
        {
            // The period ends with the last interval, or piece of one, to end by the time the window closes.
            var closes = Closes(patient) * (1 + 1e-10) + double.Epsilon;
            var stop = Math.Max(patient.StartOf(patient.IntervalContaining(closes)), LastBefore(cuts, closes));
            period = stop < patient.Baseline ? SwitchPeriod.None : period with { Last = patient.IntervalContaining(stop), Stop = stop };
        }

        return period.Count > 0 ? period : SwitchPeriod.None;
    }

    private double Closes(Patient patient) => AfterProgression ? patient.Baseline + (Window ?? double.NaN) : double.NaN;

    private static double LastBefore(ReadOnlySpan<double> times, double time) =>
        SurvivalTime.CountBefore(times, time) is > 0 and var count ? times[count - 1] : SurvivalRows.FromOutset;
}

/// <summary>A run of a patient's intervals, of which the first may start late and the last may stop early.</summary>
internal readonly record struct SwitchPeriod(int First, int Last, double Start, double Stop)
{
    public static SwitchPeriod None => new(0, -1, 0, 0);

    public int Count => Last - First + 1;
}
