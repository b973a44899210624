using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Emptor.Files.Input;

/// <summary>A file of text, with the encoding that it is in. One pass in constant memory settles that, and checks its size.</summary>
internal sealed class TextFile
{
    private const int SampleBytes = 4096,
        SampleLength = 1 << 18,
        ChunkBytes = 1 << 16;
    private readonly int _markLength;

    /// <param name="input">The file.</param>
    /// <param name="given">The encoding, if the user named one. A byte-order mark overrules it.</param>
    /// <param name="longestLine">The most bytes in a line.</param>
    /// <exception cref="InputException">It is not text, or is too large.</exception>
    public TextFile(InputFile input, Encoding? given = null, long longestLine = FileLimits.LineBytes)
    {
        Input = input;
        byte[] start = input.ReadStart(SampleBytes);
        (var marked, _markLength) = start switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, 4),
            [0xFF, 0xFE, ..] => (Encoding.Unicode, 2),
            [0xFE, 0xFF, ..] => (Encoding.BigEndianUnicode, 2),
            [0xEF, 0xBB, 0xBF, ..] => (Encoding.UTF8, 3),
            _ => (
                given
                    ?? (
                        IsUtf16(start, highByte: 1) ? Encoding.Unicode
                        : IsUtf16(start, highByte: 0) ? Encoding.BigEndianUnicode
                        : null
                    ),
                0
            ),
        };
        var (isUtf8, hasUtf8Letters) = input.Read(source =>
            Survey(source, marked is UnicodeEncoding or UTF32Encoding, longestLine)
        );
        IsGuess = marked is null && !isUtf8;
        if (!isUtf8 && (marked is UTF8Encoding || (IsGuess && hasUtf8Letters)) && given is null)
        {
            throw new InputException(
                $"{input.Name} is partly UTF-8 and partly not, so some letters would be garbled. Save it again, or name its encoding.",
                nameof(Encoding)
            );
        }

        Encoding =
            marked is UTF8Encoding && !isUtf8 && given is not null
                ? given
                : marked ?? (isUtf8 ? Encoding.UTF8 : TextEncodings.Named("windows-1252"));
        Sample = Read(reader =>
        {
            var sample = new char[start.Length < SampleBytes ? start.Length : SampleLength];
            return new string(sample, 0, reader.ReadBlock(sample));
        });
    }

    public InputFile Input { get; }

    public Encoding Encoding { get; }

    /// <summary>Whether nothing in the file says which code page it is in.</summary>
    public bool IsGuess { get; }

    /// <summary>How it starts.</summary>
    public string Sample { get; }

    /// <summary>All of a document, such as a model. JSON is Unicode, so no code page is guessed.</summary>
    public static string ReadAll(InputFile input) =>
        new TextFile(input, longestLine: long.MaxValue) is { IsGuess: false } text
            ? text.ReadAll()
            : throw new InputException(
                $"{input.Name} is not in UTF-8, so some letters could be garbled. Save it again as UTF-8."
            );

    public string ReadAll() => Encoding.GetString(Input.ReadAll().AsSpan(_markLength));

    public T Read<T>(Func<TextReader, T> read) =>
        Input.Read(source =>
        {
            source.ReadExactly(new byte[_markLength]);
            using var reader = new StreamReader(source, Encoding, detectEncodingFromByteOrderMarks: false, ChunkBytes);
            return read(reader);
        });

    /// <summary>Digits and separators have a zero high byte in UTF-16, and no other text has zero bytes.</summary>
    private static bool IsUtf16(ReadOnlySpan<byte> sample, int highByte)
    {
        int high = 0,
            low = 0;
        for (int i = 0; i + 1 < sample.Length; i += 2)
        {
            high += sample[i + highByte] == 0 ? 1 : 0;
            low += sample[i + 1 - highByte] == 0 ? 1 : 0;
        }

        return high > sample.Length / 8 && low * 10 < high;
    }

    /// <summary>Whether it is all UTF-8, and whether it had letters beyond ASCII before it stopped being so.</summary>
    private (bool IsUtf8, bool HasUtf8Letters) Survey(Stream source, bool isWide, long longestLine)
    {
        var (bytes, letters, isUtf8, hasLetters) = (new byte[ChunkBytes], new char[ChunkBytes], true, false);
        long total = 0,
            line = 0;
        for (int kept = 0, read = 1; read > 0; )
        {
            var chunk = bytes.AsSpan(kept, read = source.Read(bytes, kept, bytes.Length - kept));
            line = chunk.LastIndexOfAny((byte)'\n', (byte)'\r') is var end and >= 0 ? read - end : line + read;
            if (!isWide && chunk.Contains((byte)0))
            {
                throw new InputException($"{Input.Name} is a binary file. Emptor reads text, Excel and Parquet files.");
            }

            if ((total += read) > FileLimits.Bytes || line > longestLine)
            {
                throw line > longestLine
                    ? new InputException(
                        $"{Input.Name} has a line longer than the limit of {longestLine / 1_000_000} MB. A table has one row to a line."
                    )
                    : FileLimits.TooLarge(Input.Name, FileLimits.Bytes);
            }

            // A letter that the chunk cuts in two is kept for the next one.
            var pending = bytes.AsSpan(0, isUtf8 && !isWide ? kept + read : 0);
            isUtf8 &=
                Utf8.ToUtf16(
                    pending,
                    letters,
                    out int used,
                    out int written,
                    replaceInvalidSequences: false,
                    isFinalBlock: read == 0
                ) != OperationStatus.InvalidData;
            (hasLetters, kept) = (hasLetters || written < used, isUtf8 ? pending.Length - used : 0);
            pending[(pending.Length - kept)..].CopyTo(bytes);
        }

        return (isUtf8, hasLetters);
    }
}
