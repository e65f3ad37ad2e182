using Npgsql;

namespace Crossover.Ledger;

/// <summary>
/// Lets one run of a study go on at a time. The server frees it when its connection ends, however that happens, so an open version whose
/// lock is free was interrupted.
/// </summary>
internal sealed class RunLock(NpgsqlConnection connection, int key) : IAsyncDisposable
{
    private static readonly TimeSpan AskAgainAfter = TimeSpan.FromMilliseconds(50);

    public static async Task<RunLock> TakeAsync(NpgsqlDataSource source, string study, Action waiting, CancellationToken cancellation)
    {
        while (true)
        {
            var attempt = new RunLock(await source.OpenConnectionAsync(cancellation), Locks.KeyOf(study));
            var taken = false;
            try
            {
                taken = await attempt.TryTakeAsync(cancellation);
                if (taken)
                {
                    return attempt;
                }
            }
            finally
            {
                // Those who wait hold no connection, or enough of them would leave none for the run that they wait for.
                await (taken ? ValueTask.CompletedTask : attempt.DisposeAsync());
            }

            waiting();
            await Task.Delay(AskAgainAfter, cancellation);
        }
    }

    public static async Task<bool> IsHeldAsync(NpgsqlConnection connection, string study, CancellationToken cancellation) =>
        await connection.RunAsync(
            """
            select exists (
              select from pg_locks
              where locktype = 'advisory' and granted and objsubid = 2 and classid::bigint = $1 and objid::bigint = $2
                and database = (select oid from pg_database where datname = current_database()))
            """,
            [Locks.Running, Locks.KeyOf(study)],
            cancellation) is true;

    public async ValueTask DisposeAsync()
    {
        try
        {
            // Npgsql resets a pooled connection only when it is next used, and the lock would be held until then.
            await connection.RunAsync("select pg_advisory_unlock_all()", [], CancellationToken.None);
        }
        catch (Exception broken) when (broken is NpgsqlException or InvalidOperationException)
        {
            // The lock went with the connection.
        }

        await connection.DisposeAsync();
    }

    /// <summary>The session is idle for as long as the run computes, and a server that ends idle sessions would free the lock.</summary>
    private async Task<bool> TryTakeAsync(CancellationToken cancellation) => await connection.RunAsync(
        $"select pg_try_advisory_lock($1, $2), {Locks.WatchClient}, set_config('idle_session_timeout', '0', false)",
        [Locks.Running, key],
        cancellation) is true;
}
