using System.Text;

namespace Emptor.Files.Formats.Variables;

/// <summary>
/// Reads the fields of a binary file in either byte order. A length that the file declares is checked against what is
/// left of it, before anything is allocated.
/// </summary>
/// <param name="source">A stream that can seek, at its start.</param>
/// <param name="name">The file, as it appears in messages.</param>
/// <param name="format">The format in words, such as "a Stata file".</param>
internal sealed class ByteReader(Stream source, string name, string format)
{
    private const int BitsPerByte = 8;

    private readonly long _length =
        source.Length <= FileLimits.Bytes ? source.Length : throw FileLimits.TooLarge(name, FileLimits.Bytes);

    public string Name => name;

    public bool IsBigEndian { get; set; }

    public long Position => source.Position;

    public long Remaining => _length - source.Position;

    public InputException Damaged(string cause) =>
        new($"{name} is {format} that is damaged: {cause}. Get a fresh copy.");

    public InputException CutShort() => new($"{name} is {format} that is cut short or damaged. Get a fresh copy.");

    /// <summary>A reader for one record, which cannot run on into the next.</summary>
    public ByteReader Over(byte[] record) => new(new MemoryStream(record), name, format) { IsBigEndian = IsBigEndian };

    public void MoveTo(long position) =>
        source.Position = position >= 0 && position <= _length ? position : throw CutShort();

    public void Skip(long count)
    {
        Require(count);
        source.Position += count;
    }

    /// <summary>Checks that so many items of this size are still to come.</summary>
    public void Require(long count, int size = 1)
    {
        if (count < 0 || count > Remaining / size)
        {
            throw CutShort();
        }
    }

    public void Fill(Span<byte> bytes)
    {
        if (source.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) < bytes.Length)
        {
            throw CutShort();
        }
    }

    public byte[] ReadBytes(long count)
    {
        Require(count);
        if (count > FileLimits.HeldBytes)
        {
            throw FileLimits.TooLarge(name, FileLimits.HeldBytes);
        }

        var bytes = new byte[count];
        Fill(bytes);
        return bytes;
    }

    /// <summary>Reads a whole number of one to eight bytes. Only one of eight can be negative.</summary>
    public long ReadUnsigned(int size)
    {
        Span<byte> bytes = stackalloc byte[size];
        Fill(bytes);
        return Unsigned(bytes);
    }

    public int ReadInt32() => (int)ReadUnsigned(sizeof(int));

    public long ReadInt64() => ReadUnsigned(sizeof(long));

    public double ReadDouble() => BitConverter.Int64BitsToDouble(ReadInt64());

    /// <summary>Moves past this ASCII text if it comes next.</summary>
    public bool TrySkip(string text)
    {
        long start = Position;
        bool isNext = Remaining >= text.Length && Ascii.Equals(ReadBytes(text.Length), text);
        if (!isNext)
        {
            MoveTo(start);
        }

        return isNext;
    }

    /// <summary>One to eight bytes as a whole number, in the file's byte order.</summary>
    public long Unsigned(ReadOnlySpan<byte> bytes)
    {
        long number = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            byte next = IsBigEndian ? bytes[i] : bytes[^(i + 1)];
            number = (number << BitsPerByte) | next;
        }

        return number;
    }

    public double ToDouble(ReadOnlySpan<byte> bytes) => BitConverter.Int64BitsToDouble(Unsigned(bytes));
}
