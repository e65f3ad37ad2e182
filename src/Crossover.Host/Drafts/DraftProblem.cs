using System.Globalization;
using System.Text.RegularExpressions;
using Crossover.Intake;
using Crossover.Reports.Text;

namespace Crossover.Host.Drafts;

/// <summary>A problem of a draft, for someone who sees a form and not the plan's lines.</summary>
/// <param name="Block">The part of the plan that it concerns: the data, an analysis, the defaults, or the whole.</param>
/// <param name="Text">The message, without the number of its line.</param>
/// <param name="Line">That number, or 0.</param>
internal sealed partial record DraftProblem(PlanPath Block, string Text, int Line = 0)
{
    /// <summary>The key that it is known to concern.</summary>
    public PlanPath? Key { get; init; }

    public bool ConcernsMethods => Block.IsWithin(PlanPath.Analyses) || Block.IsWithin(PlanPath.Defaults);

    /// <param name="finding">The problem.</param>
    /// <param name="draft">The draft that has it.</param>
    /// <param name="otherwise">Its block, unless its line or its file tells.</param>
    public static DraftProblem Of(Finding finding, Draft draft, PlanPath otherwise)
    {
        if (finding.File != draft.Plan.Name)
        {
            var isExternal = ReferenceEquals(otherwise, PlanPath.Data) && draft.Keys.Block("external").Text("file") == finding.File;
            return new(isExternal ? PlanPath.External : otherwise, $"{finding.File}: {finding.Message}");
        }

        var numbered = NumberedLine().Match(finding.Message);
        var line = numbered.Success ? int.Parse(numbered.Groups[1].Value, CultureInfo.InvariantCulture) : 0;
        return new(line > 0 ? BlockAt(line, draft) : otherwise, Words.Capitalised(finding.Message[numbered.Length..]), line);
    }

    /// <summary>
    /// Which of a form's keys it concerns: the first that it names, by the key or by its value, else the one on its line.
    /// </summary>
    public PlanPath? PlaceAmong(IEnumerable<PlanPath> keys, PlanMap plan)
    {
        var near = keys.Where(key => key.IsWithin(Key ?? Block)).ToList();
        var onLine = near.FindAll(key => Line > 0 && key.In(plan)?.Line == Line);
        return Key is not null ? near.FirstOrDefault()
            : FirstNamed(onLine, plan) ?? FirstNamed(near, plan) ?? onLine.Find(key => key.In(plan)!.Line != Block.In(plan)?.Line)
                ?? onLine.Find(key => key.Key is "name" or "study");
    }

    [GeneratedRegex(@"^Line (\d+): ")]
    private static partial Regex NumberedLine();

    private static PlanPath BlockAt(int line, Draft draft) => draft.Keys.Entries.LastOrDefault(entry => entry.Line <= line) switch
    {
        null => PlanPath.Root,
        var entry when entry.Is("analyses") => PlanPath.Analyses / Math.Max(0, entry.Value.AsList().Count(item => item.Line <= line) - 1),
        { Value: PlanMap } entry => PlanPath.Root / entry.Key.ToLowerInvariant(),
        _ => PlanPath.Root,
    };

    private PlanPath? FirstNamed(List<PlanPath> keys, PlanMap plan) => keys
        .Select(key =>
            (Key: key, At: Mentions(key, plan).Select(word => Text.IndexOf(word, StringComparison.Ordinal)).Where(at => at >= 0)))
        .Where(named => named.At.Any())
        .OrderBy(named => named.At.Min())
        .Select(named => named.Key)
        .FirstOrDefault();

    private static IEnumerable<string> Mentions(PlanPath key, PlanMap plan) =>
        (key.Key == "name" ? [] : key.In(plan)?.AsList() ?? []).OfType<PlanScalar>()
            .Select(value => Wording.Quote(value.Text))
            .Concat([$"`{key.Key}`", $"`{key.Key}:", $"`{key}`"]);
}
