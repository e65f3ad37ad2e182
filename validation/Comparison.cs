using System.Globalization;

namespace Crossover.Validation;

/// <summary>One of our figures beside the paper's.</summary>
/// <param name="Ours">Our value; NaN if there is none.</param>
/// <param name="Theirs">The paper's, as printed.</param>
/// <param name="Error">The Monte Carlo standard error of the difference.</param>
internal sealed record Comparison(double Ours, string Theirs, double Error)
{
    private const double Threshold = 3;

    /// <summary>Whether chance and the paper's rounding do not explain the difference.</summary>
    public bool Differs => !(Math.Abs(Ours - Number(Theirs)) <= Threshold * Error + 0.5 * Math.Pow(10, -Decimals));

    private int Decimals => Theirs.Contains('.') ? Theirs.Length - Theirs.IndexOf('.') - 1 : 0;

    /// <summary>The paper's Monte Carlo error is taken to be ours, scaled to its number of replicates.</summary>
    public static Comparison Of(Study study, Dictionary<string, string> row, string measure, int theirReplicates)
    {
        var (value, mcse) = study.Measure(row["scenario"], row["analysis"], measure);
        return new(value, row[measure], mcse * Math.Sqrt(1 + (double)study.Replicates / theirReplicates));
    }

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static string Table(IEnumerable<string> headings, IEnumerable<IEnumerable<object>> rows) => string.Join('\n',
        rows.Prepend(headings.Select((_, column) => column == 0 ? "---" : "---:")).Prepend(headings)
            .Select(row => $"| {string.Join(" | ", row)} |"));

    /// <summary>For each group of comparisons, how many there are and how many differ.</summary>
    public static string Agreement(IEnumerable<(string Group, Comparison Figure)> all) => Table(
        ["rows", "figures", "in bold"],
        all.GroupBy(one => one.Group, one => one.Figure)
            .Select(group => new object[] { group.Key, group.Count(), group.Count(one => one.Differs) }));

    public override string ToString()
    {
        var ours = double.IsNaN(Ours) ? "none" : (Math.Round(Ours, Decimals) + 0.0).ToString($"F{Decimals}", CultureInfo.InvariantCulture);
        return Differs ? $"**{ours} / {Theirs}**" : $"{ours} / {Theirs}";
    }
}
