namespace Crossover.Validation;

/// <summary>Tables 2 and 3 of Campbell et al.</summary>
internal static class Campbell
{
    private const int TheirReplicates = 1000;

    private static readonly string[] Measures = ["relative_bias", "relative_se", "relative_rmse"];

    public static IEnumerable<(string Name, string Text)> Parts(Study study)
    {
        var published = Repository.Published("campbell-tables-2-and-3");
        Comparison Figure(Dictionary<string, string> row, string measure) => Comparison.Of(study, row, measure, TheirReplicates);

        yield return ("campbell-agreement", Comparison.Agreement(
            published.SelectMany(row => Measures.Select(measure => (row["analysis"], Figure(row, measure))))));

        // A preset's name ends in the scenario's number and the condition's letter.
        var lines = published.GroupBy(row => (Scenario: row["scenario"][^2], Analysis: row["analysis"]));
        foreach (var table in lines.GroupBy(line => line.Key.Scenario <= '4' ? 2 : 3))
        {
            yield return ($"campbell-table-{table.Key}", Comparison.Table(
                ["scenario, method", "bias A", "bias B", "bias C", "SE A", "SE B", "SE C", "RMSE A", "RMSE B", "RMSE C"],
                table.Select(line => Measures.SelectMany(measure => line.Select(row => Figure(row, measure)))
                    .Prepend<object>($"{line.Key.Scenario}, {line.Key.Analysis}"))));
        }
    }
}
