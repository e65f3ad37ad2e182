using Crossover.Contracts;
using Crossover.Ledger;
using Crossover.Reports.Reanalysis;

namespace Crossover.Reports.Excel;

/// <summary>Where one analysis's models stand in the workbook, so that its sheets can refer to each other.</summary>
internal sealed class ModelLayout
{
    public const string ReplicateCell = "$D$2";
    public const string CycleCell = "$D$3";
    public const int ParameterHeadingRow = 6;
    public const int ReplicateHeadingRows = 4;

    /// <param name="analysis">An analysis that has extrapolations.</param>
    /// <param name="number">Its place among those, which keeps the names of the sheets apart.</param>
    public ModelLayout(RecordedAnalysis analysis, int number)
    {
        Analysis = analysis;
        Models = analysis.Result!.Extrapolations!;

        // Only letters, digits and hyphens of a user's name reach a sheet's name, and so a formula.
        var plain = string.Concat(
            analysis.Name.TakeWhile(c => c is not ('[' or '(')).Where(c => char.IsAsciiLetterOrDigit(c) || c == '-').Take(14));
        Prefix = $"{number} {plain}".TrimEnd();

        var (row, column) = (ParameterHeadingRow + 1, 2);
        foreach (var fit in ModelNames.All(Models))
        {
            Fits.Add(new PlacedFit(fit, row, column));
            row += Math.Max(1, Fits[^1].Values.Count) + 1;
            column += Math.Max(1, Fits[^1].Values.Count);
        }

        Replicates = Fits.Count == 0 ? 0 : Fits.Max(placed => placed.Fit.Model.Replicates.Count);
    }

    public RecordedAnalysis Analysis { get; }

    public Extrapolations Models { get; }

    public List<PlacedFit> Fits { get; } = [];

    public int Replicates { get; }

    public string Prefix { get; }

    public string ParametersSheet => $"{Prefix} parameters";

    public string ReplicatesSheet => $"{Prefix} replicates";

    public string SurvivalSheet => $"{Prefix} survival";

    public string UnflooredSheet => $"{Prefix} no floor";

    public string RecordedSheet => $"{Prefix} recorded";

    /// <summary>The heading of each of its sheets, with the analysis's warnings.</summary>
    public SheetCell[] Title(string what)
    {
        var warnings = string.Join(", ", Analysis.Result!.Warnings.Select(warning => warning.Code));
        return [SheetCell.Styled($"{what}: {Analysis.Name}{(warnings.Length == 0 ? "" : $" (warnings: {warnings})")}", CellStyle.Title)];
    }

    /// <summary>A fit's formula, from the column "In use". In the experimental arm a joint model adds its effect.</summary>
    public string? Formula(PlacedFit placed, bool addsEffect)
    {
        var knots = placed.Values.Skip(placed.Fit.Model.Parameters.Count).Select(knot => InUse(knot.Name));
        return new SurvivalFormula(Parameter, [.. knots]).Of(placed.Fit.Name);

        string Parameter(string name) =>
            addsEffect && name == SurvivalFormula.ShiftedBy(placed.Fit.Name) ? $"({InUse(name)}+{InUse("experimental")})" : InUse(name);

        string InUse(string name) => placed.Values.FindIndex(value => value.Name == name) is >= 0 and var index
            ? $"'{ParametersSheet}'!$D${placed.FirstRow + index}"
            : "NA()";
    }
}

/// <summary>A fit, its first row on the sheet of parameters, and its first column on the sheet of replicates.</summary>
internal sealed record PlacedFit(NamedFit Fit, int FirstRow, int FirstColumn)
{
    /// <summary>The parameters and then the knots, in the order of a replicate.</summary>
    public List<ModelParameter> Values { get; } =
    [
        .. Fit.Model.Parameters,
        .. Enumerable.Range(0, Fit.Model.Knots.Count).Select(i => new ModelParameter($"knot{i + 1}", Fit.Model.Knots[i])),
    ];
}
