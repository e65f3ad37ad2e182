using System.Text;

namespace Crossover.Intake;

/// <summary>The first bytes of a .sas7bdat file: its word size, byte order and encoding, and where its pages are.</summary>
internal sealed class SasHeader
{
    private const byte Wide = 0x33;

    /// <summary>SAS's numbers for encodings, with the Windows code page of each.</summary>
    private static readonly Dictionary<int, int> CodePages = new (int Sas, int Windows)[]
    {
        (20, 65001), (29, 1252), (30, 28592), (31, 28593), (32, 28594), (33, 28595), (34, 28596), (35, 28597), (36, 28598), (37, 28599),
        (39, 874), (40, 28605), (41, 437), (42, 850), (43, 852), (44, 857), (45, 858), (46, 862), (47, 864), (48, 865), (49, 866),
        (50, 869), (51, 874), (55, 720), (56, 737), (57, 775), (58, 860), (59, 863), (60, 1250), (61, 1251), (62, 1252), (63, 1253),
        (64, 1254), (65, 1255), (66, 1256), (67, 1257), (68, 1258), (69, 10000), (118, 950), (123, 950), (125, 54936), (126, 936),
        (134, 51932), (136, 949), (138, 932), (140, 51949), (141, 949), (142, 949), (205, 54936), (242, 28603), (248, 932),
    }.ToDictionary();

    private readonly ByteReader pages;
    private readonly long pageSize;

    public SasHeader(byte[] bytes, TableSource source)
    {
        var file = new ByteReader(source.File, bytes, BigEndian: false);
        file = file with { BigEndian = file.Byte(37) == 0 };
        Word = file.Byte(32) == Wide ? 8 : 4;
        var shift = file.Byte(35) == Wide ? 4 : 0;
        Encoding = source.Encoding ?? (CodePages.TryGetValue(file.Byte(70), out var page) ? TextDecoding.Named($"cp{page}") : null);
        pageSize = file.Unsigned(200 + shift, 4);
        PageCount = file.Unsigned(204 + shift, Word);
        FromStatTransfer = file.Text(216 + shift + Word - 4, 8) is "8.0000M0" or "9.0000M0";
        pages = pageSize >= 256 && PageCount is > 0 and < int.MaxValue / 2
            ? file.Slice(file.Unsigned(196 + shift, 4), pageSize * PageCount)
            : throw file.Damaged("its header gives no valid size and number of pages");
    }

    /// <summary>The bytes in an offset or a count: 4 or 8.</summary>
    public int Word { get; }

    /// <summary>Null when the file declares none, or plain ASCII.</summary>
    public Encoding? Encoding { get; }

    public long PageCount { get; }

    /// <summary>That program does not always align rows as SAS does.</summary>
    public bool FromStatTransfer { get; }

    /// <summary>The last byte of the signature, left out here, tells a data set from a catalogue of formats.</summary>
    private static ReadOnlySpan<byte> Signature => [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0xC2, 0xEA, 0x81];

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Signature);

    public static bool IsCatalogue(ReadOnlySpan<byte> bytes) => bytes[Signature.Length..] is [0x63, ..];

    public SasPage Page(long index) => new(pages.Slice(index * pageSize, pageSize), this);
}
