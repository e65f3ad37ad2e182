using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Crossover.Validation;

/// <summary>What <c>crossover simulate --json</c> printed for one of the plans.</summary>
internal sealed class Study(JsonNode json)
{
    public int Replicates => (int)json["work"]!["specification"]!["replicates"]!;

    /// <summary>Null if the command failed, which it has then explained. Its workspace is kept, so a run that is stopped resumes.</summary>
    public static async Task<Study?> RunAsync(string crossover, string paper)
    {
        var plan = Repository.Path($"validation/plans/{paper}.yaml");
        string[] arguments = ["simulate", plan, "--json", "--workspace", Repository.Path("artifacts/validation")];
        using var process = Process.Start(new ProcessStartInfo(crossover, arguments) { RedirectStandardOutput = true })!;
        var output = await process.StandardOutput.ReadToEndAsync();
        await process.WaitForExitAsync();

        // An analysis that always fails in some scenario is a finding, and its cell says so.
        return process.ExitCode is 0 or 1 && JsonNode.Parse(output) is { } json && json["scenarios"] is not null ? new Study(json) : null;
    }

    public string Provenance() => $"Each scenario has {Replicates} replicates, with the seed {json["work"]!["specification"]!["seed"]}.";

    public JsonNode Scenario(string name) => Named(json["scenarios"]!, name);

    public (double Value, double Mcse) Measure(string scenario, string analysis, string measure) =>
        Named(Scenario(scenario)["analyses"]!, analysis)["performance"]![measure]! is var found
            ? ((double?)found["value"] ?? double.NaN, (double?)found["mcse"] ?? double.NaN)
            : default;

    private static JsonNode Named(JsonNode list, string name) => list.AsArray().Single(item => (string?)item!["name"] == name)!;
}
