using Crossover.Ledger;
using MediatR;

namespace Crossover.Host.Verifying;

/// <summary>Drops every projection and makes it again from the events. If an event is wrong, nothing changes.</summary>
internal sealed record Rebuild(Caller Caller) : IRequest<Rebuilt>;

internal sealed record Rebuilt(int Studies, int Versions, long Events);

internal sealed class RebuildHandler(Workspace workspace) : IRequestHandler<Rebuild, Rebuilt>
{
    public async Task<Rebuilt> Handle(Rebuild request, CancellationToken cancellationToken)
    {
        workspace.GetReadyToAppend(request.Caller);
        var ledger = await workspace.OpenExistingAsync(request.Caller, cancellationToken);
        var studies = await ProjectionRebuild.RunAsync(
            ledger, (done, total) => request.Caller.Tell("Rebuilding", done, total), cancellationToken);
        return new Rebuilt(studies.Count, studies.Sum(study => study.Versions), studies.Sum(study => study.Events));
    }
}
