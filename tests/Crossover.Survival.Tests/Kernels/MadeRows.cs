namespace Crossover.Survival.Tests.Kernels;

/// <summary>Random rows with all that a kernel can meet: ties, time 0, strata, late entry and weights.</summary>
internal static class MadeRows
{
    public static (SurvivalRows Rows, Term[] Terms) Of(
        int seed, int count = 90, bool tied = true, bool intervals = false, bool weighted = false, int strata = 1)
    {
        var random = new Random(seed);
        Term[] terms = [Column("arm", () => random.Next(2)), Column("age", () => 50 + 20 * random.NextDouble())];
        var stop = terms[0].Values.Select(arm => -Math.Log(1 - random.NextDouble()) * (8 + 4 * arm))
            .Select(time => tied ? Math.Floor(time) : time).ToArray();
        var rows = new SurvivalRows(stop, [.. stop.Select(_ => random.NextDouble() < 0.7)]);
        rows = !intervals ? rows : rows with
        {
            Start = Array.ConvertAll(
                stop, time => time < 1 || random.Next(2) == 0 ? SurvivalRows.FromOutset : Math.Floor(time * random.NextDouble())),
        };
        rows = weighted ? rows with { Weight = Column("", () => 0.2 + 2 * random.NextDouble()).Values } : rows;
        rows = strata > 1 ? rows with { Stratum = Array.ConvertAll(stop, _ => random.Next(strata)) } : rows;
        return (rows, terms);

        Term Column(string name, Func<double> value) => new(name, [.. Enumerable.Range(0, count).Select(_ => value())]);
    }

    public static IEnumerable<int> All(this SurvivalRows rows) => Enumerable.Range(0, rows.Count);

    public static double WeightOf(this SurvivalRows rows, int row) => rows.Weight?[row] ?? 1;

    /// <summary>Each distinct event time of each stratum, with the rows that die then and those at risk.</summary>
    public static IEnumerable<(double Time, int[] Dying, int[] AtRisk)> RiskSets(this SurvivalRows rows) => rows.All()
        .Where(i => rows.Event[i])
        .GroupBy(i => (Stratum: rows.Stratum?[i], Time: rows.Stop[i]))
        .OrderBy(tie => tie.Key.Time)
        .Select(tie => (tie.Key.Time, tie.ToArray(), rows.All()
            .Where(i => rows.Stratum?[i] == tie.Key.Stratum && rows.Stop[i] >= tie.Key.Time && !(rows.Start?[i] >= tie.Key.Time))
            .ToArray()));
}
