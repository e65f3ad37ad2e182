namespace Crossover.Ledger.PrivateServer;

/// <summary>The use of a database for as long as this is held: a team's, or the workspace's own, which then keeps running.</summary>
internal sealed class DatabaseLease : IAsyncDisposable
{
    private ServerUse? use;

    private DatabaseLease(string connectionString, ServerUse? use)
    {
        ConnectionString = connectionString;
        IsPrivate = use is not null;
        this.use = use;
    }

    /// <summary>For Npgsql. It may hold a password: show <see cref="DatabaseAddress.Describe"/> instead.</summary>
    public string ConnectionString { get; }

    public bool IsPrivate { get; }

    /// <summary>Whether a private database was ever made in this workspace.</summary>
    public static bool ExistsIn(string workspace) => new ServerFolder(workspace).MajorVersion is not null;

    /// <param name="database">A team's database as a URL or an Npgsql string, or null for the private one.</param>
    /// <param name="workspace">The folder that holds the private one.</param>
    /// <param name="progress">Told of any step that takes long.</param>
    /// <param name="cancellation">Gives up, and leaves nothing running.</param>
    /// <exception cref="DatabaseAddressException"><paramref name="database"/> cannot be read.</exception>
    /// <exception cref="PrivateServerException">The private database cannot be made or started.</exception>
    public static async Task<DatabaseLease> OpenAsync(
        string? database, string workspace, Action<string>? progress = null, CancellationToken cancellation = default)
    {
        if (database is not null)
        {
            return new DatabaseLease(DatabaseAddress.Parse(database), null);
        }

        var folder = new ServerFolder(workspace);
        try
        {
            var use = await ServerUse.BeginAsync(folder, progress ?? (_ => { }), cancellation);
            return new DatabaseLease(use.ConnectionString, use);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            throw new PrivateServerException(
                $"The private database in {folder.Root} cannot be opened: {fault.Message} "
                + "Check that the folder is yours and that its disk has room, or name another with --workspace.");
        }
    }

    /// <summary>Stops the private server, unless another command still uses it.</summary>
    public ValueTask DisposeAsync() => Interlocked.Exchange(ref use, null)?.DisposeAsync() ?? ValueTask.CompletedTask;
}

/// <summary>The private database failed. The message says why, and what to do.</summary>
internal sealed class PrivateServerException(string message) : Exception(message);
