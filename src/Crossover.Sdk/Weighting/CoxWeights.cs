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
        var (patients, paths, curvePaths) = (new Patient[2][], new List<WeightPath?>(), new List<WeightPath?>());
        foreach (var arm in (ReadOnlySpan<Arm>)[Arm.Control, Arm.Experimental])
        {
            if (sample.SwitchingArms.Contains(arm))
            {
                var decisions = SwitchDecisions.InContinuousTime(sample, arm, window, cuts);
                decisions.WarnOfWindow(window);
                var denominator = Fit(sample, decisions, denominator: true);
                var numerator = sample.Get(SwitchWeights.Stabilised) ? Fit(sample, decisions, denominator: false) : null;
                AddPaths(decisions, denominator, numerator, paths, curvePaths);
                patients[(int)arm] = decisions.Patients;
            }
            else
            {
                patients[(int)arm] = sample[arm];
                paths.AddRange(new WeightPath?[sample[arm].Length]);
                curvePaths.AddRange(new WeightPath?[sample[arm].Length]);
            }
        }

        var data = AdjustedData.Of(sample, patients[0], patients[1]).CensorAtSwitch();
        return data with { Rows = data.Rows with { Paths = [.. paths] }, CurveRows = data.Rows with { Paths = [.. curvePaths] } };
    }

    private static CoxFit Fit(Sample sample, SwitchDecisions decisions, bool denominator) =>
        SwitchWeights.Fit(
            sample, decisions, denominator, settings => Cox.Fit(decisions.Rows, decisions.CoxTerms(denominator), sample.Ties, settings));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPaths(
        SwitchDecisions decisions, CoxFit denominator, CoxFit? numerator, List<WeightPath?> paths, List<WeightPath?> curvePaths)
    {
        var clocks = new Dictionary<int, (WeightClock Ratio, WeightClock Inverse)>();
        var raising = denominator.RiskScores;
        var lowering = numerator is null ? default : numerator.RiskScores;
        var pieces = new List<WeightPiece>();
        for (int member = 0, row = 0; member < decisions.Patients.Length; member++)
        {
            var (patient, period) = (decisions.Patients[member], decisions.Periods[member]);
            if (!clocks.TryGetValue(patient.Stratum, out var clock))
            {
                clocks[patient.Stratum] = clock = Clocks(decisions, patient.Stratum, denominator, numerator);
            }

            pieces.Clear();
            for (int end = row + period.Count, from = clock.Ratio.StepAt(period.Start); row < end; row++)
            {
                var to = clock.Ratio.StepAt(decisions.Rows.Stop[row]);
                if (to > from)
                {
                    pieces.Add(new WeightPiece(from, to, raising[row], lowering.IsEmpty ? 0 : lowering[row]));
                }

                from = to;
            }

            WeightPiece[] own = [.. pieces];
            var lastStep = clock.Ratio.StepAt(patient.SwitchOrEnd);
            paths.Add(new WeightPath(clock.Ratio, own, lastStep));
            curvePaths.Add(numerator is null ? paths[^1] : new WeightPath(clock.Inverse, own, lastStep));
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
