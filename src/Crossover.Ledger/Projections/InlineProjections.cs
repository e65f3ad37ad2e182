using JasperFx.Events;
using Marten;
using Marten.Events.Projections;

namespace Crossover.Ledger;

/// <summary>Marten runs this in the transaction that appends the events, so a projection is never behind them.</summary>
internal sealed class InlineProjections : IProjection
{
    public async Task ApplyAsync(IDocumentOperations operations, IReadOnlyList<IEvent> events, CancellationToken cancellation)
    {
        foreach (var stream in events.Select(stored => (StudyEvent)stored.Data).GroupBy(happened => happened.Stamp.Study))
        {
            var state = await operations.LoadAsync<StudyState>(stream.Key, cancellation) ?? new StudyState(stream.Key);
            var projections = new StudyProjections(state);
            foreach (var number in stream.Select(happened => happened.Version).Distinct().Where(number => number <= state.Versions))
            {
                var stored = await operations.LoadAsync<StoredVersion>(StoredVersion.IdOf(stream.Key, number), cancellation);
                projections.Versions[number] = stored?.Version ?? throw StudyLedger.OutOfStep(stream.Key);
            }

            foreach (var happened in stream)
            {
                projections.Apply(happened);
            }

            Store(operations, projections);
        }
    }

    public static void Store(IDocumentOperations operations, StudyProjections projections)
    {
        operations.Store(projections.State);
        operations.Store(projections.StoredVersions().ToArray());
        operations.Store(projections.Outcomes.Values.ToArray());
    }
}
