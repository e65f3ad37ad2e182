namespace Crossover.Web.Tests;

/// <summary>Small plans for a simulated trial.</summary>
public static class Plans
{
    public static string Trial { get; } = new LungTrial(Seed: 3, Patients: 120).PatientRows();

    public static string Of(string study, string analyses = "{method: itt}", string file = "trial.csv") => $$"""
        study: {{study}}
        data: {file: "{{file}}", unit: days, id: id, arm: arm, experimental: Drug, time: os, event: died, cutoff: cutoff, switch: switch}
        analyses: [{{analyses}}]
        """;

    /// <summary>Its first analysis ends at once, and its second reports progress for ever.</summary>
    public static string Endless(string study) => Of(study, "{method: itt}, {method: never-returns}");
}
