namespace Crossover.Sdk;

/// <summary>The <c>extrapolate</c> group of options, and what can be wrong with it.</summary>
internal static class ExtrapolationOptions
{
    private const int MostCycles = 40_000;

    public static readonly Option<double?> To =
        Option.OptionalNumber("to", "The time up to which the mean survival runs.") with { Required = true, Above = 0, IsTime = true };

    public static readonly Option<IReadOnlyList<string>> Models =
        Option.SomeOf("models", [.. Enum.GetValues<ParametricModel>().Select(NameOf)], "The models to fit.");

    public static readonly Option<double?> Cycle =
        Option.OptionalNumber("cycle", "The economic model's cycle length: survival is given at the end of each cycle.") with
        {
            Above = 0,
            IsTime = true,
            DefaultText = "one month",
        };

    public static readonly Option<bool> Joint =
        Option.Flag("joint", false, "Also fit each model to both arms at once, with a treatment effect.");

    public static readonly Option<double?> Age =
        Option.OptionalNumber("age", "The cohort's age at randomisation, in years, at which it enters the life table.") with
        {
            AtLeast = 0,
        };

    public static readonly Option<IReadOnlyList<double>?> TableAge =
        Option.Numbers("age", "The age in years from which the row applies.") with { Required = true, AtLeast = 0 };

    public static readonly Option<IReadOnlyList<double>?> TableRisk =
        Option.Numbers("qx", "The chance of dying within one year at that age.") with { Required = true, AtLeast = 0, AtMost = 1 };

    public static readonly Option<Options?> LifeTable =
        Option.Table("life_table", [TableAge, TableRisk], "The general population's mortality, which sets a floor under every hazard.");

    public static readonly Option<Options?> Extrapolate = Option.Group(
        "extrapolate",
        [To, Models, Cycle, Joint, Age, LifeTable],
        "Fit parametric models to each arm of the adjusted data, and carry them beyond follow-up.");

    public static string NameOf(ParametricModel model) => model.ToString().ToLowerInvariant();

    /// <summary>An analysis's options with the cycle settled, since its default follows from the unit.</summary>
    public static Options Resolve(Options options, TimeUnit unit) => options.Get(Extrapolate) is { } group && group.Get(Cycle) is null
        ? options.With(Extrapolate.Name, group.With(Cycle.Name, unit.PerYear() / 12))
        : options;

    /// <summary>Why the resolved options of an analysis cannot be used.</summary>
    public static IEnumerable<string> Problems(Options options)
    {
        if (options.Get(Extrapolate) is not { } group)
        {
            yield break;
        }

        if (group.Get(To) is not > 0)
        {
            yield return "`extrapolate` needs `to`, the time up to which the mean survival runs.";
        }
        else if (!(group.Get(To) / group.Get(Cycle) <= MostCycles))
        {
            yield return $"`extrapolate.to` spans more than {MostCycles} cycles. Check that it is in the data's unit, or lengthen `cycle`.";
        }

        if (group.Get(Models).Count == 0)
        {
            yield return "`extrapolate.models` is empty. Name a model, or leave the key out to fit all ten.";
        }

        if (LifeTableProblem(group.Get(LifeTable), group.Get(Age)) is { } problem)
        {
            yield return problem;
        }
    }

    private static string? LifeTableProblem(Options? table, double? age)
    {
        if (table is null)
        {
            return age is null ? null : "`extrapolate.age` has no effect without a life table. Add `extrapolate.life_table`, or remove it.";
        }

        var (ages, risks) = (table.Get(TableAge) ?? [], table.Get(TableRisk) ?? []);
        var outOfOrder = Enumerable.Range(0, ages.Count).FirstOrDefault(row => row > 0 && !(ages[row] > ages[row - 1]));
        return age is null ? "`extrapolate.life_table` needs `extrapolate.age`, the cohort's age in years at randomisation."
            : ages.Count == 0 || ages.Count != risks.Count ? "`extrapolate.life_table` needs one `qx` for each `age`, and at least one row."
            : outOfOrder > 0 ? $"The ages of `extrapolate.life_table` must rise, and row {outOfOrder + 1} does not. Give each age once."
            : !risks.All(risk => risk is >= 0 and <= 1) ? "Each `qx` of `extrapolate.life_table` must be a chance, from 0 to 1."
            : age < ages[0] ? FormattableString.Invariant(
                $"`extrapolate.life_table` starts at age {ages[0]}, after `extrapolate.age` ({age}). Add the earlier ages.")
            : null;
    }
}
