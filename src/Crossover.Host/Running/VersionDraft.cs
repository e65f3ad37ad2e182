using Crossover.Host.Plugins;
using Crossover.Intake;
using Crossover.Ledger;

namespace Crossover.Host.Running;

/// <summary>The events that will open a version, with the files that they name.</summary>
internal sealed class VersionDraft
{
    private readonly VersionOpened opened;
    private readonly List<StudyEvent> events = [];

    public VersionDraft(string kind, Plan plan, string? why)
    {
        Study = plan.Study;
        opened = new VersionOpened(kind, Files.Add(plan.File.Name, plan.File.Bytes), plan.Title, why ?? plan.Why);
    }

    public string Study { get; }

    public string Kind => opened.Kind;

    public NewFiles Files { get; } = new();

    /// <summary>
    /// One hash over the plan, the data, the assumptions and the plugins. What the plan's file is called and why it is run are no part.
    /// </summary>
    public string Inputs => Hashes.Of(StoredJson.Canonical(new List<object>(events) { Kind, opened.Plan.Sha256 }));

    public IEnumerable<StudyEvent> Events => events.Prepend(opened with { Inputs = Inputs });

    public void Add(StudyEvent happened) => events.Add(happened);

    /// <returns>The hash of the trial.</returns>
    public string AddData(Import import)
    {
        var trial = Files.Add("the trial as parsed", TrialForm.Write(import.Trial)).Sha256;
        var files = import.Files.Select(source => Files.Add(source.Name, source.Bytes))
            .Select(file => new ImportedFile(file.Name, file.Sha256, file.Bytes, DetectedIn(file.Name)));
        var warnings = import.Warnings.Select(warning => new Contracts.Warning(warning.Code, $"{warning.File}: {warning.Message}"));
        Add(new DataImported(new ImportedData(trial, import.Trial.Patients.Count, [.. files], [.. warnings])));
        return trial;

        List<Detection> DetectedIn(string file) =>
            [.. import.Detected.Where(found => found.File == file).Select(found => new Detection(found.Code, found.Message))];
    }

    public PluginBuild Store(PluginPart part) => new(
        part.Package.Name,
        part.Version,
        part.Package.Hash,
        [.. part.Package.Files.Select(file => Files.Add(file.Path, file.Content, file.Sha256))]);
}
