using System.Text;
using System.Text.Json.Nodes;
using Crossover.Intake;

namespace Crossover.Methods.Tests;

/// <summary>The trials and figures that the scripts in the folder R wrote to the folder Data, so that the tests need no R.</summary>
internal static class ReferenceData
{
    private static readonly string Folder = Environment.GetEnvironmentVariable("CROSSOVER_REFERENCE")
        ?? Repository.Path("tests", "Crossover.Methods.Tests", "Reference", "Data");

    public static JsonNode Expected => JsonNode.Parse(File.ReadAllText(Path.Combine(Folder, "expected.json")));

    public static IReadOnlyList<SourceFile> Files { get; } =
        [.. Directory.GetFiles(Folder, "*.csv").Select(path => new SourceFile(Path.GetFileName(path), File.ReadAllBytes(path)))];

    private static Dictionary<string, string> Plans { get; } =
        Expected["plans"].AsObject().ToDictionary(one => one.Key, one => one.Value.ToJsonString());

    /// <summary>Reads a plan with this one analysis, in YAML or JSON, as the command does.</summary>
    public static PreparedPlan Prepare(string trial, string analysis, IReadOnlyList<SourceFile> files = null)
    {
        var plan = $"{Plans[trial][..^1]}, study: reference, analyses: [{{name: compared, {analysis[1..]}]}}";
        return PreparedPlan.From(
            new("plan.yaml", Encoding.UTF8.GetBytes(plan)), new UploadedFiles(files ?? Files), MethodLookup.Of(AllMethods.List));
    }
}
