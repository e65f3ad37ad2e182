using Crossover.Host.Running;
using Crossover.Ledger;
using MediatR;

namespace Crossover.Host.Showing;

/// <summary>A version as it stood, with its trial and its results. Without a number, the last one that was closed.</summary>
internal sealed record ShowVersion(string Study, int? Version, Caller Caller) : IRequest<ShownVersion>;

/// <param name="Version">The version.</param>
/// <param name="Versions">How many the study has.</param>
/// <param name="Report">The report's file, if this workspace has one.</param>
internal sealed record ShownVersion(RecordedVersion Version, int Versions, string? Report);

internal sealed class ShowVersionHandler(Workspace workspace, ReportFolder reports) : IRequestHandler<ShowVersion, ShownVersion>
{
    public async Task<ShownVersion> Handle(ShowVersion request, CancellationToken cancellationToken)
    {
        var (study, version) = await ReadAsync(request, cancellationToken);
        if (version.Status == VersionStatus.Running && await workspace.WasAbandonedAsync(study, request.Caller, cancellationToken))
        {
            version = version.Interrupted();
        }

        return new ShownVersion(version, study.Versions, reports.Find(version));
    }

    private async Task<(StudyState, RecordedVersion)> ReadAsync(ShowVersion request, CancellationToken cancellation)
    {
        await using var view = await workspace.ViewAsync(request.Caller, cancellation);
        var study = await view.StudyAsync(request.Study, cancellation);
        var version = await view.VersionAsync(study.Id, study.Resolve(request.Version), cancellation);
        return (study, await view.Files.FillAsync(version, cancellation));
    }
}
