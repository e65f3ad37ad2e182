using System.Diagnostics;
using Crossover.Contracts;

namespace Crossover.Host.Plugins;

/// <summary>The codes of the failures that are a plugin's fault, and not the data's.</summary>
internal static class PluginFaults
{
    public const string NotLoaded = "plugin-not-loaded";
    public const string Threw = "plugin-failed";
    public const string TimedOut = "plugin-timed-out";
}

/// <summary>
/// A call into a plugin, on a thread of its own, so that whatever it throws or however long it hangs costs this call alone. A thread
/// cannot be ended safely, so one that ignores its cancellation is abandoned, and dies with the process.
/// </summary>
internal sealed class GuardedCall
{
    private long lastSignOfLife = Stopwatch.GetTimestamp();

    private GuardedCall(CancellationToken cancellation) => Cancellation = cancellation;

    /// <summary>Cancelled when the caller has given up on the call.</summary>
    public CancellationToken Cancellation { get; }

    private TimeSpan Silence => Stopwatch.GetElapsedTime(Volatile.Read(ref lastSignOfLife));

    /// <param name="subject">What to call the plugin at the start of a message.</param>
    /// <param name="work">The call.</param>
    /// <param name="limit">How long it may go without <see cref="ShowLife"/>.</param>
    /// <param name="cancellation">Returns at once, whether or not the plugin heeds it.</param>
    /// <exception cref="AnalysisException">Every failure of the plugin.</exception>
    public static async Task<T> RunAsync<T>(string subject, Func<GuardedCall, T> work, TimeSpan limit, CancellationToken cancellation)
    {
        // Not disposed: it holds no timer, and an abandoned plugin may still be using its token.
        var abandon = new CancellationTokenSource();
        var call = new GuardedCall(abandon.Token);
        var running = Task.Factory.StartNew(
            () => work(call), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        for (var left = limit; !running.IsCompleted; left = limit - call.Silence)
        {
            if (left <= TimeSpan.Zero || cancellation.IsCancellationRequested)
            {
                // The plugin's own callbacks on the token could hang too.
                _ = abandon.CancelAsync();
                cancellation.ThrowIfCancellationRequested();
                throw new AnalysisException(
                    PluginFaults.TimedOut,
                    $"{subject} showed no progress for {limit.TotalSeconds:0.#} s, and was given up. "
                    + "If the work is just long, raise --time-limit; else tell the plugin's author.");
            }

            await ((Task)running).WaitAsync(left, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        return running.IsCompletedSuccessfully ? running.Result : throw Explain(subject, running.Exception!);
    }

    public void ShowLife() => Volatile.Write(ref lastSignOfLife, Stopwatch.GetTimestamp());

    private static AnalysisException Explain(string subject, Exception thrown) => thrown switch
    {
        AnalysisException { Code.Length: > 0 } known => known,
        AggregateException or TypeInitializationException when thrown.InnerException is { } cause => Explain(subject, cause),
        _ => new AnalysisException(
            PluginFaults.Threw, $"{subject} failed with {thrown.GetType().Name}: {thrown.Message.TrimEnd()} Tell the plugin's author."),
    };
}
