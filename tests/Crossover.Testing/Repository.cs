using System.Reflection;

namespace Crossover.Testing;

/// <summary>The checkout that the tests were built from.</summary>
public static class Repository
{
    private static readonly Assembly Built = typeof(Repository).Assembly;

    public static string Root { get; } =
        Built.GetCustomAttributes<AssemblyMetadataAttribute>().Single(a => a.Key == "RepositoryRoot").Value;

    /// <summary>Debug or Release.</summary>
    public static string Configuration { get; } = Built.GetCustomAttribute<AssemblyConfigurationAttribute>().Configuration;

    /// <summary>The product's own plugins, for a test project that references the command's.</summary>
    public static string BuiltPlugins => System.IO.Path.Combine(OutputOf("Crossover.Cli"), "plugins");

    public static string Path(params string[] parts) => System.IO.Path.GetFullPath(System.IO.Path.Combine([Root, .. parts]));

    public static string OutputOf(string project) => Path("artifacts", "bin", project, Configuration.ToLowerInvariant());
}
