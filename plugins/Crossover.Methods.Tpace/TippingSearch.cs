namespace Crossover.Methods.Tpace;

/// <summary>Walks g away from 1 in steps of 0.01, in one imputation, until both tipping points are passed.</summary>
internal sealed class TippingSearch
{
    public const int LargestFactor = 10;

    public TippingSearch(Sample sample, Func<double, AdjustedData> trialAt, int direction)
    {
        TrialAt = trialAt;
        for (var k = 100; k is > 0 and <= 100 * LargestFactor && (Significance is null || Neutral is null); k += direction)
        {
            Last = k / 100.0;
            var data = trialAt(Last);
            if (Significance is null && !(Math.Abs(data.LogRank()) >= sample.CriticalZ))
            {
                Significance = (Last, Ratio(data.Cox(variance: false)));
            }

            if (Neutral is null && ByPhase(data, variance: false) is { Converged: true } phases && phases.Status[0] != TermStatus.Aliased
                && phases[0] >= 0)
            {
                Neutral = (Last, Ratio(data.Cox(variance: false)));
            }
        }
    }

    public Func<double, AdjustedData> TrialAt { get; }

    /// <summary>The first g at which the log-rank test is not significant, with the overall hazard ratio there.</summary>
    public (double G, double HazardRatio)? Significance { get; }

    /// <summary>The first g at which the second phase's hazard ratio reaches 1, with the overall one there.</summary>
    public (double G, double HazardRatio)? Neutral { get; }

    /// <summary>Where the walk stopped.</summary>
    public double Last { get; }

    /// <summary>The Cox model with an effect of arm in the second phase, one in the first, and the phase itself.</summary>
    public static Fit ByPhase(AdjustedData data, bool? variance = null) => data
        .SplitAt(patient => patient.Phase)
        .WithTerms(
            ("experimental, second phase", (arm, second) => arm == Arm.Experimental && second),
            ("experimental, first phase", (arm, second) => arm == Arm.Experimental && !second),
            ("second phase", (_, second) => second))
        .Cox(variance);

    public static double Ratio(Fit fit) => fit.Estimates(0) ? Portable.Exp(fit[0]) : double.NaN;
}
