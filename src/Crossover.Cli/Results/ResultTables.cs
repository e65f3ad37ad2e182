using Crossover.Cli.Output;
using Crossover.Contracts;
using Crossover.Host.Showing;
using Crossover.Ledger;
using Crossover.Reports.Text;
using static Crossover.Cli.Results.EstimateText;

namespace Crossover.Cli.Results;

/// <summary>The results of a reanalysis as tables: the comparison of methods first, then what stands behind it.</summary>
internal static class ResultTables
{
    private const string Psi = "psi";

    private static readonly (string Name, string Heading)[] Medians =
        [("median_control", "Median, control"), ("median_experimental", "Median, experimental")];

    private static readonly (string Name, string Heading)[] Means =
        [("rmst_control", "RMST, control"), ("rmst_experimental", "RMST, experimental"), ("rmst_difference", "RMST difference")];

    public static void Write(Terminal terminal, RecordedVersion version)
    {
        var main = version.Analyses.Where(analysis => analysis.Varies is null).ToList();
        terminal.Paragraph(Describe(version.Trial!));
        terminal.Line();
        terminal.Table(Comparison(main));
        Outcomes(terminal, main, Medians);
        Outcomes(terminal, main, Means);
        OtherEstimates(terminal, main);
        foreach (var sensitivity in SensitivityJson.Of(version))
        {
            var parent = main.First(analysis => analysis.Name == sensitivity.Analysis);
            Sensitivity(terminal, sensitivity, parent, SensitivityJson.RowsOf(version, parent));
        }

        main.ForEach(analysis => Extrapolations(terminal, analysis));
    }

    /// <summary>The codes of its warnings or, without a result, why there is none.</summary>
    public static string Notes(RecordedAnalysis analysis) => analysis.Status switch
    {
        AnalysisStatus.Ok => string.Join(", ", analysis.Result?.Warnings.Select(warning => warning.Code).Distinct() ?? []),
        AnalysisStatus.Failed => $"failed: {analysis.Error?.Code}",
        var status => status.ToString().ToLowerInvariant(),
    };

    private static string Describe(Trial trial)
    {
        var experimental = trial.Patients.Arm.Count(arm => arm == Arm.Experimental);
        return $"{trial.ExperimentalLabel} ({Numbers.Count(experimental, "patient")}) against {trial.ControlLabel} "
            + $"({Numbers.Fixed(trial.Patients.Count - experimental, 0)}), with times in {trial.Unit.ToString().ToLowerInvariant()}.";
    }

    private static TextTable Comparison(List<RecordedAnalysis> analyses)
    {
        var table = new TextTable("Analysis", "Method", "HR", IntervalHeading(analyses), "Interval from", "p", "psi", "Warnings")
        {
            RightAligned = [2, 5, 6],
        };
        foreach (var analysis in analyses)
        {
            var ratio = analysis.Estimate(HazardRatio);
            var p = ratio?.P is { } value ? Numbers.P(value) : null;
            table.Add(
                analysis.Name, analysis.Method, ValueOf(analysis, HazardRatio), Interval(analysis, analyses), analysis.Result?.Interval, p,
                ValueOf(analysis, Psi), Notes(analysis));
        }

        return table;
    }

    private static void Outcomes(Terminal terminal, List<RecordedAnalysis> analyses, (string Name, string Heading)[] columns)
    {
        var table = new TextTable(["Analysis", .. columns.Select(column => column.Heading), "Horizon"]);
        var shown = analyses.FindAll(analysis => columns.Any(column => analysis.Estimate(column.Name) is not null));
        foreach (var analysis in shown)
        {
            var horizon = columns == Means && analysis.Options.Values.GetValueOrDefault("horizon") is { } time ? OptionText.Of(time) : null;
            table.Add([analysis.Name, .. columns.Select(column => WithLimits(column.Name, analysis.Estimate(column.Name))), horizon]);
        }

        terminal.Section(null, table);
    }

