using System.Buffers;
using System.Text;
using System.Text.Json;

namespace Emptor.Campaigns;

/// <summary>The last entry of a journal, whose hash vouches for every byte before it.</summary>
internal readonly record struct JournalHead(long Entry, string Hash)
{
    public static JournalHead Start => new(0, "");
}

/// <summary>
/// One line of a journal. Its hash is the SHA-256 of the previous line's hash, in hex, followed by this line's
/// own bytes up to the comma before <c>"hash"</c>.
/// </summary>
internal sealed record JournalLine(long Entry, DateTime At, JournalEvent Event)
{
    private static ReadOnlySpan<byte> BeforeHash => ",\"hash\":\""u8;

    private static ReadOnlySpan<byte> AfterHash => "\"}"u8;

    /// <summary>Writes the line that follows <paramref name="last"/>, and gives the new head.</summary>
    public static JournalHead Write(
        ArrayBufferWriter<byte> output,
        JournalHead last,
        DateTime at,
        JournalEvent happened
    )
    {
        var line = new JournalLine(last.Entry + 1, at, happened);
        byte[] json = JsonSerializer.SerializeToUtf8Bytes(line, CampaignJson.Options);

        // The hash goes in before the closing brace.
        var body = json.AsSpan(..^1);
        string hash = Hash(last, body);
        output.Write(body);
        output.Write(BeforeHash);
        Encoding.ASCII.GetBytes(hash, output);
        output.Write(AfterHash);
        output.Write("\n"u8);
        return new JournalHead(line.Entry, hash);
    }

    /// <summary>Reads stored lines, each of which ends in a line break.</summary>
    public static List<JournalLine> ReadAll(ReadOnlySpan<byte> lines)
    {
        List<JournalLine> read = [];
        var withoutLastBreak = lines[..^1];
        foreach (var range in withoutLastBreak.Split((byte)'\n'))
        {
            read.Add(CampaignJson.Read<JournalLine>(withoutLastBreak[range]));
        }

        return read;
    }

    /// <summary>The stored name of a line's event, which is far quicker to find than to read the line.</summary>
    public static string TypeOf(ReadOnlySpan<byte> line)
    {
        var before = "\"type\":\""u8;
        var rest = line[(line.IndexOf(before) + before.Length)..];
        return Encoding.ASCII.GetString(rest[..rest.IndexOf((byte)'"')]);
    }

    /// <summary>Tells a line of a journal, even a damaged one, from a line of some other file.</summary>
    public static bool Resembles(ReadOnlySpan<byte> line) =>
        line.StartsWith("{\"entry\":"u8) || line.IndexOf(BeforeHash) >= 0;

    /// <summary>The head after a line, or null if the line does not end in the hash that it should.</summary>
    public static JournalHead? Follow(JournalHead last, ReadOnlySpan<byte> line)
    {
        int endingLength = BeforeHash.Length + Sha256.HexLength + AfterHash.Length;
        if (line.Length < endingLength)
        {
            return null;
        }

        var body = line[..^endingLength];
        var ending = line[^endingLength..];
        if (!ending.StartsWith(BeforeHash) || !ending.EndsWith(AfterHash))
        {
            return null;
        }

        var statedHash = ending.Slice(BeforeHash.Length, Sha256.HexLength);
        string hash = Hash(last, body);
        return Ascii.Equals(statedHash, hash) ? new JournalHead(last.Entry + 1, hash) : null;
    }

    private static string Hash(JournalHead last, ReadOnlySpan<byte> body)
    {
        byte[] input = ArrayPool<byte>.Shared.Rent(Sha256.HexLength + body.Length);
        int start = Encoding.ASCII.GetBytes(last.Hash, input);
        body.CopyTo(input.AsSpan(start));
        string hash = Sha256.Hex(input.AsSpan(0, start + body.Length));
        ArrayPool<byte>.Shared.Return(input);
        return hash;
    }
}
