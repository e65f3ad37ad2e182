using Crossover.Contracts;

namespace Crossover.Intake;

/// <summary>A value that the data suggest for an option of the methods, in place of a default that would not suit them.</summary>
/// <param name="Option">The option's name.</param>
/// <param name="Value">The value.</param>
/// <param name="Reason">What it rests on.</param>
internal sealed record OptionGuess(string Option, object Value, string Reason)
{
    public const string Confounders = "confounders";

    private const int MostConfounders = 6;

    /// <summary>A protocol that allows switching only after progression still leaves a few switches without a recorded one.</summary>
    private const double NearlyAll = 0.9;

    public static List<OptionGuess> Of(Import import) => [.. OfConfounders(import), .. OfWhenPatientsSwitch(import.Trial)];

    private static IEnumerable<OptionGuess> OfConfounders(Import import)
    {
        var changing = CovariateSummary.Of(import).Where(one => one is { Changes: true, Missing: 0 } && !UsualNames.MarksTime(one.Name));
        if (changing.Take(MostConfounders).Select(one => one.Name).ToList() is [_, ..] names)
        {
            yield return new(Confounders, names, "those that change over time; list what predicts both switching and survival");
        }
    }

    /// <summary>Weights from a model that ignores progression come out near 1, and so give the result of censoring at the switch.</summary>
    private static IEnumerable<OptionGuess> OfWhenPatientsSwitch(Trial trial)
    {
        if (ArmDescription.Of(trial.ControlLabel, trial.Patients, Arm.Control)
                is not { Switched: { } all, SwitchedAfterProgression: { } after, DelayAfterProgression: { } delay }
            || after < NearlyAll * all)
        {
            yield break;
        }

        yield return new("at_risk", "after-progression", $"{after} of the {all} switches in the control arm came at or after progression");
        yield return new("window", Math.Ceiling(Math.Round(100 * delay.Maximum, 9)) / 100,
            "the longest wait from progression to a switch; give the protocol's limit, if it has one");
        yield return new("stabilised", false, "with this `at_risk`, stabilised weights would not allow for progression itself");
    }
}
