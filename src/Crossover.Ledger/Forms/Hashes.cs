using System.Security.Cryptography;

namespace Crossover.Ledger;

/// <summary>Every hash in the record is a SHA-256, in lower-case hexadecimal.</summary>
internal static class Hashes
{
    public const int Length = 64;

    public static string Of(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes));

    public static bool IsHash(string text) => text.Length == Length && text.All(char.IsAsciiHexDigitLower);

    /// <summary>Enough of a hash for a person to tell two apart.</summary>
    public static string Short(string hash) => hash[..Math.Min(hash.Length, 12)];

    /// <summary>A hash as a user typed it after <paramref name="option"/>.</summary>
    public static string Parse(string text, string option) => text.Trim().ToLowerInvariant() is var hash && IsHash(hash)
        ? hash
        : throw RecordException.BadInput($"{option} takes a whole SHA-256 hash, {Length} hexadecimal digits. '{text}' is not one.");
}
