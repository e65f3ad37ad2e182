using Crossover.Host.Work;
using Crossover.Ledger;
using Crossover.Reports.Documents;
using Crossover.Reports.Reanalysis;
using MediatR;

namespace Crossover.Host.Showing;

/// <summary>Where a version stands, without its stored files: a small part of the cost of <see cref="ShowVersion"/>.</summary>
internal sealed record ReadOutline(string Study, int? Version, Caller Caller) : IRequest<VersionOutline>;

/// <param name="Version">It has neither its trial nor its results.</param>
/// <param name="Versions">How many the study has.</param>
internal sealed record VersionOutline(RecordedVersion Version, int Versions);

/// <summary>The report of a version of any kind, before it has a format.</summary>
internal sealed record ReadReport(string Study, int Version, Caller Caller) : IRequest<VersionReport>;

/// <param name="Document">The report.</param>
/// <param name="Analyses">The name of each analysis that has a result, by the id of its section.</param>
internal sealed record VersionReport(Document Document, IReadOnlyDictionary<string, string> Analyses);

internal sealed class ReadReportHandler(Workspace workspace, WorkKinds kinds, ISender sender)
    : IRequestHandler<ReadOutline, VersionOutline>, IRequestHandler<ReadReport, VersionReport>
{
    public async Task<VersionOutline> Handle(ReadOutline request, CancellationToken cancellationToken)
    {
        var (study, version) = await ReadAsync(request, cancellationToken);
        var abandoned = version.Status == VersionStatus.Running
            && await workspace.WasAbandonedAsync(study, request.Caller, cancellationToken);
        return new VersionOutline(abandoned ? version.Interrupted() : version, study.Versions);
    }

    public async Task<VersionReport> Handle(ReadReport request, CancellationToken cancellationToken)
    {
        var version = (await sender.Send(new ShowVersion(request.Study, request.Version, request.Caller), cancellationToken)).Version;
        var view = new VersionView(version);
        return new VersionReport(
            version.Work is null ? ReanalysisReport.Of(version) : kinds.Of(version.Kind).Report(version),
            view.Main.Where(analysis => analysis.Result is not null).ToDictionary(view.SectionId, analysis => analysis.Name));
    }

    private async Task<(StudyState, RecordedVersion)> ReadAsync(ReadOutline request, CancellationToken cancellation)
    {
        await using var view = await workspace.ViewAsync(request.Caller, cancellation);
        var study = await view.StudyAsync(request.Study, cancellation);
        return (study, await view.Projections.VersionAsync(study.Id, study.Resolve(request.Version), cancellation));
    }
}
