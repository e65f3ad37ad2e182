using Npgsql;

namespace Crossover.Testing;

/// <summary>An empty database of a test's own, on a real PostgreSQL that all tests of the process share.</summary>
public sealed class TestDatabase : IAsyncDisposable
{
    private readonly string server;
    private readonly string name = $"test_{Guid.NewGuid():N}";

    private TestDatabase(string server) => this.server = server;

    /// <summary>Connects as the database's owner. It is also a value for <c>--database</c>.</summary>
    public string ConnectionString => new NpgsqlConnectionStringBuilder(server) { Database = name }.ConnectionString;

    public static async Task<TestDatabase> CreateAsync()
    {
        var database = new TestDatabase(await TestServer.ConnectionString);
        await QueryAsync(database.server, $"create database {database.name}");
        return database;
    }

    /// <summary>Runs SQL as the owner, and gives the first value that it returns.</summary>
    public Task<object> QueryAsync(string sql) => QueryAsync(ConnectionString, sql);

    public async ValueTask DisposeAsync() => await QueryAsync(server, $"drop database {name} with (force)");

    public static async Task<object> QueryAsync(string connectionString, string sql)
    {
        var settings = new NpgsqlConnectionStringBuilder(connectionString) { Pooling = false, Timeout = 120, CommandTimeout = 120 };
        await using var connection = new NpgsqlConnection(settings.ConnectionString);
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync();
    }
}
