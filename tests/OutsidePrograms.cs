namespace Crossover.Testing;

/// <summary>
/// A test that checks our output with other programs. It is skipped where one is not on the PATH, so that the SDK alone can run the
/// rest. CI installs them all, and counts a skipped test as failed.
/// </summary>
internal sealed class FactWithAttribute : FactAttribute
{
    public FactWithAttribute(params string[] programs) => Skip = Lacking(programs);

    public static string? Lacking(string[] programs)
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        var extension = OperatingSystem.IsWindows() ? ".exe" : "";
        var missing = programs.FirstOrDefault(name => !folders.Any(folder => File.Exists(Path.Combine(folder, name + extension))));
        return missing is null ? null : $"{missing} is not installed.";
    }
}

/// <summary>As <see cref="FactWithAttribute"/>, for a theory.</summary>
internal sealed class TheoryWithAttribute : TheoryAttribute
{
    public TheoryWithAttribute(params string[] programs) => Skip = FactWithAttribute.Lacking(programs);
}
