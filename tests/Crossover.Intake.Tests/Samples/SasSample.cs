using System.Text;

namespace Crossover.Intake.Tests;

/// <summary>Writes a .sas7bdat file of one page with four rows, of which the second is marked as deleted.</summary>
internal sealed class SasSample(int word, bool bigEndian, string compression = "")
{
    public static readonly string[] Expected = ["ID|N|WHEN", "Łódź|1.5|1960-01-02", "C||", "D|-3|1959-12-31"];

    private const int PageSize = 2048, RowWidth = 20, Rows = 4;

    public byte[] Write()
    {
        var shift = word - 4;
        var header = New().To(12).Raw(0xC2, 0xEA, 0x81, 0x60).To(32).Raw(word == 8 ? (byte)0x33 : (byte)0x22).To(35)
            .Raw(word == 8 ? (byte)0x33 : (byte)0x22, 0, bigEndian ? (byte)0 : (byte)1).To(70).Raw(60)
            .To(196 + shift).Whole(1024, 4).Whole(PageSize, 4).Whole(1, word).To(1024);
        return header.Raw(Page()).ToArray();
    }

    private byte[] Page()
    {
        var plain = compression.Length == 0;
        var items = Descriptions().Select(bytes => (Bytes: bytes, Storage: 0, Type: 0)).ToList();
        items.AddRange(plain ? [] : RowBytes().Select((row, index) => index == 3 ? (row, 0, 1) : (Pack(row), index == 1 ? 5 : 4, 1)));

        var page = New().To(4 * word).Whole(plain ? 0x280 : 0, 2).Whole(items.Count + (plain ? Rows : 0), 2).Whole(items.Count, 2)
            .Whole(0, 2);
        var offset = PageSize;
        foreach (var (bytes, storage, type) in items)
        {
            page.Whole(offset -= bytes.Length, word).Whole(bytes.Length, word).Whole(storage, 1).Whole(type, 1).Raw(new byte[word - 2]);
        }

        page.To((page.Length + 7) / 8 * 8).Raw(plain ? [.. RowBytes().SelectMany(row => row), 0b0100_0000] : []);
        return page.To(offset).Raw([.. items.AsEnumerable().Reverse().SelectMany(item => item.Bytes)]).ToArray();
    }

    private IEnumerable<byte[]> RowBytes()
    {
        var special = BitConverter.Int64BitsToDouble(unchecked((long)0xFFFFBE0000000000));
        (string, double, double)[] rows = [("Łódź", 1.5, 86_400 + 3600), ("gone", 2, 0), ("C", special, double.NaN), ("D", -3, -1)];
        TextDecoding.AddCodePages();
        return rows.Select(row =>
            New().Text(row.Item1.PadRight(8), 8, Encoding.GetEncoding(1250)).Number(row.Item2, 4).Number(row.Item3).ToArray());
    }

    private IEnumerable<byte[]> Descriptions()
    {
        yield return New().Whole(0xF7F7F7F7, 4).To(5 * word).Whole(RowWidth, word).Whole(Rows, word).Whole(1, word).To(15 * word)
            .Whole(Rows, word).ToArray();
        yield return New().Whole(-3, word).Text(compression, 12).Text("IDNWHENDATETIME").ToArray();
        var names = New().Whole(-1, word).To(word + 8);
        var places = New().Whole(-4, word).To(word + 8);
        foreach (var (at, length, offset, width) in new[] { (12, 2, 0, 8), (14, 1, 8, 4), (15, 4, 12, 8) })
        {
            names.Whole(0, 2).Whole(at, 2).Whole(length, 2).Whole(0, 2);
            places.Whole(offset, word).Whole(width, 4).Whole(0, 2).Whole(offset == 0 ? 2 : 1, 1).Whole(0, 1);
        }

        yield return names.Raw(new byte[word + 4]).ToArray();
        yield return places.Raw(new byte[word + 4]).ToArray();
        foreach (var length in new[] { 0, 0, "DATETIME".Length })
        {
            yield return New().Whole(-1026, word).To((3 * word) + 22).Whole(0, 2).Whole(19, 2).Whole(length, 2).To((3 * word) + 40)
                .ToArray();
        }
    }

    /// <summary>The 20 bytes as literals. The commands that shorten a row have tests of their own.</summary>
    private byte[] Pack(byte[] row) => compression == "SASYZCRL" ? [0x93, .. row] : [0, 0, .. row[..16], 0, 0, .. row[16..]];

    private ByteWriter New() => new(bigEndian);
}
