using System.Text;

namespace Emptor.Files.Input;

/// <summary>Splits a stream into lines of UTF-8 without decoding them, so that a hash can be taken of their very bytes.</summary>
internal static class TextLines
{
    /// <summary>The lines that are not empty, without their line ends. Each is valid until the next is asked for.</summary>
    /// <param name="source">UTF-8, or UTF-16 with a byte-order mark, which is what PowerShell redirects to.</param>
    /// <param name="longest">A longer line comes in pieces.</param>
    public static IEnumerable<ReadOnlyMemory<byte>> Of(Stream source, int longest)
    {
        byte[] buffer = new byte[longest];
        int start = 0,
            end = source.ReadAtLeast(buffer.AsSpan(0, 2), 2, throwOnEndOfStream: false);
        if (buffer is [0xFF, 0xFE, ..] or [0xFE, 0xFF, ..])
        {
            source = Encoding.CreateTranscodingStream(
                source,
                buffer[0] == 0xFF ? Encoding.Unicode : Encoding.BigEndianUnicode,
                Encoding.UTF8
            );
            end = 0;
        }

        for (bool first = true, more = true; more || start < end; first = false)
        {
            buffer.AsSpan(start..end).CopyTo(buffer);
            end =
                end
                - start
                + source.ReadAtLeast(buffer.AsSpan(end - start), longest - (end - start), throwOnEndOfStream: false);
            (start, more) = (first && buffer.AsSpan(0, end).StartsWith(Encoding.UTF8.Preamble) ? 3 : 0, end == longest);
            for (int length; (length = buffer.AsSpan(start..end).IndexOf((byte)'\n')) >= 0; start += length + 1)
            {
                var line = buffer.AsMemory(
                    start,
                    length > 0 && buffer[start + length - 1] == '\r' ? length - 1 : length
                );
                if (!line.IsEmpty)
                {
                    yield return line;
                }
            }

            if (start < end && (start == 0 || !more))
            {
                yield return buffer.AsMemory(start..end);
                start = end;
            }
        }
    }
}
