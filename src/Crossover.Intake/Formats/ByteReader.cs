using System.Buffers.Binary;
using System.Text;

namespace Crossover.Intake;

/// <summary>
/// Reads numbers and text at offsets that a binary file itself supplies. Every read is checked here, so a wrong offset or length
/// anywhere in a file is a message and never a crash.
/// </summary>
internal readonly record struct ByteReader(string File, ReadOnlyMemory<byte> Bytes, bool BigEndian)
{
    public int Length => Bytes.Length;

    public ByteReader Slice(long offset, long length) =>
        offset >= 0 && length >= 0 && offset <= Length && length <= Length - offset
            ? this with { Bytes = Bytes.Slice((int)offset, (int)length) }
            : throw Damaged("it ends before the data that it announces");

    public ReadOnlySpan<byte> Span(long offset, long length) => Slice(offset, length).Bytes.Span;

    public byte Byte(long offset) => Span(offset, 1)[0];

    /// <summary>A whole number of 1 to 8 bytes. It is negative only when it has 8 and the first bit is set.</summary>
    public long Unsigned(long offset, int size)
    {
        var (bytes, number) = (Slice(offset, size).Bytes, 0L);
        for (var at = 0; at < size; at++)
        {
            number = (number << 8) | bytes.Span[BigEndian ? at : size - 1 - at];
        }

        return number;
    }

    public double Double(long offset) =>
        BigEndian ? BinaryPrimitives.ReadDoubleBigEndian(Span(offset, 8)) : BinaryPrimitives.ReadDoubleLittleEndian(Span(offset, 8));

    /// <summary>A field of fixed width, up to its first zero byte and without its padding.</summary>
    public ReadOnlySpan<byte> Padded(long offset, long width)
    {
        var field = Span(offset, width);
        return (field.IndexOf((byte)0) is >= 0 and var end ? field[..end] : field).TrimEnd((byte)' ');
    }

    public string Text(long offset, long width, Encoding? encoding = null)
    {
        var field = Padded(offset, width);
        return TextDecoding.Of(field, encoding).GetString(field);
    }

    public bool Has(long offset, ReadOnlySpan<byte> expected) =>
        offset >= 0 && offset <= Length && Bytes.Span[(int)offset..].StartsWith(expected);

    public IntakeException Damaged(string sign) => FileFormats.Damaged(File, sign);
}
