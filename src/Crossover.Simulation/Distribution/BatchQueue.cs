using JasperFx;
using JasperFx.CodeGeneration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Npgsql;
using Wolverine;
using Wolverine.Attributes;
using Wolverine.ErrorHandling;
using Wolverine.Postgresql;
using Wolverine.Postgresql.Transport;
using Wolverine.Runtime;
using Wolverine.Runtime.Handlers;

namespace Crossover.Simulation;

/// <summary>Asks a worker to compute a batch, if nobody has.</summary>
/// <param name="Study">The hash of the study's job.</param>
/// <param name="Batch">The batch's place in the study.</param>
[MessageIdentity("compute-batch")]
internal sealed record ComputeBatch(string Study, int Batch);

/// <summary>
/// Wolverine's PostgreSQL queue of batches. Nothing else loads Wolverine, so only distributed work pays for its start.
/// </summary>
/// <remarks>
/// Its durable inbox is off. With it a worker takes messages as fast as it can poll, because back pressure is checked only every two
/// seconds, and a dead worker's messages wait a minute for an elected leader. <see cref="BatchTable"/>'s leases do that job instead.
/// </remarks>
internal sealed class BatchQueue : IAsyncDisposable
{
    private const string Schema = "simulation";
    private const string QueueName = "batches";

    private static readonly TimeSpan PollingInterval = TimeSpan.FromMilliseconds(100);

    // Wolverine would cancel a handler after a minute. A batch with bootstraps takes longer, and has a watchdog of its own.
    private static readonly TimeSpan LongestBatch = TimeSpan.FromDays(20);

    private readonly IHost host;
    private readonly IWolverineRuntime runtime;
    private readonly PostgresqlQueue queue;

    private BatchQueue(IHost host)
    {
        this.host = host;
        runtime = host.Services.GetRequiredService<IWolverineRuntime>();
        queue = (PostgresqlQueue)runtime.Endpoints.EndpointByName(QueueName)!;
    }

    /// <param name="connectionString">The record's database.</param>
    /// <param name="compute">What a worker does with a message; null for a process that only sends.</param>
    /// <param name="tell">Told of faults, from any thread.</param>
    /// <param name="cancellation">Stops the start.</param>
    public static async Task<BatchQueue> StartAsync(
        string connectionString, Func<ComputeBatch, Task>? compute, Action<string> tell, CancellationToken cancellation)
    {
        var builder = Host.CreateEmptyApplicationBuilder(new HostApplicationBuilderSettings { ContentRootPath = AppContext.BaseDirectory });
        builder.Services.AddSingleton<ILoggerProvider>(new QueueFaults(tell));
        builder.Services.AddSingleton<IHostLifetime, BorrowedLifetime>();
        builder.Services.AddWolverine(ExtensionDiscovery.ManualOnly, options => Configure(options, connectionString, compute));
        var host = builder.Build();
        try
        {
            await host.StartAsync(cancellation);
            return new BatchQueue(host);
        }
        catch
        {
            host.Dispose();
            throw;
        }
    }

    public async Task SendAsync(IEnumerable<ComputeBatch> messages, CancellationToken cancellation)
    {
        var bus = new MessageBus(runtime);
        foreach (var message in messages)
        {
            cancellation.ThrowIfCancellationRequested();
            await bus.SendAsync(message);
        }
    }

    public async Task<bool> IsEmptyAsync() => await queue.CountAsync() == 0;

    /// <summary>Handles messages, <paramref name="lanes"/> at a time, until cancelled; then waits for those in hand.</summary>
    public async Task ListenAsync(int lanes, CancellationToken cancellation)
    {
        queue.MaximumMessagesToReceive = lanes;
        queue.PollingInterval = PollingInterval;
        using var receiver = new LaneReceiver(runtime.Pipeline, lanes, cancellation);
        await using var listener = await queue.BuildListenerAsync(runtime, receiver);
        await Task.Delay(Timeout.Infinite, cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await listener.StopAsync();
        await receiver.DrainAsync();
    }

    public async ValueTask DisposeAsync()
    {
        // Stopping writes to the database, and must not hide the fault of one that has gone.
        await host.StopAsync().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        host.Dispose();
    }

    private static void Configure(WolverineOptions options, string connectionString, Func<ComputeBatch, Task>? compute)
    {
        // With the one handler written out, Wolverine scans no assembly and compiles no code.
        options.ApplicationAssembly = typeof(BatchQueue).Assembly;
        options.Discovery.DisableConventionalDiscovery();
        options.CodeGeneration.TypeLoadMode = TypeLoadMode.Static;
        if (compute is not null)
        {
            options.AddMessageHandler(new Handler(compute));
        }

        options.AutoBuildMessageStorageOnStartup = AutoCreate.None;
        options.Durability.Mode = DurabilityMode.Solo;
        options.Durability.DurabilityAgentEnabled = false;
        options.Durability.DurabilityMetricsEnabled = false;
        options.Durability.ScheduledJobFirstExecution = Timeout.InfiniteTimeSpan;
        options.UsePostgresqlPersistenceAndTransport(connectionString, Schema, Schema);
        options.PublishMessage<ComputeBatch>().ToPostgresqlQueue(QueueName).BufferedInMemory();

        // What is discarded is sent again by the study's command, once its lease has lapsed.
        options.DefaultExecutionTimeout = LongestBatch;
        options.OnException<NpgsqlException>(fault => fault.IsTransient)
            .RetryWithCooldown(TimeSpan.FromSeconds(1), TimeSpan.FromSeconds(5)).Then.Discard();
        options.OnAnyException().Discard();
    }

    private sealed class Handler(Func<ComputeBatch, Task> compute) : MessageHandler<ComputeBatch>
    {
        protected override Task HandleAsync(ComputeBatch message, MessageContext context, CancellationToken cancellation) =>
            compute(message);
    }

    /// <summary>Leaves Ctrl-C to the command, which the generic host would otherwise take over.</summary>
    private sealed class BorrowedLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
