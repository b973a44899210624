using System.Security.Cryptography;

namespace Emptor.Campaigns;

/// <summary>
/// SHA-256 on a context that each thread keeps. Setting one up takes longer than hashing a journal's line.
/// </summary>
internal static class Sha256
{
    /// <summary>The number of hex digits in a hash.</summary>
    public const int HexLength = 64;

    [ThreadStatic]
    private static IncrementalHash? _context;

    public static byte[] Of(ReadOnlySpan<byte> bytes)
    {
        _context ??= IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        _context.AppendData(bytes);
        return _context.GetHashAndReset();
    }

    public static string Hex(ReadOnlySpan<byte> bytes) => Convert.ToHexStringLower(Of(bytes));
}
