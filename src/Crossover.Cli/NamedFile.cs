using Crossover.Ledger;

namespace Crossover.Cli;

/// <summary>A file that an argument names. If it is not there, the command is wrong; the disk has not failed.</summary>
internal static class NamedFile
{
    /// <param name="path">As the user gave it.</param>
    /// <param name="what">What the file should be, for the message.</param>
    public static FileStream Open(string path, string what)
    {
        try
        {
            var file = File.Exists(path) ? File.OpenRead(path) : throw RecordException.BadInput($"There is no file '{path}'. Check the {what}'s name.");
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
}
