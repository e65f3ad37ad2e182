namespace Crossover.Sdk;

/// <summary>The warnings, tables and charts of one analysis, with every number in them finite.</summary>
internal sealed class Findings
{
    private readonly HashSet<(string Code, string Subject)> warned = [];

    public List<Warning> Warnings { get; } = [];

    public List<Table> Tables { get; } = [];

    public List<Chart> Charts { get; } = [];

    /// <summary>Null for what is not defined. Adding 0 turns −0 into 0.</summary>
    public static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number + 0.0 : null;

    public void Warn(Warning warning, string subject)
    {
        if (warned.Add((warning.Code, subject)))
        {
            Warnings.Add(warning);
        }
    }

    public void Add(Table table) =>
        Tables.Add(table with { Rows = [.. table.Rows.Select(row => row with { Values = [.. row.Values.Select(Finite)] })] });

    public void Add(Chart chart) => Charts.Add(chart with
    {
        Series = [.. chart.Series.Select(FinitePoints).Where(series => series.X.Count > 0)],
        XMarkers = [.. chart.XMarkers.Where(marker => double.IsFinite(marker.Value))],
        YMarkers = [.. chart.YMarkers.Where(marker => double.IsFinite(marker.Value))],
    });

    private static Series FinitePoints(Series series)
    {
        IReadOnlyList<double>[] columns = [series.X, series.Y, series.Lower, series.Upper];
        int[] kept =
            [.. Enumerable.Range(0, series.X.Count).Where(i => columns.All(column => column.Count == 0 || double.IsFinite(column[i])))];
        return series with { X = Keep(series.X), Y = Keep(series.Y), Lower = Keep(series.Lower), Upper = Keep(series.Upper) };

        double[] Keep(IReadOnlyList<double> column) => column.Count == 0 ? [] : Array.ConvertAll(kept, i => column[i] + 0.0);
    }
}
