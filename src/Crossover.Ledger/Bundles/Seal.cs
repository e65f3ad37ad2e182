using System.Security.Cryptography;
using System.Text;

namespace Crossover.Ledger;

/// <summary>
/// The zip's comment, which ends the file with the hash of every byte before that hash. The manifest covers what the entries say; this
/// also covers the zip's own bytes, which no entry's hash does.
/// </summary>
internal static class Seal
{
    private const string Label = "crossover-bundle sha256:";
    private const int EndRecordBytes = 22;

    /// <summary>A comment of the right length, for <see cref="WriteAsync"/> to fill in.</summary>
    public static string Blank { get; } = Label + HashChain.Origin;

    public static async Task WriteAsync(Stream zip, CancellationToken cancellation) =>
        await zip.WriteAsync(Encoding.ASCII.GetBytes(await HashAsync(zip, cancellation)), cancellation);

    /// <summary>Whether the file ends in a seal, whole or broken.</summary>
    public static bool IsOn(Stream zip) => Tail(zip, Blank.Length).StartsWith(Label, StringComparison.Ordinal);

    /// <summary>A bundle that was unpacked and zipped again has no comment at all, and then stands on its manifest alone.</summary>
    public static async Task<bool> HoldsAsync(Stream zip, CancellationToken cancellation) => IsOn(zip)
        ? Tail(zip, Hashes.Length) == await HashAsync(zip, cancellation)
        : Tail(zip, EndRecordBytes) is ['P', 'K', '\x05', '\x06', .., '\0', '\0'];

    private static string Tail(Stream zip, int length)
    {
        var tail = new byte[Math.Min(length, zip.Length)];
        zip.Seek(-tail.Length, SeekOrigin.End);
        zip.ReadExactly(tail);
        return Encoding.Latin1.GetString(tail);
    }

    /// <summary>Leaves the stream where the hash belongs.</summary>
    private static async Task<string> HashAsync(Stream zip, CancellationToken cancellation)
    {
        using var hash = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        zip.Position = 0;
        for (var left = zip.Length - Hashes.Length; left > 0; left -= buffer.Length)
        {
            var part = buffer.AsMemory(0, (int)Math.Min(left, buffer.Length));
            await zip.ReadExactlyAsync(part, cancellation);
            hash.AppendData(part.Span);
        }

        return Convert.ToHexStringLower(hash.GetHashAndReset());
    }
}
