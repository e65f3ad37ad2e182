namespace Crossover.Host;

/// <summary>
/// A command lives for a second or two, and most of that goes on loading code. Loading it on an idle core saves the wait.
/// </summary>
internal static class InBackground
{
    /// <summary>Nothing waits for the warm-up. If it fails, so will the real work, which reports it.</summary>
    public static void Run(Action warmUp) =>
        _ = Task.Factory.StartNew(warmUp, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
}
