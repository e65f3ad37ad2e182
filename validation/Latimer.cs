namespace Crossover.Validation;

/// <summary>Tables 1, 2 and F1 of Latimer et al.</summary>
internal static class Latimer
{
    private const int TheirReplicates = 1000;
    private const int Patients = 500;
    private const string Unadjusted = "ITT";

    private static readonly string[] Groups = ["all", "common", "reduced", "much reduced"];

    public static IEnumerable<(string Name, string Text)> Parts(Study study)
    {
        var scenarios = Repository.Published("latimer-table-f1");
        List<string> In(string group) =>
            [.. scenarios.Where(row => group == "all" || row["effect"] == group).Select(row => row["scenario"])];
        double Size(string scenario, string analysis) => Math.Abs(study.Measure(scenario, analysis, "relative_bias").Value);
        double BetterThanUnadjusted(string group, string analysis) =>
            In(group).Average(scenario => Size(scenario, analysis) < Size(scenario, Unadjusted) ? 100 : 0);

        yield return ("latimer-table-1", Comparison.Table(
            ["method", .. Groups],
            Repository.Published("latimer-table-1").Select(row => Groups
                .Select(group => new Comparison(BetterThanUnadjusted(group, row["analysis"]), row[group], double.PositiveInfinity))
                .Prepend<object>(row["analysis"]))));

        yield return ("latimer-table-2", Comparison.Table(
            ["method", "mean size of bias, %", "of which chance alone gives", "mean bias, % (Monte Carlo error)"],
            Repository.Published("latimer-table-2").Select(row => CommonEffect(study, In("common"), row))));

        yield return ("latimer-table-f1", Comparison.Table(
            ["scenario", "control mean", "experimental mean", "hazard ratio", "switched, %", "censored, %"],
            scenarios.Select(row => Overview(study, row))));
    }

    private static object[] CommonEffect(Study study, List<string> scenarios, Dictionary<string, string> row)
    {
        var biases = scenarios.ConvertAll(scenario => study.Measure(scenario, row["analysis"], "relative_bias"));
        return
        [
            row["analysis"],
            new Comparison(biases.Average(bias => Math.Abs(bias.Value)), row["bias"], double.PositiveInfinity),
            FormattableString.Invariant($"{biases.Average(bias => bias.Mcse) * Math.Sqrt(2 / Math.PI):F2}"),
            FormattableString.Invariant(
                $"{biases.Average(bias => bias.Value):F2} ({Math.Sqrt(biases.Sum(bias => bias.Mcse * bias.Mcse)) / biases.Count:F2})"),
        ];
    }

    private static object[] Overview(Study study, Dictionary<string, string> row)
    {
        var scenario = study.Scenario(row["scenario"]);
        var (truth, trial) = (scenario["truth"]!, scenario["trial"]!);
        Comparison Share(string name, int patients)
        {
            var percent = (double)trial[name]!;
            return new(
                percent, row[name], Math.Sqrt(percent * (100 - percent) / patients * (1.0 / study.Replicates + 1.0 / TheirReplicates)));
        }

        // A truth has no Monte Carlo error. The paper's hazard ratio is a mean over its replicates, with an error of about 0.002.
        return
        [
            row["scenario"].Split('-')[1],
            new Comparison((double)truth["value"]!, row["rmst_control"], 0),
            new Comparison((double)truth["related"]!["rmst_experimental"]!, row["rmst_experimental"], 0),
            new Comparison((double)truth["related"]!["hr"]!, row["hr"], 0.002),
            Share("switched", Patients / 2),
            Share("censored", Patients),
        ];
    }
}
