using Crossover.Contracts;
using Crossover.Ledger;

namespace Crossover.Plugins;

/// <summary>A folder that should hold a plugin, and why it could not be loaded.</summary>
internal sealed record PluginFailure(string Folder, string Reason)
{
    public string Message => $"The plugin in {Folder} could not be loaded: {Reason}";
}

/// <summary>
/// The plugins that are installed beside the command, and those in the folders that the user named. The product's own are named after
/// their ids, so each waits until it is asked for: most plans use a few of them. All others load at once, since they may claim any id.
/// </summary>
internal sealed class PluginCatalog
{
    private readonly Lock turn = new();
    private readonly TimeSpan? limit;
    private readonly List<PluginFolder> folders;
    private readonly List<PluginFolder> waiting;
    private readonly List<PluginFailure> failures = [];
    private readonly Candidates<LoadedMethod> methods = new("method");
    private readonly Candidates<LoadedGenerator> generators = new("generator");

    private PluginCatalog(List<PluginFolder> folders, TimeSpan? limit)
    {
        (this.folders, this.limit, waiting) = (folders, limit, [.. folders]);
        Load(folder => !folder.IsBuiltIn);
    }

    public static string InstalledFolder => Path.Combine(AppContext.BaseDirectory, "plugins");

    /// <summary>For each id, the method that a plan gets by it, in the order of the ids.</summary>
    public IReadOnlyList<LoadedMethod> Methods => AfterLoading(folder => !folder.IsBuiltInGenerator, () => methods.Chosen);

    public IReadOnlyList<LoadedGenerator> Generators => AfterLoading(_ => true, () => generators.Chosen);

    public PluginSet All => new([.. Methods, .. Generators]);

    /// <summary>Of the plugins tried so far, which is all of them once an id was not found.</summary>
    public IReadOnlyList<PluginFailure> Failures => AfterLoading(_ => false, failures.ToArray);

    /// <summary>What a user should hear before trusting an id: the failures, and each id that several builds claim.</summary>
    public IReadOnlyList<string> Warnings => AfterLoading<string[]>(
        _ => false, () => [.. failures.Select(failure => failure.Message), .. methods.Rivalries, .. generators.Rivalries]);

    /// <param name="extraFolders">Each is a plugin's folder, or a folder of those. A later one takes precedence.</param>
    /// <param name="limit">How long a plugin may take to load, if less than <see cref="PluginLoader.LongestLoad"/>.</param>
    /// <param name="installedFolder">In place of <see cref="InstalledFolder"/>.</param>
    public static PluginCatalog Open(IEnumerable<string> extraFolders, TimeSpan? limit = null, string? installedFolder = null)
    {
        string[] parents = [installedFolder ?? InstalledFolder, .. extraFolders.Select(Existing)];
        return new PluginCatalog([.. parents.SelectMany(PluginFolder.Under)], limit);
    }

    /// <inheritdoc cref="NumericsContext.CompileAhead"/>
    public static void CompileAhead() => NumericsContext.CompileAhead();

    /// <summary>By <c>id</c>, or by <c>id@version</c> to choose among several versions.</summary>
    public LoadedMethod? FindMethod(string name) => Find(methods, name);

    public LoadedGenerator? FindGenerator(string name) => Find(generators, name);

    /// <summary>The plugin with these very files, even if another has taken its ids.</summary>
    public PluginPackage? FindPackage(string hash) =>
        folders.Select(folder => folder.TryRead()).FirstOrDefault(found => found?.Hash == hash);

    private static string Existing(string folder) => Directory.Exists(folder)
        ? Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder))
        : throw RecordException.BadInput($"--plugins names {folder}, which is not a folder.");

    private T? Find<T>(Candidates<T> candidates, string name)
        where T : PluginPart =>
        AfterLoading(folder => folder.IsNamedAfter(name.Split('@')[0]), () => candidates.Find(name))
        ?? AfterLoading(_ => true, () => candidates.Find(name));

    private T AfterLoading<T>(Predicate<PluginFolder> needed, Func<T> read)
    {
        lock (turn)
        {
            Load(needed);
            return read();
        }
    }

    private void Load(Predicate<PluginFolder> needed)
    {
        var batch = waiting.FindAll(needed);
        waiting.RemoveAll(needed);
        var loads = batch.ConvertAll(folder => PluginLoader.LoadAsync(folder, limit));
        for (var i = 0; i < batch.Count; i++)
        {
            try
            {
                var plugin = loads[i].GetAwaiter().GetResult();
                methods.Add(plugin.Methods, batch[i]);
                generators.Add(plugin.Generators, batch[i]);
            }
            catch (AnalysisException fault)
            {
                failures.Add(new PluginFailure(batch[i].Path, fault.Message));
            }
        }
    }
}
