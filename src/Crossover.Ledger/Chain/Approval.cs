using System.Security.Cryptography;

namespace Crossover.Ledger;

/// <summary>What an approver signs, as canonical JSON. The head ties it to every event up to the version's close.</summary>
internal sealed record Approval(string Study, int Version, string Head, string By, string Why)
{
    private const string Ecdsa = "ecdsa-sha256";
    private const string Rsa = "rsa-pkcs1-sha256";

    /// <summary>Keeps a signature that the same key made for another purpose from passing as an approval.</summary>
    public string Purpose { get; init; } = "crossover-sign-off";

    /// <summary>Refuses a sign-off that is not of the version with this head, or whose signature does not hold.</summary>
    public static void Check(VersionSignedOff signOff, string? head)
    {
        var stamp = signOff.Stamp;
        var which = $"Event {stamp.Number} of the study '{stamp.Study}', the sign-off of version {signOff.Version},";
        if (signOff.Head != head)
        {
            throw RecordException.Altered($"{which} approves another head than that version has: the version was rewritten.");
        }

        var approval = new Approval(stamp.Study, signOff.Version, signOff.Head, stamp.Act.By, signOff.Why);
        if (signOff.Signature is { } signature && !approval.IsSignedWith(signature))
        {
            throw RecordException.Altered($"{which} has a signature that does not fit it.");
        }
    }

    public Signature SignWith(AsymmetricAlgorithm key)
    {
        var (statement, publicKey) = (StoredJson.Canonical(this), key.ExportSubjectPublicKeyInfo());
        var (algorithm, value) = key switch
        {
            ECDsa curve => (Ecdsa, curve.SignData(statement, HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence)),
            RSA rsa => (Rsa, rsa.SignData(statement, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1)),
            _ => throw new ArgumentException("Only ECDSA and RSA keys can sign.", nameof(key)),
        };
        return new Signature(algorithm, Hashes.Of(publicKey), Convert.ToBase64String(publicKey), Convert.ToBase64String(value));
    }

    private bool IsSignedWith(Signature signature)
    {
        try
        {
            var (publicKey, value) = (Convert.FromBase64String(signature.PublicKey), Convert.FromBase64String(signature.Value));
            using AsymmetricAlgorithm key = signature.Algorithm == Ecdsa ? ECDsa.Create() : RSA.Create();
            key.ImportSubjectPublicKeyInfo(publicKey, out _);
            var statement = StoredJson.Canonical(this);
            return signature.Key == Hashes.Of(publicKey) && (key, signature.Algorithm) switch
            {
                (ECDsa curve, Ecdsa) => curve.VerifyData(statement, value, HashAlgorithmName.SHA256, DSASignatureFormat.Rfc3279DerSequence),
                (RSA rsa, Rsa) => rsa.VerifyData(statement, value, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1),
                _ => false,
            };
        }
        catch (Exception malformed) when (malformed is FormatException or CryptographicException)
        {
            return false;
        }
    }
}
