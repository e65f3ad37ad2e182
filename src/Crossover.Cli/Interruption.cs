using System.Runtime.InteropServices;

namespace Crossover.Cli;

/// <summary>Turns the first Ctrl-C, or request to terminate, into a cancellation. A second one ends the process at once.</summary>
internal sealed class Interruption : IDisposable
{
    /// <summary>A wrapper such as <c>timeout</c> or <c>dotnet run</c> passes on a signal that the process has just had itself.</summary>
    private const int EchoMilliseconds = 500;

    private readonly CancellationTokenSource source = new();
    private readonly PosixSignalRegistration[] signals;
    private long firstAt;

    public Interruption()
    {
        Token = source.Token;
        signals = [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM }.Select(signal => PosixSignalRegistration.Create(signal, Receive))];
    }

    public CancellationToken Token { get; }

    public void Dispose()
    {
        Array.ForEach(signals, signal => signal.Dispose());
        source.Dispose();
    }

    private void Receive(PosixSignalContext signal)
    {
        var now = Environment.TickCount64;
        var first = Interlocked.CompareExchange(ref firstAt, now, 0);
        signal.Cancel = first == 0 || now - first < EchoMilliseconds;
        _ = source.CancelAsync();
    }
}
