namespace Crossover.Ledger;

/// <summary>The <see cref="RecordedWork"/> of a version began.</summary>
internal sealed record WorkStarted(string Specification, IReadOnlyList<PluginBuild> Plugins) : StudyEvent
{
    public override IEnumerable<FileUse> Files() => [.. Plugins.SelectMany(FileUse.Of), new(Specification, "the specification")];
}

internal sealed record WorkCompleted(double Seconds, string Result, string Fingerprint) : StudyEvent
{
    public override IEnumerable<FileUse> Files() => [new(Result, "the result", Fingerprint)];
}

internal sealed record WorkFailed(double Seconds, AnalysisError Error) : StudyEvent;
