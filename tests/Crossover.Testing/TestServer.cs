using System.Runtime.CompilerServices;
using Crossover.Ledger.PrivateServer;
using Testcontainers.PostgreSql;

namespace Crossover.Testing;

/// <summary>
/// The PostgreSQL of a test process: a container where Docker answers, and the product's private server elsewhere. A test runner ends its
/// process without warning, so neither is stopped from here: Testcontainers' reaper removes the one, and the watchdog the other.
/// </summary>
internal static class TestServer
{
    public const string FolderPrefix = "crossover-test-server-";

    private static readonly Lazy<Task<string>> Started = new(() => Task.Run(StartAsync));

    /// <summary>Keeps the container or the lease from being collected.</summary>
    private static readonly StrongBox<IAsyncDisposable> Held = new();

    public static Task<string> ConnectionString => Started.Value;

    private static bool MayHaveDocker => Environment.GetEnvironmentVariable("DOCKER_HOST") is { Length: > 0 }
        || !OperatingSystem.IsLinux()
        || File.Exists("/var/run/docker.sock")
        || File.Exists($"{Environment.GetEnvironmentVariable("XDG_RUNTIME_DIR")}/docker.sock");

    private static async Task<string> StartAsync() => (MayHaveDocker ? await TryContainerAsync() : null) ?? await StartPrivateAsync();

    private static async Task<string> TryContainerAsync()
    {
        try
        {
            var container = new PostgreSqlBuilder($"postgres:{PinnedBuild.Major}").WithCommand("-c", "max_connections=200").Build();
            Held.Value = container;
            await container.StartAsync();
            return DatabaseAddress.Parse(container.GetConnectionString());
        }
        catch (Exception fault)
        {
            await Console.Error.WriteLineAsync($"The tests use the private server, because Docker gave none: {fault.Message}");
            return null;
        }
    }

    private static async Task<string> StartPrivateAsync()
    {
        Watchdog.Command = [LeaseHolder.Executable];
        var lease = await DatabaseLease.OpenAsync(null, Directory.CreateTempSubdirectory(FolderPrefix).FullName);
        Held.Value = lease;

        // This server outlives no power cut anyway. Tests of durability use a workspace's own.
        await TestDatabase.QueryAsync(lease.ConnectionString, "alter system set fsync = off");
        await TestDatabase.QueryAsync(lease.ConnectionString, "select pg_reload_conf()");
        return lease.ConnectionString;
    }
}
