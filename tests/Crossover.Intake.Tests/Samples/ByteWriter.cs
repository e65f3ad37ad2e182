using System.Text;

namespace Crossover.Intake.Tests;

/// <summary>Builds the bytes of a sample file.</summary>
internal sealed class ByteWriter(bool bigEndian)
{
    private readonly List<byte> bytes = [];

    public int Length => bytes.Count;

    public ByteWriter Whole(long number, int size) =>
        Raw([.. Enumerable.Range(0, size).Select(at => (byte)(number >> (8 * (bigEndian ? size - 1 - at : at))))]);

    public ByteWriter Number(double number, int size = 8) => Whole(BitConverter.DoubleToInt64Bits(number) >> (8 * (8 - size)), size);

    public ByteWriter Text(string text, int width = 0, Encoding encoding = null) =>
        Pad(Length + width, [.. (encoding ?? Encoding.UTF8).GetBytes(text)]);

    public ByteWriter Raw(params byte[] more)
    {
        bytes.AddRange(more);
        return this;
    }

    /// <summary>Adds zeros up to an offset.</summary>
    public ByteWriter To(int offset) => Pad(offset, []);

    public byte[] ToArray() => [.. bytes];

    private ByteWriter Pad(int offset, byte[] first) => Raw(first).Raw(new byte[Math.Max(0, offset - Length)]);
}
