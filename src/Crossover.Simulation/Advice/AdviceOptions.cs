using Crossover.Contracts;

namespace Crossover.Simulation;

/// <summary>The keys of a plan's <c>advise</c> block that do not depend on the model. The generator declares the others.</summary>
internal static class AdviceOptions
{
    public static Option<int> Replicates { get; } =
        Option.WholeNumber("replicates", 500, "How many trials to simulate in each scenario.") with { AtLeast = 2, AtMost = 100_000 };

    public static Option<int> Seed { get; } = Option.WholeNumber("seed", 1, "The seed of the simulated trials.");

    public static Option<int> Bootstrap { get; } = Option.WholeNumber(
        "bootstrap", 0,
        "Resamples of each simulated trial, in the analyses that have a bootstrap. With 0, two of each are pooled over the trials.") with
    {
        AtMost = 100_000,
    };

    public static Option<int> Draws { get; } =
        Option.WholeNumber("draws", 100, "The most `draws` that an analysis makes in a simulated trial.") with { AtLeast = 10 };

    public static Option<double> Tolerance { get; } =
        Option.Number("tolerance", 5, "The bias, in percent of the truth, up to which the report calls an analysis close.") with
        {
            Above = 0,
        };

    public static IReadOnlyList<Option> All { get; } = [Replicates, Seed, Bootstrap, Draws, Tolerance];
}
