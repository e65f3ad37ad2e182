namespace Crossover.Testing;

/// <summary>A new folder that only this user can enter, deleted with all in it on disposal.</summary>
public sealed class TempFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory("crossover-test-").FullName;

    /// <summary>The full path of a name in the folder.</summary>
    public string this[string name] => System.IO.Path.GetFullPath(name, Path);

    /// <summary>Writes a file, making its folders, and gives its full path.</summary>
    public string Write(string name, string text)
    {
        File.WriteAllText(Prepare(name), text);
        return this[name];
    }

    /// <summary>Copies all that is in <paramref name="source"/> into the folder <paramref name="name"/>, and gives its full path.</summary>
    public string CopyFrom(string source, string name = ".")
    {
        foreach (var file in Directory.EnumerateFiles(source, "*", SearchOption.AllDirectories))
        {
            File.Copy(file, Prepare(System.IO.Path.Combine(name, System.IO.Path.GetRelativePath(source, file))), overwrite: true);
        }

        return this[name];
    }

    public void Dispose()
    {
        try
        {
            Directory.Delete(Path, recursive: true);
        }
        catch (IOException)
        {
            // A process that a test killed may still be closing its files. That is no failure of the test.
        }
    }

    private string Prepare(string name)
    {
        Directory.CreateDirectory(System.IO.Path.GetDirectoryName(this[name]));
        return this[name];
    }
}
