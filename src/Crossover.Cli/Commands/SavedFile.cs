using Crossover.Cli.Output;
using Crossover.Host;
using Crossover.Host.Reporting;
using Crossover.Ledger;

namespace Crossover.Cli.Commands;

/// <summary>Saves what <c>report</c> and <c>export</c> make.</summary>
internal static class SavedFile
{
    /// <summary>Writes it whole, at <paramref name="given"/> or else under its own name here, and returns the full path.</summary>
    public static async Task<string> SaveAsync(this MadeFile file, string? given, Terminal terminal)
    {
        var path = NamedFile.ToWrite(given ?? file.Name);
        if (File.Exists(path) && IsSource(path, file.Version.Data?.Files ?? []))
        {
            throw RecordException.BadInput(
                $"'{given ?? file.Name}' is one of the study's data files, so it is not replaced. Name another file.");
        }

        await WholeFile.WriteAsync(path, stream => stream.WriteAsync(file.Content).AsTask());
        foreach (var remark in file.Remarks)
        {
            terminal.Warning(PlainText.OneLine(remark));
        }

        return path;
    }

    // Data come as .csv and .xlsx too. The name catches a file that has been edited since it was recorded.
    private static bool IsSource(string path, IEnumerable<ImportedFile> sources) => sources.Any(source =>
        Path.GetFileName(source.Name).Equals(Path.GetFileName(path), StringComparison.OrdinalIgnoreCase)
        || (source.Bytes == new FileInfo(path).Length && source.Sha256 == Hashes.Of(File.ReadAllBytes(path))));
}
