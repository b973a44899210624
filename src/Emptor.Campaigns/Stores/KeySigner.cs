using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Emptor.Campaigns;

/// <summary>
/// Ends each token and buyer key in a short signature, so that a flood of wrong ones can be refused without a query.
/// A signature admits nobody: a key that has one is still looked up.
/// </summary>
internal sealed class KeySigner(byte[] secret, bool storeHasUnsignedKeys)
{
    private const string SecretSetting = "key-secret";
    private const string UnsignedSetting = "unsigned-keys";
    private const int SecretBytes = 32;
    private const int SignatureBytes = 6;
    private static readonly int SignatureLength = Base64Url.GetEncodedLength(SignatureBytes);

    /// <summary>Gives a store its secret, unless it has one.</summary>
    public static void SetUp(Session db) =>
        db.AddSetting(SecretSetting, Convert.ToHexStringLower(RandomNumberGenerator.GetBytes(SecretBytes)));

    public static KeySigner Of(Session db) =>
        new(
            Convert.FromHexString(db.FindSetting(SecretSetting) ?? throw new InvalidOperationException("No secret.")),
            storeHasUnsignedKeys: db.FindSetting(UnsignedSetting) is not null
        );

    /// <summary>A fresh key, whose first word says whose it is.</summary>
    public string NewKey(string role)
    {
        string unsigned = Keys.New(role);
        return unsigned + SignatureOf(unsigned);
    }

    public bool HasSigned(string key)
    {
        if (key.Length <= SignatureLength)
        {
            return false;
        }

        byte[] given = Encoding.UTF8.GetBytes(key[^SignatureLength..]);
        byte[] expected = Encoding.UTF8.GetBytes(SignatureOf(key[..^SignatureLength]));
        return CryptographicOperations.FixedTimeEquals(given, expected);
    }

    /// <summary>Whether it could be one of the store's keys from release 1.0.0, which signed none.</summary>
    public bool MayPredateSigning(string key) => storeHasUnsignedKeys && Keys.IsWellFormed(key);

    private string SignatureOf(string unsigned)
    {
        byte[] hash = HMACSHA256.HashData(secret, Encoding.UTF8.GetBytes(unsigned));
        return Base64Url.EncodeToString(hash.AsSpan(0, SignatureBytes));
    }
}
