using System.Diagnostics;

namespace Crossover.Testing;

/// <summary>Waits for what another process will do, with so much patience that a busy machine fails no test.</summary>
public static class Eventually
{
    public static async Task UntilAsync(Func<bool> condition, string awaited)
    {
        for (var waited = Stopwatch.StartNew(); !condition(); await Task.Delay(10))
        {
            if (waited.Elapsed > TimeSpan.FromMinutes(3))
            {
                throw new TimeoutException($"Waited in vain for {awaited}.");
            }
        }
    }
}
