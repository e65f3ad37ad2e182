using System.Runtime.CompilerServices;

namespace Crossover.Sdk;

/// <summary>
/// Weights from Cox models of switching: exp(the denominator's cumulative hazard − the numerator's). They change only when somebody in the
/// stratum switches, so each patient keeps one row, with a <see cref="WeightPath"/>.
/// </summary>
internal static class CoxWeights
{
    public static AdjustedData Of(Sample sample, SwitchWindow window)
    {
        // Splitting the intervals at the deaths changes no fit. It matters only to where a window opens and closes.
        var cuts = window.AfterProgression ? PathRows.DeathTimes(sample.Observed.CensorAtSwitch()) : [];
        var (count, taken) = (sample.Control.Length + sample.Experimental.Length, 0);
        var (patients, paths, curvePaths) = (new Patient[2][], new WeightPath?[count], new WeightPath?[count]);
        foreach (var arm in (ReadOnlySpan<Arm>)[Arm.Control, Arm.Experimental])
        {
            if (sample.SwitchingArms.Contains(arm))
            {
                var decisions = SwitchDecisions.InContinuousTime(sample, arm, window, cuts);
                decisions.WarnOfTiming(window);
                var denominator = Fit(sample, decisions, denominator: true, (decisions.Rows, decisions.CoxTerms()));
                var numerator = sample.Get(SwitchWeights.Stabilised)
                    ? Fit(sample, decisions, denominator: false, decisions.ByPatient())
                    : null;
                SetPaths(decisions, denominator, numerator, paths.AsSpan(taken), curvePaths.AsSpan(taken));
                patients[(int)arm] = decisions.Patients;
            }
            else
            {
                patients[(int)arm] = sample[arm];
            }

            taken += patients[(int)arm].Length;
        }

        var data = AdjustedData.Of(sample, patients[0], patients[1]).CensorAtSwitch();
        Array.Resize(ref paths, taken);
        Array.Resize(ref curvePaths, taken);
        return data with { Rows = data.Rows with { Paths = paths }, CurveRows = data.Rows with { Paths = curvePaths } };
    }

    private static CoxFit Fit(Sample sample, SwitchDecisions decisions, bool denominator, (SurvivalRows Rows, Term[] Terms) model) =>
        SwitchWeights.Fit(sample, decisions, denominator, settings => Cox.Fit(model.Rows, model.Terms, sample.Ties, settings));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SetPaths(
        SwitchDecisions decisions, CoxFit denominator, CoxFit? numerator, Span<WeightPath?> paths, Span<WeightPath?> curvePaths)
    {
        var clocks = new Dictionary<int, (WeightClock Ratio, WeightClock Inverse)>();
        var stop = decisions.Rows.Stop.AsSpan();
        var raising = denominator.RiskScores;
        var lowering = numerator is null ? default : numerator.RiskScores;
        var (pieces, used) = (Scratch.AtLeast<WeightPiece>(decisions.Rows.Count), 0);
        for (int member = 0, row = 0, withRows = 0; member < decisions.Patients.Length; member++)
        {
            var (patient, period) = (decisions.Patients[member], decisions.Periods[member]);
            if (!clocks.TryGetValue(patient.Stratum, out var clock))
            {
                clocks[patient.Stratum] = clock = Clocks(decisions, patient.Stratum, denominator, numerator);
            }

            var (first, ownLowering) = (used, period.Count == 0 || lowering.IsEmpty ? 0 : lowering[withRows++]);
            for (int end = row + period.Count, from = clock.Ratio.StepAt(period.Start); row < end; row++)
            {
                var to = clock.Ratio.StepAt(stop[row], from);
                if (to > from && used > first && pieces[used - 1].Raising == raising[row])
                {
                    // No confounder has changed.
                    pieces[used - 1] = pieces[used - 1] with { To = to };
                }
                else if (to > from)
                {
                    pieces[used++] = new WeightPiece(from, to, raising[row], ownLowering);
                }

                from = to;
            }

            var own = new ArraySegment<WeightPiece>(pieces, first, used - first);
            var lastStep = clock.Ratio.StepAt(patient.SwitchOrEnd);
            paths[member] = new WeightPath(clock.Ratio, own, lastStep);
            curvePaths[member] = numerator is null ? paths[member] : new WeightPath(clock.Inverse, own, lastStep);
        }
    }

    private static (WeightClock Ratio, WeightClock Inverse) Clocks(
        SwitchDecisions decisions, int stratum, CoxFit denominator, CoxFit? numerator)
    {
        double[] times = [.. decisions.SwitchTimes(stratum).Distinct()];
        var raising = Array.ConvertAll(times, time => denominator.CumulativeHazard(stratum, time));
        var lowering = numerator is null ? null : Array.ConvertAll(times, time => numerator.CumulativeHazard(stratum, time));
        return (new WeightClock(times, raising, lowering), new WeightClock(times, raising, null));
    }
}
