namespace Crossover.Generators.ThreeState;

/// <summary>A hazard as a plan gives it: the columns <c>from</c>, <c>rate</c> and, for the general clock, <c>crossover</c>.</summary>
internal static class HazardTable
{
    private static readonly Option<IReadOnlyList<double>?> From =
        Option.Numbers("from", "When each rate starts, rising from 0. A single rate needs none.") with { AtLeast = 0, IsTime = true };

    private static readonly Option<IReadOnlyList<double>?> Rate =
        Option.Numbers("rate", "The hazard, in events per unit of time.") with { AtLeast = 0, AtMost = 1e9, Required = true };

    private static readonly Option<IReadOnlyList<double>?> Crossover =
        Option.Numbers("crossover", "For the general clock: the earliest crossover time to which the row applies, rising from 0.") with
        {
            AtLeast = 0,
            IsTime = true,
        };

    public static Option<Options?> Before(string name, string summary) => Option.Table(name, [From, Rate], summary);

    public static Option<Options?> After(string name, string summary) => Option.Table(name, [Crossover, From, Rate], summary);

    public static Options Of(double[] from, double[] rate) => Options.None.With(From.Name, from).With(Rate.Name, rate);

    public static PiecewiseHazard Read(Options? table) => table is null ? PiecewiseHazard.Never : HazardOf(Rows(table));

    public static HazardAfterCrossover ReadAfter(Options table, bool restarts)
    {
        var bands = Rows(table).GroupBy(row => row.Crossover).ToArray();
        return new(restarts, [.. bands.Select(band => band.Key)], [.. bands.Select(HazardOf)]);
    }

    public static bool HasBands(Options? table) => table?.Get(Crossover) is { Count: > 0 };

    /// <summary>What is wrong with a table, to follow its name; null if nothing is.</summary>
    public static string? Problem(Options table)
    {
        var rates = table.Get(Rate) ?? [];
        if (rates.Count == 0 || rates.Any(rate => !(rate >= 0 && double.IsFinite(rate))))
        {
            return "needs `rate`: one or more hazards, each 0 or more.";
        }

        if ((table.Get(From)?.Count ?? 1) != rates.Count || (HasBands(table) && table.Get(Crossover)!.Count != rates.Count))
        {
            return $"has {rates.Count} rates, so `from`{(HasBands(table) ? " and `crossover` each need" : " needs")} as many times.";
        }

        var rows = Rows(table).ToArray();
        var ordered = rows[0] is { Crossover: 0, From: 0 } && rows.Zip(rows.Skip(1)).All(pair =>
            pair.Second.Crossover == pair.First.Crossover
                ? pair.Second.From > pair.First.From
                : pair.Second.Crossover > pair.First.Crossover && pair.Second.From == 0);
        return ordered ? null
            : HasBands(table) ? "needs `crossover` to rise from 0, and `from` to rise from 0 within each crossover time."
            : "needs `from` to start at 0 and rise.";
    }

    private static PiecewiseHazard HazardOf(IEnumerable<Row> rows) =>
        new([.. rows.Select(row => row.From)], [.. rows.Select(row => row.Rate)]);

    private static IEnumerable<Row> Rows(Options table) => table.Get(Rate)!.Select((rate, row) =>
        new Row(HasBands(table) ? table.Get(Crossover)![row] : 0, table.Get(From)?[row] ?? 0, rate));

    private readonly record struct Row(double Crossover, double From, double Rate);
}
