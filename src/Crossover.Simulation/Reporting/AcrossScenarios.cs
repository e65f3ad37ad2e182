namespace Crossover.Simulation;

/// <summary>
/// How one analysis fared over all scenarios of a study. Every figure is a percentage, and null where no scenario has it.
/// </summary>
/// <param name="Name">The analysis's name.</param>
/// <param name="MeanAbsoluteBias">The mean size of its relative bias.</param>
/// <param name="WorstBias">Its relative bias furthest from 0.</param>
/// <param name="WorstScenario">Where that was.</param>
/// <param name="MeanRmse">The mean of its relative root mean squared error.</param>
/// <param name="MeanCoverage">Its mean coverage.</param>
/// <param name="LowestCoverage">Its lowest coverage.</param>
/// <param name="LowestConverged">Its lowest share of replicates with an estimate.</param>
internal sealed record AcrossScenarios(
    string Name,
    double? MeanAbsoluteBias,
    double? WorstBias,
    string? WorstScenario,
    double? MeanRmse,
    double? MeanCoverage,
    double? LowestCoverage,
    double? LowestConverged)
{
    public static IReadOnlyList<AcrossScenarios> Of(StudyResult study) =>
        [.. study.Scenarios[0].Analyses.Select((_, index) => Of(study, index))];

    private static AcrossScenarios Of(StudyResult study, int analysis)
    {
        var all = study.Scenarios.Select(scenario => scenario.Analyses[analysis].Performance).ToList();
        var sizes = all.ConvertAll(one => one.RelativeBias.Value is { } bias ? Math.Abs(bias) : (double?)null);
        var worst = sizes.IndexOf(sizes.Max());
        return new(
            study.Scenarios[0].Analyses[analysis].Name,
            sizes.Average(),
            all[worst].RelativeBias.Value,
            sizes[worst] is null ? null : study.Scenarios[worst].Name,
            all.Average(one => one.RelativeRmse.Value),
            all.Average(one => one.Coverage.Value),
            all.Min(one => one.Coverage.Value),
            all.Min(one => one.Converged.Value));
    }
}
