namespace Crossover.Generators.ThreeState;

/// <summary>A baseline covariate, measured or not, with its effects on each transition and on switching.</summary>
/// <param name="Prevalence">The share who have it; null for a standard normal covariate.</param>
/// <param name="PerUnit">What one unit of it adds.</param>
internal sealed record PrognosticFactor(double? Prevalence, Prognosis PerUnit)
{
    private static readonly Option<double?> PrevalenceField =
        Option.OptionalNumber("prevalence", "The share who have the value 1, not 0.") with
        {
            Above = 0,
            Below = 1,
            DefaultText = "a standard normal covariate",
        };

    private static readonly Option<double> Death = Effect("death", "Its log hazard ratio for death before the crossover point.");
    private static readonly Option<double> Progression = Effect("progression", "Its log hazard ratio for reaching the crossover point.");
    private static readonly Option<double> DeathAfter = Effect("death_after", "Its log hazard ratio for death after the crossover point.");
    private static readonly Option<double> Switching = Effect("switching", "Its log odds ratio for switching.");

    /// <summary>The values over which the truth averages.</summary>
    public IReadOnlyList<Node> Values =>
        PerUnit with { Switching = 0 } == default ? [new(0, 1)]
        : Prevalence is { } share ? Quadrature.Binary(share)
        : Quadrature.StandardNormal;

    public static Option<Options?> Parameter(string name, string summary) =>
        Option.Group(name, [PrevalenceField, Death, Progression, DeathAfter, Switching], summary) with { DefaultText = "none" };

    public static PrognosticFactor Read(Options? given)
    {
        var fields = given ?? Options.None;
        return new(
            fields.Get(PrevalenceField), new(fields.Get(Death), fields.Get(Progression), fields.Get(DeathAfter), fields.Get(Switching)));
    }

    /// <summary>The value of a patient who stands at this quantile.</summary>
    public double ValueAt(double quantile) =>
        Prevalence is { } share ? (quantile > 1 - share ? 1 : 0) : Normal.Quantile(quantile);

    private static Option<double> Effect(string name, string summary) => Option.Number(name, 0, summary) with { AtLeast = -5, AtMost = 5 };
}

/// <summary>A patient's log hazard ratios for the three transitions, and log odds ratio for switching.</summary>
internal readonly record struct Prognosis(double Death, double Progression, double DeathAfter, double Switching)
{
    public Prognosis Plus(Prognosis perUnit, double units) => new(
        Death + perUnit.Death * units,
        Progression + perUnit.Progression * units,
        DeathAfter + perUnit.DeathAfter * units,
        Switching + perUnit.Switching * units);
}
