using Npgsql;

namespace Crossover.Simulation;

/// <summary>Statements with positional parameters, each in a transaction of its own.</summary>
internal static class Sql
{
    /// <summary>Gives the number of rows changed.</summary>
    public static async Task<int> ChangeAsync(this NpgsqlDataSource database, string sql, object[] values, CancellationToken cancellation)
    {
        await using var command = Command(database, sql, values);
        return await command.ExecuteNonQueryAsync(cancellation);
    }

    public static async Task<List<T>> ReadAsync<T>(
        this NpgsqlDataSource database, string sql, object[] values, Func<NpgsqlDataReader, T> read, CancellationToken cancellation)
    {
        await using var command = Command(database, sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancellation);
        List<T> rows = [];
        while (await reader.ReadAsync(cancellation))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    private static NpgsqlCommand Command(NpgsqlDataSource database, string sql, object[] values)
    {
        var command = database.CreateCommand(sql);
        command.Parameters.AddRange(Array.ConvertAll(values, value => new NpgsqlParameter { Value = value }));
        return command;
    }
}
