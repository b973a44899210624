using System.Text;

namespace Emptor.Files.Input;

/// <summary>
/// A file of text, with the encoding that it is in. One pass in constant memory settles that, and checks its size.
/// </summary>
internal sealed class TextFile
{
    /// <summary>So many bytes are searched for a byte-order mark and for signs of UTF-16.</summary>
    private const int StartBytes = 4096;

    private const int SampleLength = 1 << 18;
    private const int ChunkBytes = 1 << 16;

    /// <summary>The encodings with a byte-order mark. UTF-32 is first, since its mark starts with UTF-16's.</summary>
    private static readonly Encoding[] MarkedEncodings =
    [
        Encoding.UTF32,
        Encoding.Unicode,
        Encoding.BigEndianUnicode,
        Encoding.UTF8,
    ];

    private readonly int _markLength;

    /// <param name="given">The encoding, if the user named one. A byte-order mark overrules it.</param>
    /// <param name="longestLine">The most bytes in a line.</param>
    /// <exception cref="InputException">It is not text, or is too large.</exception>
    public TextFile(InputFile input, Encoding? given = null, long longestLine = FileLimits.LineBytes)
    {
        Input = input;
        byte[] start = input.ReadStart(StartBytes);
        var marked = Array.Find(MarkedEncodings, encoding => start.AsSpan().StartsWith(encoding.Preamble));
        _markLength = marked is null ? 0 : marked.Preamble.Length;

        var known = marked ?? given ?? DetectUtf16(start);
        bool isWide = known is UnicodeEncoding or UTF32Encoding;
        var utf8 = input.Read(source => Scan(source, isWide, longestLine));
        IsGuess = known is null && !utf8.IsValid;
        Encoding = ChooseEncoding(known, given, utf8);
        Sample = ReadSample(start.Length < StartBytes ? start.Length : SampleLength);
    }

    public InputFile Input { get; }

    public Encoding Encoding { get; }

    /// <summary>Whether nothing in the file says which code page it is in.</summary>
    public bool IsGuess { get; }

    /// <summary>How it starts.</summary>
    public string Sample { get; }

    /// <summary>All of a document, such as a model. JSON is Unicode, so no code page is guessed.</summary>
    public static string ReadAll(InputFile input)
    {
        var text = new TextFile(input, longestLine: long.MaxValue);
        if (text.IsGuess)
        {
            throw new InputException(
                $"{input.Name} is not in UTF-8, so some letters could be garbled. Save it again as UTF-8."
            );
        }

        return text.ReadAll();
    }

    public string ReadAll() => Encoding.GetString(Input.ReadAll().AsSpan(_markLength));

    public T Read<T>(Func<TextReader, T> read) =>
        Input.Read(source =>
        {
            source.ReadExactly(new byte[_markLength]);
            using var reader = new StreamReader(source, Encoding, detectEncodingFromByteOrderMarks: false, ChunkBytes);
            return read(reader);
        });

    /// <summary>Digits and separators have a zero high byte in UTF-16, and no other text has zero bytes.</summary>
    private static Encoding? DetectUtf16(byte[] start)
    {
        int evenZeros = 0;
        int oddZeros = 0;
        for (int i = 0; i + 1 < start.Length; i += 2)
        {
            evenZeros += start[i] == 0 ? 1 : 0;
            oddZeros += start[i + 1] == 0 ? 1 : 0;
        }

        if (IsUtf16(highZeros: oddZeros, lowZeros: evenZeros))
        {
            return Encoding.Unicode;
        }

        return IsUtf16(highZeros: evenZeros, lowZeros: oddZeros) ? Encoding.BigEndianUnicode : null;

        // Over a quarter of the characters have a zero high byte, and few have a zero low byte.
        bool IsUtf16(int highZeros, int lowZeros) => highZeros > start.Length / 8 && lowZeros * 10 < highZeros;
    }

    /// <param name="known">The encoding that the file's start shows or the user named, if any.</param>
    /// <param name="given">The encoding that the user named, if any.</param>
    /// <param name="utf8">Whether the bytes are UTF-8.</param>
    private Encoding ChooseEncoding(Encoding? known, Encoding? given, Utf8Validator utf8)
    {
        if (utf8.IsValid)
        {
            return known ?? Encoding.UTF8;
        }

        bool startsAsUtf8 = known is UTF8Encoding || (known is null && utf8.HasNonAscii);
        if (!startsAsUtf8)
        {
            return known ?? TextEncodings.Windows1252;
        }

        return given
            ?? throw new InputException(
                $"{Input.Name} is partly UTF-8 and partly not, so some letters would be garbled. "
                    + "Save it again, or name its encoding.",
                nameof(Encoding)
            );
    }

    private string ReadSample(int longest) =>
        Read(reader =>
        {
            var sample = new char[longest];
            int length = reader.ReadBlock(sample);
            return new string(sample, 0, length);
        });

    /// <summary>Reads the whole file, to check that it is text within the limits and see whether it is UTF-8.</summary>
    /// <param name="source">The file's bytes.</param>
    /// <param name="isWide">Whether it is UTF-16 or UTF-32. Then only its size is checked.</param>
    /// <param name="longestLine">The most bytes in a line.</param>
    private Utf8Validator Scan(Stream source, bool isWide, long longestLine)
    {
        var utf8 = new Utf8Validator(ChunkBytes);
        var buffer = new byte[ChunkBytes];
        long totalBytes = 0;
        long lineBytes = 0;
        int read;
        do
        {
            read = source.Read(buffer, 0, buffer.Length);
            var chunk = buffer.AsSpan(0, read);
            if (!isWide && chunk.Contains((byte)0))
            {
                throw new InputException(
                    $"{Input.Name} is a binary file. Emptor reads text, Excel, Parquet, SPSS and Stata files."
                );
            }

            int lastLineEnd = chunk.LastIndexOfAny((byte)'\n', (byte)'\r');
            lineBytes = lastLineEnd >= 0 ? read - lastLineEnd : lineBytes + read;
            totalBytes += read;
            CheckSize(totalBytes, lineBytes, longestLine);
            if (!isWide)
            {
                utf8.Add(chunk);
            }
        } while (read > 0);

        return utf8;
    }

    private void CheckSize(long totalBytes, long lineBytes, long longestLine)
    {
        if (lineBytes > longestLine)
        {
            throw new InputException(
                $"{Input.Name} has a line longer than the limit of {longestLine / FileLimits.BytesPerMegabyte} MB. "
                    + "A table has one row to a line."
            );
        }

        if (totalBytes > FileLimits.Bytes)
        {
            throw FileLimits.TooLarge(Input.Name, FileLimits.Bytes);
        }
    }
}