    private static void OtherEstimates(Terminal terminal, List<RecordedAnalysis> analyses)
    {
        string[] shown = [HazardRatio, Psi, .. Medians.Concat(Means).Select(column => column.Name)];
        var table = new TextTable("Analysis", "Estimate", "Value");
        foreach (var analysis in analyses)
        {
            foreach (var name in analysis.Result?.Estimates.Keys.Except(shown) ?? [])
            {
                table.Add(analysis.Name, name, WithLimits(name, analysis.Estimate(name)));
            }
        }

        terminal.Section(null, table);
    }

    private static void Sensitivity(Terminal terminal, SensitivityJson sensitivity, RecordedAnalysis parent, List<RecordedAnalysis> rows)
    {
        var name = sensitivity.Ranges.ContainsKey(HazardRatio) ? HazardRatio : sensitivity.Ranges.Keys.FirstOrDefault() ?? "";
        var (heading, difference) = (name == HazardRatio ? "HR" : name, Means[^1]);
        var table = new TextTable([.. sensitivity.Options, "", heading, IntervalHeading(rows), Psi, difference.Heading, "Warnings"]);
        foreach (var row in rows)
        {
            table.Add(
            [
                .. sensitivity.Options.Select(option => OptionText.Of(row.Options.Values.GetValueOrDefault(option))),
                SensitivityJson.IsAsPlanned(row, parent) ? "as planned" : null,
                ValueOf(row, name),
                Interval(row, rows, name),
                ValueOf(row, Psi),
                ValueOf(row, difference.Name),
                Notes(row),
            ]);
        }

        terminal.Section($"Sensitivity of {sensitivity.Analysis}", table);
        if (sensitivity.Ranges.GetValueOrDefault(name) is { Min: not null } range)
        {
            var without = sensitivity.Failed > 0 ? $", leaving out {sensitivity.Failed} without a result" : "";
            terminal.Line($"  Range of {heading}: {Value(name, range.Min)} to {Value(name, range.Max)} over "
                + $"{Numbers.Count(sensitivity.Combinations - sensitivity.Failed, "combination")}{without}.");
        }
    }

    private static void Extrapolations(Terminal terminal, RecordedAnalysis analysis)
    {
        if (analysis.Result?.Extrapolations is not { } models)
        {
            return;
        }

        var table = new TextTable("Model", "Control", "AIC", "Experimental", "AIC", "Difference") { RightAligned = [2, 4] };
        foreach (var (name, control) in models.Control)
        {
            var difference = WithLimits(name, models.RmstDifference.GetValueOrDefault(name));
            table.Add([name, .. Cells(control), .. Cells(models.Experimental.GetValueOrDefault(name)), difference]);
        }

        terminal.Section($"Mean survival to {Value("", models.To)}, extrapolated from {analysis.Name}", table);

        static string?[] Cells(ArmModel? model) => model?.Error is { } error
            ? [$"failed: {error.Code}", null]
            : [WithLimits("", model?.Rmst), model?.Aic is { } aic ? Value("", aic) : null];
    }

    private static string? ValueOf(RecordedAnalysis analysis, string name) =>
        analysis.Estimate(name) is { } estimate ? Value(name, estimate.Value) : null;

    private static string? Level(RecordedAnalysis analysis) =>
        analysis.Options.Values.GetValueOrDefault("level") is double level ? $"{OptionText.Of(Math.Round(100 * level, 6))}%" : null;

    private static string IntervalHeading(List<RecordedAnalysis> analyses) =>
        CommonLevel(analyses) is { } level ? $"{level} interval" : "Interval";

    private static string? CommonLevel(List<RecordedAnalysis> analyses) =>
        analyses.Where(analysis => analysis.Result is not null).Select(Level).Distinct().ToList() is [var only] ? only : null;

    private static string? Interval(RecordedAnalysis analysis, List<RecordedAnalysis> all, string name = HazardRatio)
    {
        var limits = Limits(name, analysis.Estimate(name));
        return limits is not null && CommonLevel(all) is null && Level(analysis) is { } level ? $"{limits} ({level})" : limits;
    }
}
