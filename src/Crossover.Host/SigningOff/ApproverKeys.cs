using System.Security.Cryptography;
using Crossover.Ledger;

namespace Crossover.Host.SigningOff;

/// <summary>Reads approvers' keys from PEM text, as OpenSSL writes them.</summary>
internal static class ApproverKeys
{
    public const string PassphraseVariable = "CROSSOVER_KEY_PASSPHRASE";

    private const int ShortestRsa = 2048;
    private const string HowToMake = "Make one with: openssl genpkey -algorithm EC -pkeyopt ec_paramgen_curve:P-256 -out approver.pem";

    /// <param name="pem">The file's text.</param>
    /// <param name="name">What to call the file in a message.</param>
    /// <param name="passphrase">For an encrypted key.</param>
    public static AsymmetricAlgorithm Private(string pem, string name, string? passphrase)
    {
        var isEncrypted = pem.Contains("BEGIN ENCRYPTED PRIVATE KEY", StringComparison.Ordinal);
        var key = !pem.Contains("PRIVATE KEY-----", StringComparison.Ordinal) ? null
            : isEncrypted ? Read(candidate => candidate.ImportFromEncryptedPem(pem, passphrase ?? ""))
            : Read(candidate => candidate.ImportFromPem(pem));
        return key switch
        {
            null when isEncrypted =>
                throw RecordException.BadInput($"The key {name} could not be decrypted. Put its passphrase in {PassphraseVariable}."),
            null => throw RecordException.BadInput($"{name} is not an ECDSA or RSA private key in PEM form. {HowToMake}"),
            RSA { KeySize: < ShortestRsa } =>
                throw RecordException.BadInput($"The RSA key {name} has fewer than {ShortestRsa} bits. {HowToMake}"),
            _ => key,
        };
    }

    /// <summary>The hash by which sign-offs name this public key.</summary>
    public static string HashOfPublic(string pem, string name)
    {
        using var key = Read(candidate => candidate.ImportFromPem(pem)) ?? throw RecordException.BadInput(
            $"{name} is not an ECDSA or RSA public key in PEM form. The approver gets it with: openssl pkey -in approver.pem -pubout");
        return Hashes.Of(key.ExportSubjectPublicKeyInfo());
    }

    private static AsymmetricAlgorithm? Read(Action<AsymmetricAlgorithm> import) =>
        Try(ECDsa.Create(), import) ?? Try(RSA.Create(), import);

    private static AsymmetricAlgorithm? Try(AsymmetricAlgorithm key, Action<AsymmetricAlgorithm> import)
    {
        try
        {
            import(key);
            return key;
        }
        catch (Exception otherKind) when (otherKind is ArgumentException or CryptographicException or PlatformNotSupportedException)
        {
            key.Dispose();
            return null;
        }
    }
}
