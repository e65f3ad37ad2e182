using System.IO.Compression;
using System.Text;

namespace Crossover.Ledger;

/// <summary>Writes a study as one zip. docs/record-format.md specifies it.</summary>
internal sealed class BundleWriter(ZipArchive zip, CancellationToken cancellation)
{
    private const string ReadMe = """
        This is a Crossover bundle: the whole record of one study.

        IT HOLDS THE DATA FILES THAT THE STUDY READ, WITH THEIR PATIENT-LEVEL ROWS. Share it only as you would share those.

        report.html    the report of the latest closed version, to read in a browser
        events.jsonl   who did what, when and why, as a hash chain
        files/         plans, data, plugins and results, each under its SHA-256
        manifest.json  the hash of each of those

        To check it and compute its results again, without unpacking it:

            crossover replay --bundle FILE

        """;

    /// <summary>One date for every entry, so that the same record gives the same bundle.</summary>
    private static readonly DateTimeOffset NoDate = new(1980, 1, 1, 0, 0, 0, TimeSpan.Zero);

    private readonly List<StoredFile> entries = [];

    /// <param name="destination">An empty stream that can also be read and sought in.</param>
    /// <param name="study">The study.</param>
    /// <param name="files">Where its stored files are.</param>
    /// <param name="report">The report, as HTML.</param>
    /// <param name="cancellation">Stops the writing.</param>
    public static async Task WriteAsync(
        Stream destination, CheckedStudy study, StoredFiles files, string report, CancellationToken cancellation)
    {
        await using (var zip = new ZipArchive(destination, ZipArchiveMode.Create, leaveOpen: true) { Comment = Seal.Blank })
        {
            await new BundleWriter(zip, cancellation).AddAllAsync(study, files, report);
        }

        await Seal.WriteAsync(destination, cancellation);
    }

    private static byte[] Lines(IEnumerable<StudyEvent> events)
    {
        using var lines = new MemoryStream();
        foreach (var happened in events)
        {
            lines.Write(StoredJson.Canonical(happened));
            lines.WriteByte((byte)'\n');
        }

        return lines.ToArray();
    }

    private async Task AddAllAsync(CheckedStudy study, StoredFiles files, string report)
    {
        await AddAsync(Manifest.ReadMeName, Encoding.UTF8.GetBytes(ReadMe.ReplaceLineEndings("\n")));
        await AddAsync(Manifest.ReportName, Encoding.UTF8.GetBytes(report));
        await AddAsync(Manifest.EventsName, Lines(study.Events));
        foreach (var file in study.Files().DistinctBy(file => file.Sha256))
        {
            await AddAsync(Manifest.NameOfFile(file.Sha256), await files.ReadAsync(file.Sha256, file.What, cancellation));
        }

        await AddAsync(Manifest.Name, StoredJson.Canonical(Manifest.Of(study, entries)));
        if (BundleLimits.ExceededBy([.. entries.Select(entry => (entry.Name, entry.Bytes))]) is { } limit)
        {
            throw RecordException.BadInput($"No bundle of '{study.Name}' could be opened, because {limit}. Share a dump of the database.");
        }
    }

    private async Task AddAsync(string name, byte[] content)
    {
        var entry = zip.CreateEntry(name);
        entry.LastWriteTime = NoDate;
        await using var stream = await entry.OpenAsync(cancellation);
        await stream.WriteAsync(content, cancellation);
        entries.Add(new StoredFile(name, Hashes.Of(content), content.Length));
    }
}
