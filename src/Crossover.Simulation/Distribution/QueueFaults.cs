using Microsoft.Extensions.Logging;

namespace Crossover.Simulation;

/// <summary>
/// Passes on the errors that Wolverine logs, since it catches and retries everything and would otherwise fail in silence. A fault that
/// repeats, as each poll of a database that has gone does, is told once a minute.
/// </summary>
internal sealed class QueueFaults(Action<string> tell) : ILoggerProvider, ILogger
{
    private const long QuietMilliseconds = 60_000;

    private readonly Lock telling = new();
    private (string? Cause, long At) last;

    public ILogger CreateLogger(string categoryName) => this;

    public IDisposable? BeginScope<TState>(TState state)
        where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel >= LogLevel.Error;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (!IsEnabled(logLevel) || exception is OperationCanceledException)
        {
            return;
        }

        var cause = exception?.GetBaseException().Message ?? formatter(state, null);
        lock (telling)
        {
            if (cause != last.Cause || Environment.TickCount64 - last.At > QuietMilliseconds)
            {
                last = (cause, Environment.TickCount64);
                tell($"The queue met a fault, and will try again: {cause}");
            }
        }
    }

    public void Dispose()
    {
    }
}
