namespace Crossover.Ledger;

/// <summary>Files on their way into the record, by hash.</summary>
internal sealed class NewFiles
{
    /// <summary>A stored file is held in memory whole, when it is written and when it is read.</summary>
    public const int LargestFile = 1_000_000_000;

    private readonly Dictionary<string, ReadOnlyMemory<byte>> contents = [];

    public IReadOnlyDictionary<string, ReadOnlyMemory<byte>> Contents => contents;

    /// <param name="name">What the file is called.</param>
    /// <param name="content">Its bytes.</param>
    /// <param name="sha256">Their hash, if it is known already.</param>
    public StoredFile Add(string name, ReadOnlyMemory<byte> content, string? sha256 = null)
    {
        if (content.Length > LargestFile)
        {
            throw RecordException.BadInput($"The record cannot store {name}: it has more than {LargestFile:N0} bytes. "
                + "Leave out the columns that no analysis needs.");
        }

        sha256 ??= Hashes.Of(content.Span);
        contents[sha256] = content;
        return new StoredFile(name, sha256, content.Length);
    }
}
