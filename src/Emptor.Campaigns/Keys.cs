using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Emptor.Campaigns;

/// <summary>Keys and invite tokens. They are too random to guess, so a plain hash is enough to store them by.</summary>
internal static class Keys
{
    private const int RandomBytes = 24;
    private const int SaltHexDigits = 32;

    /// <summary>A fresh key, whose first word says whose it is.</summary>
    public static string New(string role)
    {
        byte[] random = RandomNumberGenerator.GetBytes(RandomBytes);
        return $"{role}_{Base64Url.EncodeToString(random)}";
    }

    /// <summary>Whether it has the shape of a key from <see cref="New"/>.</summary>
    public static bool IsWellFormed(string key) =>
        key.Split('_', 2) is [_, var random] && random.Length == Base64Url.GetEncodedLength(RandomBytes);

    /// <summary>Random text that keeps anyone from guessing what is hashed with it.</summary>
    public static string NewSalt() => RandomNumberGenerator.GetHexString(SaltHexDigits, lowercase: true);

    public static byte[] Hash(string key) => Sha256.Of(Encoding.UTF8.GetBytes(key));

    public static string HexHash(string text) => Convert.ToHexStringLower(Hash(text));
}
