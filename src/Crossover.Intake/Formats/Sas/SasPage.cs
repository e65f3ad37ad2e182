namespace Crossover.Intake;

/// <summary>One page of a .sas7bdat file. It holds subheaders (descriptions, or compressed rows), plain rows, or both.</summary>
internal readonly struct SasPage(ByteReader bytes, SasHeader header)
{
    private const int KindBits = 0x0F00, DataKind = 0x0100, MixedKind = 0x0200;
    private const int HasDeletedRows = 0x0080, IsIndex = 0x9000;

    private int Word => header.Word;

    private long Type => bytes.Unsigned(4 * Word, 2);

    private long BlockCount => bytes.Unsigned((4 * Word) + 2, 2);

    private long SubheaderCount => (Type & KindBits) == DataKind ? 0 : bytes.Unsigned((4 * Word) + 4, 2);

    private long PointersEnd => (4 * Word) + 8 + (SubheaderCount * 3 * Word);

    private bool IsSkipped => (Type & IsIndex) != 0;

    /// <summary>
    /// What each of the page's pointers points to, without those that mark a deleted row or the old place of a moved one.
    /// </summary>
    public IEnumerable<SasSubheader> Subheaders()
    {
        for (var index = 0; !IsSkipped && index < SubheaderCount; index++)
        {
            var pointer = bytes.Slice((4 * Word) + 8 + (index * 3 * Word), 3 * Word);
            var (length, storage) = (pointer.Unsigned(Word, Word), (SasStorage)pointer.Byte(2 * Word));
            if (length != 0 && Enum.IsDefined(storage))
            {
                yield return new SasSubheader(bytes.Slice(pointer.Unsigned(0, Word), length), storage,
                    MayBeRow: pointer.Byte((2 * Word) + 1) == 1);
            }
        }
    }

    /// <summary>The uncompressed rows that follow the pointers, each with whether it is marked as deleted.</summary>
    /// <param name="width">The bytes in a row.</param>
    /// <param name="mostMixed">How many rows fit on a page that also has subheaders.</param>
    public IEnumerable<(ByteReader Row, bool Deleted)> Rows(long width, long mostMixed)
    {
        var count = IsSkipped ? 0 : (Type & KindBits) switch { DataKind => BlockCount, MixedKind => mostMixed, _ => 0 };
        if (count <= 0)
        {
            yield break;
        }

        var start = PointersEnd + (PointersEnd % 8 == 4 && (!header.FromStatTransfer || bytes.Padded(PointersEnd, 4).IsEmpty) ? 4 : 0);

        // One bit a row, the first row's highest, at a distance behind the rows that the page's header gives.
        long? marks = (Type & HasDeletedRows) == 0
            ? null
            : start + ((BlockCount - SubheaderCount) * width) + bytes.Unsigned(3 * Word, Word);
        for (var row = 0; row < count; row++)
        {
            var deleted = marks is { } first && (bytes.Byte(first + (row / 8)) & (0x80 >> (row % 8))) != 0;
            yield return (bytes.Slice(start + (row * width), width), deleted);
        }
    }
}

/// <summary>A description of the data set or, in a compressed one, a row.</summary>
internal readonly record struct SasSubheader(ByteReader Bytes, SasStorage Storage, bool MayBeRow);

/// <summary>The kinds of pointer that lead to something live. A row is moved when an edit makes it too long for its page.</summary>
internal enum SasStorage : byte
{
    Plain = 0,
    MovedPlain = 2,
    Compressed = 4,
    MovedCompressed = 6,
}
