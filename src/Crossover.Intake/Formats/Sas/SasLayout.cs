namespace Crossover.Intake;

/// <summary>What the subheaders of a .sas7bdat file say of its rows and columns.</summary>
internal sealed class SasLayout
{
    private const uint RowSize = 0xF7F7F7F7, ColumnSize = 0xF6F6F6F6, Counts = 0xFFFFFC00, Texts = 0xFFFFFFFD, Names = 0xFFFFFFFF;
    private const uint Attributes = 0xFFFFFFFC, Format = 0xFFFFFBFE, ColumnList = 0xFFFFFFFE;

    private readonly SasHeader header;
    private readonly int word;
    private readonly List<ByteReader> texts = [];

    /// <summary>Each of these is six bytes that point into <see cref="texts"/>, which may come later in the file.</summary>
    private readonly List<ByteReader> names = [];
    private readonly List<(ByteReader Format, ByteReader Label)> formats = [];
    private readonly List<(long Offset, long Width, bool IsNumber)> places = [];

    public SasLayout(SasHeader header, string file)
    {
        (this.header, word) = (header, header.Word);
        for (var page = 0L; page < header.PageCount; page++)
        {
            foreach (var subheader in header.Page(page).Subheaders().Where(IsDescription))
            {
                Read(subheader.Bytes);
                DataTable.CheckSize(file, 0, Math.Max(names.Count, Math.Max(places.Count, formats.Count)));
            }
        }

        if (RowWidth <= 0 || RowWidth > int.MaxValue / 2 || StoredRows < 0 || names.Count == 0 || names.Count != places.Count
            || texts.Count == 0)
        {
            throw FileFormats.Damaged(file, "its description of the columns is not whole");
        }

        Variables = [.. places.Select((place, index) => Variable(place, index, file))];
        var first = texts[0].Bytes.Span;
        Compression = first.IndexOf("SASYZCR2"u8) >= 0 ? "RDC" : first.IndexOf("SASYZCRL"u8) >= 0 ? "RLE" : null;
    }

    public IReadOnlyList<SasVariable> Variables { get; }

    public string? Compression { get; }

    public long RowWidth { get; private set; }

    /// <summary>The rows, with those marked as deleted.</summary>
    public long StoredRows { get; private set; }

    public long DeletedRows { get; private set; }

    public long RowsOnMixedPage { get; private set; }

    /// <summary>A row that compression would not shorten is stored as it is, so only its first bytes tell it from a description.</summary>
    public bool IsDescription(SasSubheader subheader) =>
        subheader.Storage == SasStorage.Plain
        && (!subheader.MayBeRow || subheader.Bytes.Length != RowWidth
            || Signature(subheader.Bytes) is Counts or Texts or Names or Attributes or Format or ColumnList or RowSize or ColumnSize);

    private uint Signature(ByteReader bytes)
    {
        if (bytes.Length < word)
        {
            return 0;
        }

        // In a 64-bit file, big-endian, the signature is in the last four bytes of the word, unless it is one of the two sizes.
        var (first, last) = ((uint)bytes.Unsigned(0, 4), (uint)bytes.Unsigned(word - 4, 4));
        var (low, high) = bytes.BigEndian ? (last, first) : (first, last);
        return first is RowSize or ColumnSize ? first
            : word == 4 || high == uint.MaxValue || low is RowSize or ColumnSize ? low
            : 0;
    }

    private void Read(ByteReader bytes)
    {
        var entries = bytes.Length - (2 * word) - 12;
        switch (Signature(bytes))
        {
            case RowSize:
                (RowWidth, StoredRows) = (bytes.Unsigned(5 * word, word), bytes.Unsigned(6 * word, word));
                (DeletedRows, RowsOnMixedPage) = (bytes.Unsigned(7 * word, word), bytes.Unsigned(15 * word, word));
                break;
            case Texts:
                texts.Add(bytes.Slice(word, bytes.Length - word));
                break;
            case Names:
                names.AddRange(Enumerable.Range(0, Math.Max(0, entries / 8)).Select(index => bytes.Slice(word + 8 + (8 * index), 6)));
                break;
            case Attributes:
                places.AddRange(Enumerable.Range(0, Math.Max(0, entries / (word + 8)))
                    .Select(index => bytes.Slice((index + 1) * (word + 8), word + 8))
                    .Select(entry => (entry.Unsigned(0, word), entry.Unsigned(word, 4), entry.Byte(word + 6) == 1)));
                break;
            case Format:
                formats.Add((bytes.Slice((3 * word) + 22, 6), bytes.Slice((3 * word) + 28, 6)));
                break;
        }
    }

    private SasVariable Variable((long Offset, long Width, bool IsNumber) place, int index, string file)
    {
        var name = Text(names[index]);
        var (format, label) = index < formats.Count ? (Text(formats[index].Format), Text(formats[index].Label)) : ("", "");
        return place.Offset >= 0 && place.Offset <= RowWidth - place.Width && (!place.IsNumber || place.Width is >= 2 and <= 8)
            ? new SasVariable(name, label, format, place.IsNumber, place.Offset, place.Width)
            : throw FileFormats.Damaged(file, $"the variable {Wording.Quote(name)} does not fit in a row");
    }

    private string Text(ByteReader reference)
    {
        var (block, offset, length) = (reference.Unsigned(0, 2), reference.Unsigned(2, 2), reference.Unsigned(4, 2));
        return length == 0 ? ""
            : block < texts.Count ? texts[(int)block].Text(offset, length, header.Encoding)
            : throw reference.Damaged("a name points outside its text");
    }
}
