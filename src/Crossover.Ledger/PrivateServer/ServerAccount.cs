namespace Crossover.Ledger.PrivateServer;

/// <summary>
/// Who the server runs as. PostgreSQL refuses to be root, yet an ordinary account cannot reach a workspace in root's private folders.
/// </summary>
/// <param name="Launcher">The words that go before a server program's command line.</param>
/// <param name="Owner">The user id that must own the server's files, when that is not ours.</param>
internal sealed record ServerAccount(string[] Launcher, string? Owner)
{
    private const string Root = "0";
    private const string Nobody = "65534";

    /// <summary>In a user namespace the server sees itself as nobody, while its files stay root's.</summary>
    private static readonly ServerAccount InNamespace = new(["unshare", $"--map-user={Nobody}", $"--map-group={Nobody}"], null);

    /// <summary>Containers often forbid namespaces. There it is nobody, and keeps root's right to pass through closed folders.</summary>
    private static readonly ServerAccount WithFileAccess = new(
        [.. As(Nobody).Launcher, "--inh-caps=+dac_override", "--ambient-caps=+dac_override", "--securebits=+no_setuid_fixup"], Nobody);

    public static async Task<ServerAccount> ChooseAsync(ServerFolder folder, ServerPrograms programs, CancellationToken cancellation)
    {
        // On Windows, initdb and pg_ctl give up an administrator's rights by themselves.
        if (OperatingSystem.IsWindows() || !Environment.IsPrivilegedProcess)
        {
            return new ServerAccount([], null);
        }

        foreach (var account in await CandidatesAsync(folder, cancellation))
        {
            string[] probe = [.. account.Launcher, "test", "-w", folder.Root, "-a", "-x", programs.PgCtl];
            if (ChildProcess.OnPath(probe[0]) is not null && await ChildProcess.RunAsync(probe, cancellation) is not null)
            {
                var owner = account.Owner ?? Root;
                if (Directory.Exists(folder.Data) && await OwnerOfAsync(folder.Data, cancellation) != owner)
                {
                    await ChildProcess.RunAsync(["chown", "-R", owner, folder.Data], cancellation);
                }

                return account;
            }
        }

        throw new PrivateServerException(
            $"PostgreSQL does not run as root, and no other account here can reach both {folder.Root} and {programs.Folder}. "
            + "Run the command as the user who owns the workspace, or use --database. On Linux, installing util-linux may also do.");
    }

    /// <summary>Gives the server what we made for it.</summary>
    public async Task TakeOverAsync(string[] paths, CancellationToken cancellation)
    {
        if (Owner is not null)
        {
            await ChildProcess.RunAsync(["chown", "--no-dereference", Owner, .. paths], cancellation);
        }
    }

    /// <summary>A user's workspace stays that user's, and its settings get none of root's rights.</summary>
    private static async Task<ServerAccount[]> CandidatesAsync(ServerFolder folder, CancellationToken cancellation) =>
        !OperatingSystem.IsLinux() ? []
        : await OwnerOfAsync(folder.Root, cancellation) is { } owner and not Root ? [As(owner)]
        : [InNamespace, WithFileAccess];

    private static ServerAccount As(string user) => new(["setpriv", $"--reuid={user}", $"--regid={Nobody}", "--clear-groups"], user);

    private static Task<string?> OwnerOfAsync(string path, CancellationToken cancellation) =>
        ChildProcess.RunAsync(["stat", "-L", "-c", "%u", path], cancellation);
}
