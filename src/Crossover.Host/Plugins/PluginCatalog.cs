using Crossover.Contracts;
using Crossover.Ledger;

namespace Crossover.Host.Plugins;

/// <summary>A folder that should hold a plugin, and why it could not be loaded.</summary>
internal sealed record PluginFailure(string Folder, string Reason)
{
    public string Name => Path.GetFileName(Folder);

    public string Message => $"The plugin in {Folder} could not be loaded: {Reason}";
}

/// <summary>The plugins that are installed beside the command, and those in the folders that the user named.</summary>
internal sealed class PluginCatalog
{
    private readonly List<PluginPackage> packages = [];
    private readonly List<PluginFailure> failures = [];
    private readonly Candidates<LoadedMethod> methods = new("method");
    private readonly Candidates<LoadedGenerator> generators = new("generator");

    public static string InstalledFolder => Path.Combine(AppContext.BaseDirectory, "plugins");

    /// <summary>For each id, the method that a plan gets by it, in the order of the ids.</summary>
    public IReadOnlyList<LoadedMethod> Methods => methods.Chosen;

    public IReadOnlyList<LoadedGenerator> Generators => generators.Chosen;

    public IReadOnlyList<PluginFailure> Failures => failures;

    /// <summary>What a user should hear before trusting an id: the failures, and each id that several builds claim.</summary>
    public IReadOnlyList<string> Warnings => [.. failures.Select(failure => failure.Message), .. methods.Rivalries, .. generators.Rivalries];

    /// <param name="extraFolders">Each is a plugin's folder, or a folder of those. A later one takes precedence.</param>
    /// <param name="limit">How long a plugin may take to load, if less than <see cref="PluginLoader.LongestLoad"/>.</param>
    /// <param name="installedFolder">In place of <see cref="InstalledFolder"/>.</param>
    public static PluginCatalog Open(IEnumerable<string> extraFolders, TimeSpan? limit = null, string? installedFolder = null)
    {
        var installed = installedFolder ?? InstalledFolder;
        List<string>[] tiers = [Directory.Exists(installed) ? PluginsIn(installed) : [], .. extraFolders.Select(PluginsInNamed)];
        var loads = tiers
            .SelectMany((folders, tier) => folders.Select(folder =>
                new Load(folder, tier, PluginLoader.LoadAsync(() => PluginPackage.FromFolder(folder), limit))))
            .ToList();

        var catalog = new PluginCatalog();
        loads.ForEach(catalog.Add);
        return catalog;
    }

    /// <summary>By <c>id</c>, or by <c>id@version</c> to choose among several versions.</summary>
    public LoadedMethod? FindMethod(string name) => methods.Find(name);

    public LoadedGenerator? FindGenerator(string name) => generators.Find(name);

    /// <summary>Every version of the method or generator with this id, the chosen one first.</summary>
    public IEnumerable<PluginPart> VersionsOf(string id) => methods.VersionsOf(id).Concat<PluginPart>(generators.VersionsOf(id));

    /// <summary>The plugin with these very files, even if another has taken its ids.</summary>
    public PluginPackage? FindPackage(string hash) => packages.Find(package => package.Hash == hash);

    private static List<string> PluginsInNamed(string folder) => Directory.Exists(folder)
        ? PluginsIn(Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder)))
        : throw RecordException.BadInput($"--plugins names {folder}, which is not a folder.");

    private static List<string> PluginsIn(string folder) =>
        [.. Directory.GetDirectories(folder).Order(StringComparer.Ordinal).Prepend(folder).Where(HasAssemblies)];

    private static bool HasAssemblies(string folder)
    {
        try
        {
            return PluginPackage.AssembliesIn(folder).Any();
        }
        catch (UnauthorizedAccessException)
        {
            // Loading it will fail in the same way, and say so.
            return true;
        }
    }

    private void Add(Load load)
    {
        try
        {
            var plugin = load.Plugin.GetAwaiter().GetResult();
            packages.Add(plugin.Package);
            methods.Add(plugin.Methods, load.Folder, load.Tier);
            generators.Add(plugin.Generators, load.Folder, load.Tier);
        }
        catch (AnalysisException fault)
        {
            failures.Add(new PluginFailure(load.Folder, fault.Message));
        }
    }

    private sealed record Load(string Folder, int Tier, Task<LoadedPlugin> Plugin);
}
