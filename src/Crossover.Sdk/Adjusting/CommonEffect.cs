using System.Runtime.CompilerServices;

namespace Crossover.Sdk;

/// <summary>
/// The model in which the experimental treatment stretches everyone's time by one factor, exp(−psi), whenever they take it.
/// </summary>
public static class CommonEffect
{
    public static Option<double> SwitcherEffect { get; } = Option.Number(
        "switcher_effect",
        1,
        "The effect in control patients who switch, as a multiple of psi. Below 1 they gain less than the experimental arm.") with
    {
        AtLeast = 0,
        AtMost = 10,
    };

    /// <summary>
    /// The trial had nobody switched: control switchers are rescaled from the switch by exp(k psi), and experimental ones by exp(−psi).
    /// Each arm with switchers is recensored by its own factor.
    /// </summary>
    public static AdjustedData Unswitched(this Sample sample, double psi) => Unswitch(sample, psi).Data;

    /// <summary>The trial had nobody been treated: the unswitched data, with every experimental time multiplied by exp(psi).</summary>
    public static AdjustedData Untreated(this Sample sample, double psi) =>
        Unswitch(sample, psi).Rescale(Arm.Experimental, Portable.Exp(psi)).Data;

    /// <summary>
    /// The psi that an accelerated failure time model of the unswitched data gives back: psi = −(the coefficient of arm).
    /// </summary>
    public static Psi FixedPoint(Sample sample)
    {
        // Plain iteration can cycle under recensoring, so the fixed point is sought as a root.
        var psi = Psi.Solve(
            sample,
            at => sample.Unswitched(at).Aft(variance: false) is var fit && fit.Estimates(0) ? at + fit[0] : double.NaN,
            isTest: false);
        if (!sample.IsReplicate)
        {
            var fit = sample.Require(sample.Unswitched(psi.Value).Aft(variance: true), "the accelerated failure time model");
            sample.Show(fit, "aft-model", "The accelerated failure time model at the estimate", "Time ratio");
        }

        return psi;
    }

    private static TimeEdit Unswitch(Sample sample, double psi)
    {
        var times = new TimeEdit(sample.Observed);
        foreach (var arm in sample.SwitchingArms)
        {
            var factor = Portable.Exp(arm == Arm.Control ? sample.Get(SwitcherEffect) * psi : -psi);
            times.Rescale(arm, factor, from: [MethodImpl(MethodImplOptions.AggressiveOptimization)] (patient) => patient.Switch)
                .Recensor(arm, factor);
        }

        return times;
    }
}
