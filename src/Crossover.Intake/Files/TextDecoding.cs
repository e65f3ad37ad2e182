using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Crossover.Intake;

/// <summary>Turns the bytes of a text file, however it was saved, into UTF-8.</summary>
internal static class TextDecoding
{
    private const int Sample = 4096;

    private static readonly Encoding[] Marked =
    [
        Encoding.UTF8, Encoding.UTF32, new UTF32Encoding(bigEndian: true, byteOrderMark: true), Encoding.Unicode, Encoding.BigEndianUnicode,
    ];

    static TextDecoding() => AddCodePages();

    /// <summary>What Excel and SAS write on Western Windows. It includes Latin-1.</summary>
    public static Encoding Western => Encoding.GetEncoding(1252);

    /// <summary>.NET knows only Unicode and Latin-1 until it is told of the rest.</summary>
    public static void AddCodePages() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static Encoding? Named(string name)
    {
        try
        {
            var number = name.StartsWith("cp", StringComparison.OrdinalIgnoreCase) ? name[2..] : name;
            return int.TryParse(number, out var page) && page > 0 ? Encoding.GetEncoding(page)
                : Encoding.GetEncoding(name.Equals("utf8", StringComparison.OrdinalIgnoreCase) ? "utf-8" : name);
        }
        catch (Exception unknown) when (unknown is ArgumentException or NotSupportedException)
        {
            return null;
        }
    }

    /// <summary>A byte-order mark overrules <paramref name="declared"/>, because it is what the last editor wrote.</summary>
    public static (ReadOnlyMemory<byte> Utf8, Encoding From) ToUtf8(byte[] bytes, Encoding? declared)
    {
        var marked = Marked.FirstOrDefault(encoding => bytes.AsSpan().StartsWith(encoding.Preamble));
        var skip = marked?.Preamble.Length ?? 0;
        var from = marked ?? declared ?? Unmarked16(bytes) ?? (Utf8.IsValid(bytes) || IsMostlyUtf8(bytes) ? Encoding.UTF8 : Western);
        return from.CodePage != Encoding.UTF8.CodePage ? (Transcode(bytes, skip, from), from)
            : Utf8.IsValid(bytes) ? (bytes.AsMemory(skip), from)
            : (Mend(bytes.AsSpan(skip)), from);
    }

    /// <summary>The text of a field in a binary file that may declare no encoding.</summary>
    public static Encoding Of(ReadOnlySpan<byte> field, Encoding? declared) => declared ?? (Utf8.IsValid(field) ? Encoding.UTF8 : Western);

    /// <summary>Mostly Latin text in UTF-16 has a zero in every other byte.</summary>
    private static Encoding? Unmarked16(byte[] bytes)
    {
        var pairs = Math.Min(bytes.Length, Sample) / 2;
        int Zeros(int side) => Enumerable.Range(0, pairs).Count(pair => bytes[(2 * pair) + side] == 0);
        var (even, odd) = (Zeros(0), Zeros(1));
        return odd > pairs / 2 && even <= odd / 20 ? Encoding.Unicode
            : even > pairs / 2 && odd <= even / 20 ? Encoding.BigEndianUnicode : null;
    }

    /// <summary>Text in a code page almost never happens to be valid UTF-8, so a file with more of that than not is UTF-8.</summary>
    private static bool IsMostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var lead = 0;
        while (bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var at)
        {
            lead += Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == OperationStatus.Done ? 1 : -1;
            bytes = bytes[(at + length)..];
        }

        return lead >= 0;
    }

    /// <summary>Rows added to a UTF-8 file by an older program are in Windows-1252, and their labels must match the others'.</summary>
    private static ReadOnlyMemory<byte> Mend(ReadOnlySpan<byte> bytes)
    {
        var mended = new MemoryStream(bytes.Length + (bytes.Length / 16));
        while (bytes.IndexOfAnyExceptInRange((byte)0, (byte)127) is >= 0 and var at)
        {
            var isValid = Rune.DecodeFromUtf8(bytes[at..], out _, out var length) == OperationStatus.Done;
            mended.Write(bytes[..at]);
            mended.Write(isValid ? bytes.Slice(at, length) : Encoding.Convert(Western, Encoding.UTF8, bytes.Slice(at, length).ToArray()));
            bytes = bytes[(at + length)..];
        }

        mended.Write(bytes);
        return mended.GetBuffer().AsMemory(0, (int)mended.Length);
    }

    private static ReadOnlyMemory<byte> Transcode(byte[] bytes, int skip, Encoding from)
    {
        using var source = Encoding.CreateTranscodingStream(new MemoryStream(bytes, skip, bytes.Length - skip), from, Encoding.UTF8);
        var target = new MemoryStream(from.IsSingleByte ? bytes.Length + (bytes.Length / 16) : (bytes.Length / 2) + (bytes.Length / 32));
        source.CopyTo(target);
        return target.GetBuffer().AsMemory(0, (int)target.Length);
    }
}
