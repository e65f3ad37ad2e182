using Crossover.Ledger;

namespace Crossover.Cli;

/// <summary>A file that an argument names. If it is not there, the command is wrong; the disk has not failed.</summary>
internal static class NamedFile
{
    private const int LongestText = 1_000_000;

    /// <param name="path">As the user gave it.</param>
    /// <param name="what">What the file should be, for the message.</param>
    public static FileStream Open(string path, string what)
    {
        try
        {
            var file = File.Exists(path)
                ? File.OpenRead(path)
                : throw RecordException.BadInput($"There is no file '{path}'. Check the {what}'s name.");
            if (file.CanSeek)
            {
                return file;
            }

            file.Dispose();
            throw RecordException.BadInput($"'{path}' is a pipe or a device. Save the {what} as a file.");
        }
        catch (UnauthorizedAccessException)
        {
            throw RecordException.BadInput($"You may not read the {what} '{path}'. Check its permissions.");
        }
    }

    /// <summary>The text of a small file, such as a key.</summary>
    public static string ReadText(string path, string what)
    {
        using var text = new StreamReader(Open(path, what));
        return text.BaseStream.Length <= LongestText
            ? text.ReadToEnd()
            : throw RecordException.BadInput($"'{path}' is too large to be a {what}.");
    }

    /// <summary>The full path of a file to write, in a folder that exists.</summary>
    public static string ToWrite(string given)
    {
        var path = string.IsNullOrWhiteSpace(given)
            ? throw RecordException.BadInput("The name of the file to write is empty.")
            : Path.GetFullPath(given);
        return Directory.Exists(path) ? throw RecordException.BadInput($"'{given}' is a folder. Name a file in it.")
            : Directory.Exists(Path.GetDirectoryName(path)) ? path
            : throw RecordException.BadInput($"There is no folder {Path.GetDirectoryName(path)}. Make it, or name another file.");
    }
}
