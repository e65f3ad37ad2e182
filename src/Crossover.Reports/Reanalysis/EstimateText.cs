using Crossover.Contracts;
using Crossover.Ledger;
using Crossover.Reports.Documents;
using Crossover.Reports.Text;

namespace Crossover.Reports.Reanalysis;

/// <summary>Names and formats estimates. One that a plugin brings, and that is not known here, keeps the plugin's name.</summary>
internal static class EstimateText
{
    public static string Title(VersionView view, string name) => name switch
    {
        "hr" => "Hazard ratio",
        "median_control" => $"Median, {view.ShortControl} ({view.Unit})",
        "median_experimental" => $"Median, {view.ShortExperimental} ({view.Unit})",
        "rmst_control" => $"Restricted mean, {view.ShortControl} ({view.Unit})",
        "rmst_experimental" => $"Restricted mean, {view.ShortExperimental} ({view.Unit})",
        "rmst_difference" => $"Restricted mean, difference ({view.Unit})",
        "psi" => "psi (log acceleration factor)",
        "psi_experimental" => "psi in the experimental arm",
        "hr_phase1" => "Hazard ratio in the first phase",
        "hr_phase2" => "Hazard ratio in the second phase",
        "tipping_significance" => "Factor at which significance is lost",
        "tipping_neutral" => "Factor at which the second phase is neutral",
        "hr_at_significance" => "Hazard ratio where significance is lost",
        "hr_at_neutral" => "Hazard ratio where the second phase is neutral",
        _ => name.Contains('_') ? Words.Capitalised(name.Replace('_', ' ')) : name,
    };

    /// <summary>A column for it. The arms' medians share a heading, and so do the restricted means.</summary>
    public static Column Column(VersionView view, string name)
    {
        if (name.Split('_') is not [var measure and ("median" or "rmst"), var of])
        {
            return new Column(Title(view, name), ColumnKind.Number);
        }

        var heading = of switch { "control" => view.ShortControl, "experimental" => view.ShortExperimental, _ => Words.Capitalised(of) };
        return new Column(heading, ColumnKind.Number) { Group = $"{(measure == "median" ? "Median" : "Restricted mean")} ({view.Unit})" };
    }

    public static Func<double?, string> Format(VersionView view, string name) => name.Split('_')[0] switch
    {
        "hr" => Numbers.Ratio,
        "median" or "rmst" => view.Time,
        "psi" => value => Numbers.Fixed(value, 3),
        _ => Numbers.General,
    };

    /// <summary>The value. A median that is not defined is "NR", not reached.</summary>
    public static string Value(VersionView view, string name, Estimate? estimate) =>
        estimate is { Value: null } && name.StartsWith("median_", StringComparison.Ordinal) ? "NR" : Format(view, name)(estimate?.Value);

    /// <summary>The value, with its interval under it.</summary>
    public static Cell Stacked(VersionView view, RecordedAnalysis analysis, string name)
    {
        var estimate = VersionView.EstimateOf(analysis, name);
        return new Cell(Value(view, name, estimate)) { Detail = Numbers.Range(estimate?.Lower, estimate?.Upper, Format(view, name)) };
    }

    public static string Ratio(Estimate? ratio) => Numbers.WithRange(ratio?.Value, ratio?.Lower, ratio?.Upper, Numbers.Ratio);

    /// <summary>What the abbreviations in these rows stand for.</summary>
    public static string Abbreviations(IEnumerable<Row> rows)
    {
        var words = rows.SelectMany(row => row.Cells.Skip(1)).SelectMany(cell => $"{cell.Text} {cell.Detail}".Split(' ', '(', ')'))
            .ToList();
        return Words.Sentences(words.Contains("NR") ? "NR, not reached." : null, words.Contains("NE") ? "NE, not estimable." : null);
    }
}
