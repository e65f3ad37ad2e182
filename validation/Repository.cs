using System.Reflection;

namespace Crossover.Validation;

internal static class Repository
{
    private static readonly string Root = typeof(Repository).Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .Single(metadata => metadata.Key == "RepositoryRoot").Value!;

    public static string Path(string name) => System.IO.Path.GetFullPath(name, Root);

    /// <summary>The rows of a table of a paper, each by the names of its columns.</summary>
    public static List<Dictionary<string, string>> Published(string table)
    {
        var lines = File.ReadAllLines(Path($"validation/published/{table}.csv")).Select(line => line.Split(',')).ToList();
        return [.. lines.Skip(1).Select(fields => lines[0].Zip(fields).ToDictionary())];
    }
}
