using P = Crossover.Generators.JointAntigen.JointAntigenParameters;

namespace Crossover.Generators.JointAntigen;

/// <summary>The 72 scenarios of Latimer et al.'s Table F1: twelve diseases and treatments under each of six ways of switching.</summary>
internal static class LatimerPresets
{
    // A switcher's factor is null where the effect is common: the generator then derives it exactly.
    private static readonly (bool Severe, bool LargeEffect, double? SwitcherFactor)[] Settings =
    [
        (false, false, 1.09), (false, true, 1.48), (false, true, null), (false, false, null),
        (true, false, 1.12), (true, true, 1.53), (true, true, null), (true, false, null),
        (false, false, 1.00), (false, true, 1.31), (true, false, 1.00), (true, true, 1.36),
    ];

    // The paper gives the chances of switching for scenarios 1 to 12 only. For 13 to 72 it gives these percentages of the control arm.
    private static readonly double[] Switched =
    [
        88.37, 87.96, 80.99, 81.29, 83.30, 82.66, 74.83, 75.20, 88.39, 88.02, 83.30, 82.77,
        69.65, 71.62, 65.86, 64.03, 64.89, 66.71, 59.78, 57.88, 69.16, 71.64, 65.02, 66.95,
        93.31, 93.41, 87.06, 86.83, 89.12, 89.54, 81.17, 80.77, 93.31, 93.51, 88.87, 89.49,
        66.26, 64.57, 59.10, 60.78, 61.53, 60.01, 53.90, 55.26, 66.15, 64.45, 61.95, 60.00,
        91.44, 90.87, 84.11, 84.13, 86.39, 86.25, 77.63, 77.78, 91.42, 91.40, 86.59, 86.27,
    ];

    public static IReadOnlyList<Preset> All => [.. Enumerable.Range(0, 72).Select(PresetOf)];

    private static Preset PresetOf(int index)
    {
        var (severe, largeEffect, factor) = Settings[index % 12];
        var switching = P.Switching.Choices[index / 24];
        var survival = factor is null
            ? Options.None.With(P.Lambda.Name, severe ? 0.007 : 0.004).With(P.Delta1.Name, largeEffect ? -0.7 : -0.3)
                .With(P.Alpha.Name, 0).With(P.Eta.Name, 0)
            : Options.None.With(P.Lambda.Name, severe ? 0.001 : 0.0005).With(P.Delta1.Name, largeEffect ? -1.1 : -0.7);
        var gain = factor is null ? "all of it" : index % 12 < 8 ? "85% of it" : "about 75% of it";
        return new(
            $"latimer-{index + 1}",
            $"{(severe ? "high" : "low")} severity; {(largeEffect ? "high" : "moderate")} effect, and switchers get {gain}; "
            + $"{(index % 24 < 12 ? "moderate" : "high")} switching ({switching})",
            survival.With(P.Switching.Name, switching).With(P.SwitcherFactor.Name, factor)
                .With(P.Switched.Name, index < 12 ? null : Switched[index - 12]));
    }
}
