using System.Buffers.Binary;
using System.Security.Cryptography;

namespace Emptor.Campaigns;

/// <summary>
/// The source of a campaign's draws. Its hash is published at the start and the secret at the close, so that anyone can
/// then check that no price was chosen for its participant.
/// </summary>
internal sealed class DrawSecret(byte[] secret)
{
    public const int Length = 32;

    /// <summary>The bits of precision in a double.</summary>
    private const int Precision = 53;

    private readonly IncrementalHash _hmac = IncrementalHash.CreateHMAC(HashAlgorithmName.SHA256, secret);

    public string Hex => Convert.ToHexStringLower(secret);

    public string Hash => Sha256.Hex(secret);

    public static DrawSecret New() => new(RandomNumberGenerator.GetBytes(Length));

    public static DrawSecret FromHex(string hex) => new(Convert.FromHexString(hex));

    /// <summary>An invite's draw, from the HMAC-SHA256 of its number as four big-endian bytes.</summary>
    public Draw For(int invite)
    {
        Span<byte> number = stackalloc byte[sizeof(int)];
        Span<byte> bits = stackalloc byte[HMACSHA256.HashSizeInBytes];
        BinaryPrimitives.WriteInt32BigEndian(number, invite);
        lock (_hmac)
        {
            _hmac.AppendData(number);
            _hmac.GetHashAndReset(bits);
        }

        return new Draw(Uniform(bits), Uniform(bits[sizeof(ulong)..]));
    }

    /// <summary>The first 53 bits, plus one, over 2⁵³: exact in floating point, and never zero.</summary>
    private static double Uniform(ReadOnlySpan<byte> bits)
    {
        ulong leadingBits = BinaryPrimitives.ReadUInt64BigEndian(bits) >> (64 - Precision);
        return (leadingBits + 1) / (double)(1UL << Precision);
    }
}
