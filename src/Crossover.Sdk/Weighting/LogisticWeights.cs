using System.Runtime.CompilerServices;

namespace Crossover.Sdk;

/// <summary>
/// Weights from pooled logistic models. An interval's weight is the product, over the decisions before it, of the chance of what the patient
/// did under the numerator over that under the denominator.
/// </summary>
internal static class LogisticWeights
{
    public static AdjustedData Of(Sample sample, SwitchWindow window, bool followSwitchers)
    {
        var capacity = sample.Control.Length + sample.Experimental.Length + sample.SwitchingArms.Sum(arm => sample[arm].Sum(p => p.Intervals));
        var rows = new RowBuilder(sample, capacity, weighted: true);
        foreach (var arm in (ReadOnlySpan<Arm>)[Arm.Control, Arm.Experimental])
        {
            if (sample.SwitchingArms.Contains(arm))
            {
                var decisions = SwitchDecisions.Of(sample, arm, window);
                decisions.WarnOfWindow(window);
                WarnIfNobodyStays(sample, decisions);
                var numerator = sample.Get(SwitchWeights.Stabilised) ? Odds(sample, decisions, denominator: false) : null;
                AddWeighted(rows, decisions, Odds(sample, decisions, denominator: true), numerator, followSwitchers);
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

    private static double[] Odds(Sample sample, SwitchDecisions decisions, bool denominator) => SwitchWeights
        .Fit(sample, decisions, denominator, settings => Logistic.Fit(decisions.Rows.Event, decisions.LogisticTerms(denominator), settings))
        .Odds();

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddWeighted(RowBuilder rows, SwitchDecisions decisions, double[] denominator, double[]? numerator, bool followSwitchers)
    {
        var switches = decisions.Rows.Event;
        for (int member = 0, row = 0; member < decisions.Patients.Length; member++)
        {
            var (patient, period) = (decisions.Patients[member], decisions.Periods[member]);
            var end = patient.SwitchOrEnd;
            var last = patient.Switched ? patient.IntervalContaining(end) : patient.Intervals - 1;
            var goesOn = followSwitchers && patient.Time > end;
            var diesAtEnd = patient.Event && (followSwitchers ? !goesOn : !patient.Switched);

            // The inverse chances of the decisions so far. With odds o, staying has the chance 1 / (1 + o), and switching o / (1 + o).
            double underDenominator = 1, underNumerator = 1;
            rows.Next(patient);
            for (var k = 0; k <= last; k++)
            {
                var stop = k == last ? end : patient.StopOf(k);
                rows.Add(patient.StartOf(k), stop, k == last && diesAtEnd, after: false, underDenominator / underNumerator, underDenominator);
                if (k >= period.First && k <= period.Last)
                {
                    underDenominator *= 1 + (switches[row] ? 1 / denominator[row] : denominator[row]);
                    underNumerator *= numerator is null ? 1 : 1 + (switches[row] ? 1 / numerator[row] : numerator[row]);
                    row++;
                }
            }

            for (var k = patient.StopOf(last) > end ? last : last + 1; goesOn && k < patient.Intervals; k++)
            {
                var dies = patient.Event && k == patient.Intervals - 1;
                rows.Add(Math.Max(end, patient.StartOf(k)), patient.StopOf(k), dies, after: true, underDenominator / underNumerator, underDenominator);
            }
        }
    }
}
