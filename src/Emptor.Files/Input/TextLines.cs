using System.Text;

namespace Emptor.Files.Input;

/// <summary>
/// Splits a stream into lines of UTF-8 without decoding them, so that a hash can be taken of their exact bytes.
/// </summary>
internal static class TextLines
{
    private const int Utf16MarkLength = 2;

    /// <summary>
    /// The lines that are not empty, without their line ends. Each is valid until the next is asked for.
    /// </summary>
    /// <param name="source">UTF-8, or UTF-16 with a byte-order mark, which is what PowerShell redirects to.</param>
    /// <param name="longest">A longer line comes in pieces.</param>
    public static IEnumerable<ReadOnlyMemory<byte>> Of(Stream source, int longest)
    {
        byte[] buffer = new byte[longest];
        int end = Fill(source, buffer.AsSpan(0, Utf16MarkLength));
        if (Utf16Encoding(buffer) is { } utf16)
        {
            source = Encoding.CreateTranscodingStream(source, utf16, Encoding.UTF8);
            end = 0;
        }

        // The bytes from start to end have been read, and not yet given out.
        end += Fill(source, buffer.AsSpan(end));
        int start = buffer.AsSpan(0, end).StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
        while (true)
        {
            int length;
            while ((length = buffer.AsSpan(start..end).IndexOf((byte)'\n')) >= 0)
            {
                var line = WithoutCarriageReturn(buffer.AsMemory(start, length));
                start += length + 1;
                if (!line.IsEmpty)
                {
                    yield return line;
                }
            }

            // What is left has no line end. It is given out if it is the last line, or if it fills the buffer.
            bool isAtEnd = end < longest;
            if (start < end && (isAtEnd || start == 0))
            {
                yield return buffer.AsMemory(start..end);
                start = end;
            }

            if (isAtEnd)
            {
                yield break;
            }

            buffer.AsSpan(start..end).CopyTo(buffer);
            end -= start;
            start = 0;
            end += Fill(source, buffer.AsSpan(end));
        }
    }

    private static Encoding? Utf16Encoding(byte[] start) =>
        start switch
        {
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };

    /// <summary>Reads until the space is full or the stream ends, and gives the number of bytes read.</summary>
    private static int Fill(Stream source, Span<byte> space) =>
        source.ReadAtLeast(space, space.Length, throwOnEndOfStream: false);

    private static ReadOnlyMemory<byte> WithoutCarriageReturn(ReadOnlyMemory<byte> line) =>
        line.Span.EndsWith((byte)'\r') ? line[..^1] : line;
}
