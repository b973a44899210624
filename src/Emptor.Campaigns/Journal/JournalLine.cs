using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Emptor.Campaigns.Journal;

/// <summary>The last entry of a journal, whose hash vouches for every byte before it.</summary>
internal readonly record struct JournalHead(long Entry, string Hash)
{
    public static JournalHead Start => new(0, "");
}

/// <summary>
/// One line of a journal. Its hash is the SHA-256 of the previous line's hash, in hex, followed by this line's own bytes
/// up to the comma before <c>"hash"</c>.
/// </summary>
internal sealed record JournalLine(long Entry, DateTime At, JournalEvent Event)
{
    private const int HexLength = 64;

    private static ReadOnlySpan<byte> BeforeHash => ",\"hash\":\""u8;

    private static ReadOnlySpan<byte> AfterHash => "\"}"u8;

    public static JournalHead Write(
        ArrayBufferWriter<byte> output,
        JournalHead last,
        DateTime at,
        JournalEvent happened
    )
    {
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(
            new JournalLine(last.Entry + 1, at, happened),
            CampaignJson.Options
        );
        var body = json.AsSpan(..^1);
        string hash = Hash(last, body);
        output.Write(body);
        output.Write(BeforeHash);
        Encoding.ASCII.GetBytes(hash, output);
        output.Write(AfterHash);
        output.Write("\n"u8);
        return new JournalHead(last.Entry + 1, hash);
    }

    /// <summary>Tells a line of a journal, even a damaged one, from a line of some other file.</summary>
    public static bool Resembles(ReadOnlySpan<byte> line) =>
        line.StartsWith("{\"entry\":"u8) || line.IndexOf(BeforeHash) >= 0;

    /// <summary>The head after a line, or null if the line does not end in the hash that it should.</summary>
    public static JournalHead? Follow(JournalHead last, ReadOnlySpan<byte> line)
    {
        int length = line.Length - BeforeHash.Length - HexLength - AfterHash.Length;
        if (length < 0 || !line[length..].StartsWith(BeforeHash) || !line.EndsWith(AfterHash))
        {
            return null;
        }

        string hash = Hash(last, line[..length]);
        return Ascii.Equals(line.Slice(length + BeforeHash.Length, HexLength), hash)
            ? new JournalHead(last.Entry + 1, hash)
            : null;
    }

    private static string Hash(JournalHead last, ReadOnlySpan<byte> body)
    {
        byte[] input = ArrayPool<byte>.Shared.Rent(HexLength + body.Length);
        int start = Encoding.ASCII.GetBytes(last.Hash, input);
        body.CopyTo(input.AsSpan(start));
        string hash = Sha256.Hex(input.AsSpan(0, start + body.Length));
        ArrayPool<byte>.Shared.Return(input);
        return hash;
    }
}
