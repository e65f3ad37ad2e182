namespace Crossover.Testing;

/// <summary>A file of promises, one a line. A line that is gone is a broken promise, and a new one must be added on purpose.</summary>
public static class Snapshot
{
    /// <summary>Whether CROSSOVER_UPDATE asks for this kind of committed file to be written.</summary>
    public static bool IsUpdating(string what) => Environment.GetEnvironmentVariable("CROSSOVER_UPDATE") == what;

    public static void Match(string path, IEnumerable<string> lines)
    {
        var (promised, found) = (File.Exists(path) ? File.ReadAllLines(path) : [], lines.Distinct().ToList());
        if (promised.Except(found).ToList() is { Count: > 0 } gone)
        {
            throw new InvalidOperationException($"{path} promises these, which are gone or changed:\n{string.Join('\n', gone)}");
        }

        if (found.Except(promised).ToList() is { Count: > 0 } added && !IsUpdating("snapshots"))
        {
            throw new InvalidOperationException(
                $"These are not in {path}. To promise them, run the test with CROSSOVER_UPDATE=snapshots.\n{string.Join('\n', added)}");
        }

        if (IsUpdating("snapshots"))
        {
            File.WriteAllText(path, string.Concat(found.Select(line => line + "\n")));
        }
    }
}
