using System.Runtime.CompilerServices;

namespace Crossover.Sdk;

/// <summary>
/// Weights from pooled logistic models. An interval's weight is the product, over the decisions before it, of the chance of what the
/// patient did under the numerator over that under the denominator.
/// </summary>
internal static class LogisticWeights
{
    private enum AfterSwitch
    {
        Censored,
        OneRow,
        EveryInterval,
    }

    public static AdjustedData Of(Sample sample, SwitchWindow window, bool followSwitchers)
    {
        // The weight holds still after the switch. Only its quantiles and its summary need a row for each interval from then on.
        var later = !followSwitchers ? AfterSwitch.Censored
            : sample.IsReplicate && sample.Get(SwitchWeights.Truncate) == 0 ? AfterSwitch.OneRow
            : AfterSwitch.EveryInterval;
        var capacity = RowsOf(sample, Arm.Control, later) + RowsOf(sample, Arm.Experimental, later);
        var rows = new RowBuilder(sample, sample.Control.Length + sample.Experimental.Length, capacity, weighted: true);
        foreach (var arm in (ReadOnlySpan<Arm>)[Arm.Control, Arm.Experimental])
        {
            if (sample.SwitchingArms.Contains(arm))
            {
                var decisions = SwitchDecisions.Of(sample, arm, window);
                decisions.WarnOfTiming(window);
                WarnIfNobodyStays(sample, decisions);
                var numerator = sample.Get(SwitchWeights.Stabilised) ? Odds(sample, decisions, denominator: false) : default;
                AddWeighted(rows, decisions, Odds(sample, decisions, denominator: true), numerator, later);
                continue;
            }

            foreach (var patient in sample[arm])
            {
                rows.Next(patient);
                rows.Add(SurvivalRows.FromOutset, patient.Time, patient.Event);
            }
        }

        return rows.Build(isSplit: followSwitchers);
    }

    /// <summary>Firth's penalty would hide this, since it leaves every coefficient finite.</summary>
    private static void WarnIfNobodyStays(Sample sample, SwitchDecisions decisions)
    {
        if (!sample.IsReplicate && !decisions.Rows.Event.AsSpan().Contains(false))
        {
            sample.Warn("no-visits", $"In {sample.Describe(decisions.Arm)} every decision is a switch, as happens with one row a patient. "
                + "The weights then adjust for no confounder. Give `start` or `visits`, or use ipcw with `switch_model: cox`.");
        }
    }

    /// <summary>The first interval that has a row after the switch, or one past the last if none has.</summary>
    private static int FirstAfter(Patient patient, AfterSwitch later) =>
        later == AfterSwitch.Censored || patient.Time == patient.SwitchOrEnd ? patient.Intervals
        : later == AfterSwitch.OneRow ? patient.Intervals - 1
        : patient.LastUnswitched + (patient.StopOf(patient.LastUnswitched) > patient.Switch ? 0 : 1);

    private static int RowsOf(Sample sample, Arm arm, AfterSwitch later) => sample.SwitchingArms.Contains(arm)
        ? sample[arm].Sum(patient => patient.LastUnswitched + 1 + patient.Intervals - FirstAfter(patient, later))
        : sample[arm].Length;

    private static ArraySegment<double> Odds(Sample sample, SwitchDecisions decisions, bool denominator) => SwitchWeights
        .Fit(sample, decisions, denominator, settings => Logistic.Fit(decisions.Rows.Event, decisions.LogisticTerms(denominator), settings))
        .Odds();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddWeighted(
        RowBuilder rows, SwitchDecisions decisions, ReadOnlySpan<double> denominator, ReadOnlySpan<double> numerator, AfterSwitch later)
    {
        var switches = decisions.Rows.Event.AsSpan();
        for (int member = 0, row = 0; member < decisions.Patients.Length; member++)
        {
            var (patient, period) = (decisions.Patients[member], decisions.Periods[member]);
            var end = patient.SwitchOrEnd;
            var (last, resumed) = (patient.LastUnswitched, FirstAfter(patient, later));
            var diesAtEnd = patient.Event && (later == AfterSwitch.Censored ? !patient.Switched : resumed == patient.Intervals);

            // The inverse chances of the decisions so far. With odds o, staying has the chance 1 / (1 + o), and switching o / (1 + o).
            double underDenominator = 1, underNumerator = 1;
            rows.Next(patient);
            for (var k = 0; k <= last; k++)
            {
                var stop = k == last ? end : patient.StopOf(k);
                rows.Add(
                    patient.StartOf(k), stop, k == last && diesAtEnd, isAfter: false, underDenominator / underNumerator, underDenominator);
                if (k >= period.First && k <= period.Last)
                {
                    underDenominator *= 1 + (switches[row] ? 1 / denominator[row] : denominator[row]);
                    underNumerator *= numerator.IsEmpty ? 1 : 1 + (switches[row] ? 1 / numerator[row] : numerator[row]);
                    row++;
                }
            }

            for (var k = resumed; k < patient.Intervals; k++)
            {
                var dies = patient.Event && k == patient.Intervals - 1;
                var start = k == resumed ? end : patient.StartOf(k);
                rows.Add(start, patient.StopOf(k), dies, isAfter: true, underDenominator / underNumerator, underDenominator);
            }
        }
    }
}
