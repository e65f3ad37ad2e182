using System.Globalization;

namespace Crossover.Ledger.PrivateServer;

/// <summary>A folder with initdb, pg_ctl and postgres.</summary>
internal sealed record ServerPrograms(string Folder)
{
    /// <summary>Names the one folder to use, or is <see cref="PinnedSetting"/> to pass over every installed server.</summary>
    public const string Variable = "CROSSOVER_POSTGRES";

    public const string PinnedSetting = "pinned";

    private const int OldestMajor = 15;

    public string InitDb => Program("initdb");

    public string PgCtl => Program("pg_ctl");

    public bool IsComplete => File.Exists(InitDb) && File.Exists(PgCtl) && File.Exists(Program("postgres"));

    /// <summary>The programs beside the command, or installed ones, or else the pinned build.</summary>
    /// <param name="major">The version that made the workspace's data; null for a new workspace.</param>
    /// <param name="progress">Told of a download.</param>
    /// <param name="cancellation">Gives up.</param>
    public static async Task<ServerPrograms> FindAsync(int? major, Action<string> progress, CancellationToken cancellation)
    {
        var setting = Environment.GetEnvironmentVariable(Variable) is { Length: > 0 } value ? value : null;
        IEnumerable<string> folders = setting switch { null => UsualFolders(), PinnedSetting => [], _ => [Path.GetFullPath(setting)] };
        foreach (var programs in folders.Select(folder => new ServerPrograms(folder)).Where(programs => programs.IsComplete))
        {
            if (await programs.MajorVersionAsync(cancellation) is { } found && (major is null ? found >= OldestMajor : found == major))
            {
                return programs;
            }
        }

        var wanted = major is null ? $"PostgreSQL {OldestMajor} or later" : $"PostgreSQL {major}, which made this workspace's database";
        if (setting is not (null or PinnedSetting))
        {
            throw new PrivateServerException($"{Variable} names {setting}, which is not the bin folder of a working {wanted}.");
        }

        return major is null or PinnedBuild.Major
            ? await PinnedBuild.GetAsync(progress, cancellation)
            : throw new PrivateServerException(
                $"The private database needs {wanted}. Install that version, or set {Variable} to its bin folder.");
    }

    private static IEnumerable<string> UsualFolders()
    {
        yield return Path.Combine(AppContext.BaseDirectory, "postgres", "bin");

        var programFiles = Environment.GetFolderPath(Environment.SpecialFolder.ProgramFiles);
        (string Parent, string Pattern)[] homes =
            OperatingSystem.IsWindows() ? [(Path.Combine(programFiles, "PostgreSQL"), "*")]
            : OperatingSystem.IsMacOS() ?
            [
                ("/opt/homebrew/opt", "postgresql@*"), ("/usr/local/opt", "postgresql@*"),
                ("/Applications/Postgres.app/Contents/Versions", "*"), ("/Library/PostgreSQL", "*"),
            ]
            : [("/usr/lib/postgresql", "*"), ("/usr", "pgsql-*"), ("/usr/libexec", "postgresql*")];
        foreach (var (parent, pattern) in homes.Where(home => Directory.Exists(home.Parent)))
        {
            foreach (var version in Directory.GetDirectories(parent, pattern).OrderDescending(StringComparer.Ordinal))
            {
                yield return Path.Combine(version, "bin");
                yield return version;
            }
        }

        if (ChildProcess.OnPath(OperatingSystem.IsWindows() ? "pg_ctl.exe" : "pg_ctl") is { } pgCtl)
        {
            yield return Path.GetDirectoryName(pgCtl)!;
        }
    }

    /// <summary>From "pg_ctl (PostgreSQL) 15.4 (Debian 15.4-1)".</summary>
    private async Task<int?> MajorVersionAsync(CancellationToken cancellation) =>
        (await ChildProcess.RunAsync([PgCtl, "--version"], cancellation))?.Split(' ') is [_, _, var version, ..]
        && int.TryParse(string.Concat(version.TakeWhile(char.IsAsciiDigit)), CultureInfo.InvariantCulture, out var major)
            ? major
            : null;

    private string Program(string name) => Path.Combine(Folder, OperatingSystem.IsWindows() ? name + ".exe" : name);
}
