using Wolverine;
using Wolverine.Runtime;
using Wolverine.Transports;

namespace Crossover.Simulation;

/// <summary>
/// Holds Wolverine's listener back until each message that it fetched has a free core. So a worker is at most one poll ahead of its
/// computing, and cannot hoard the queue.
/// </summary>
internal sealed class LaneReceiver(IHandlerPipeline pipeline, int lanes, CancellationToken stopping) : IReceiver
{
    private readonly SemaphoreSlim free = new(lanes);

    public IHandlerPipeline Pipeline => pipeline;

    public async ValueTask ReceivedAsync(IListener listener, Envelope[] messages)
    {
        foreach (var message in messages)
        {
            await ReceivedAsync(listener, message);
        }
    }

    public async ValueTask ReceivedAsync(IListener listener, Envelope envelope)
    {
        await free.WaitAsync(stopping);
        _ = Task.Run(async () =>
        {
            await pipeline.InvokeAsync(envelope, listener).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            free.Release();
        });
    }

    public async ValueTask DrainAsync()
    {
        for (var lane = 0; lane < lanes; lane++)
        {
            await free.WaitAsync(CancellationToken.None);
        }
    }

    public void Dispose() => free.Dispose();
}
