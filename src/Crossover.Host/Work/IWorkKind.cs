using System.Text.Json;
using Crossover.Contracts;
using Crossover.Host.Plugins;
using Crossover.Ledger;
using Crossover.Reports.Documents;
using Crossover.Reports.Reanalysis;

namespace Crossover.Host.Work;

/// <summary>
/// A kind of work that a version can hold in place of analyses, such as a simulation study. Register it in <see cref="HostServices"/>,
/// and it is recorded, replayed, compared, verified and bundled like any analysis.
/// </summary>
internal interface IWorkKind
{
    /// <summary>Its name in the record, which never changes.</summary>
    string Kind { get; }

    /// <summary>The result, as a JSON object. The same inputs give the same bits, in this release and in every later one.</summary>
    /// <exception cref="AnalysisException">There is no result, which is recorded as the work's failure.</exception>
    Task<JsonElement> ComputeAsync(WorkInputs inputs, CancellationToken cancellation);

    Document Report(RecordedVersion version);
}

/// <summary>All that a piece of work may depend on.</summary>
/// <param name="Specification">As it was recorded.</param>
/// <param name="Trial">The version's data, if it has any.</param>
/// <param name="Plugins">The methods and generators that it may call.</param>
/// <param name="Caller">Told of the progress.</param>
internal sealed record WorkInputs(JsonElement Specification, Trial? Trial, IReadOnlyList<PluginPart> Plugins, Caller Caller)
{
    /// <summary>
    /// One hash over the study, the specification, the trial and the plugins, under which to keep partial results so that an interrupted
    /// run can resume. Null in a replay, which must compute everything and may have no database.
    /// </summary>
    public string? ResumeKey { get; init; }
}

/// <summary>The kinds of work that this build knows.</summary>
internal sealed class WorkKinds(IEnumerable<IWorkKind> kinds)
{
    public IWorkKind Of(string kind) => kinds.FirstOrDefault(known => known.Kind == kind)
        ?? throw RecordException.BadInput(
            $"This version holds a '{kind}', which Crossover {Formats.Product} does not know. Use a newer Crossover.");

    /// <summary>The report of a reanalysis, or of any kind of work.</summary>
    public Document ReportOf(RecordedVersion version) =>
        version.Work is null ? ReanalysisReport.Of(version) : Of(version.Kind).Report(version);
}
