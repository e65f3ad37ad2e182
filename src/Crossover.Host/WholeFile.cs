namespace Crossover.Host;

/// <summary>Writes a file so that a reader, or a crash, finds the old one or the new one and never a part.</summary>
internal static class WholeFile
{
    public static async Task WriteAsync(string path, Func<FileStream, Task> write)
    {
        var draft = Path.Combine(Path.GetDirectoryName(path)!, $".{Guid.NewGuid():N}.tmp");
        try
        {
            await using (var file = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                await write(file);
            }

            File.Move(draft, path, overwrite: true);
        }
        finally
        {
            File.Delete(draft);
        }
    }
}
