using Crossover.Contracts;

namespace Crossover.Intake;

/// <summary>The sensitivity analyses that <c>vary</c> stands for.</summary>
internal static class Combinations
{
    /// <summary>Counts the combinations without making them, and reports a plan that has too many.</summary>
    public static bool WithinLimits(Plan plan, Findings findings)
    {
        var before = findings.ProblemCount;
        foreach (var analysis in plan.Analyses.Where(analysis => Count(analysis.Vary) > Limits.Combinations))
        {
            findings.Problem(plan.File.Name, "too-large", PlanNode.At(analysis.Vary.Line,
                $"`vary` of {Wording.Quote(analysis.Name)} has {Wording.Number(Count(analysis.Vary))} combinations, and the limit is "
                + $"{Limits.Combinations}. Vary fewer options at once, in several analyses."));
        }

        foreach (var entry in plan.Analyses.SelectMany(analysis => analysis.Vary.Entries).Where(entry => entry.Value.AsList().Count == 0))
        {
            findings.Problem(plan.File.Name, "bad-value",
                PlanNode.At(entry.Line, $"`vary` has no values for {Wording.Quote(entry.Key)}. Give it a list, or remove it."));
        }

        if (findings.ProblemCount == before && plan.Analyses.Sum(analysis => 1 + Count(analysis.Vary)) > Limits.Analyses)
        {
            findings.Problem(plan.File.Name, "too-large",
                $"With `vary` it has more than {Wording.Count(Limits.Analyses)} analyses, which is the limit. "
                + "Split it into several plans.");
        }

        return findings.ProblemCount == before;
    }

    /// <summary>Each combination, with the last option changing fastest.</summary>
    public static IEnumerable<PlanMap> Of(PlanMap vary) => Enumerable.Range(0, (int)Count(vary)).Select(index =>
    {
        var chosen = vary.Entries.ToArray();
        for (var option = chosen.Length - 1; option >= 0; option--)
        {
            var values = chosen[option].Value.AsList();
            chosen[option] = chosen[option] with { Value = values[index % values.Count] };
            index /= values.Count;
        }

        return new PlanMap(chosen);
    });

    /// <summary>Makes an analysis that was bound with these values a sensitivity analysis of the one whose name it has.</summary>
    public static BoundAnalysis Name(BoundAnalysis analysis, PlanMap varied)
    {
        var values = varied.Entries.Select(entry =>
        {
            var name = analysis.Options.Values.Keys.FirstOrDefault(entry.Is) ?? entry.Key;
            var given = analysis.GivenOptions.Values.GetValueOrDefault(name);
            var shown = given is null or Options ? entry.Value : given;
            return (Name: name, Value: analysis.Options.Values.GetValueOrDefault(name), Shown: shown);
        }).ToList();
        var label = string.Join(", ", values.Select(value => $"{value.Name}={PlanWriter.Inline(PlanWriter.Node(value.Shown))}"));
        return analysis with
        {
            Name = $"{analysis.Name} [{label}]",
            Parent = analysis.Name,
            Varied = values.Aggregate(Options.None, (all, value) => all.With(value.Name, value.Value)),
        };
    }

    private static double Count(PlanMap vary) =>
        vary.Entries.Count == 0 ? 0 : vary.Entries.Aggregate(1.0, (count, entry) => count * entry.Value.AsList().Count);
}
