using System.IO.Compression;

namespace Emptor.Files.Input;

/// <summary>A user's file, from the disk, from standard input or from an upload. Every way that reading can fail is a plain message.</summary>
internal sealed class InputFile
{
    /// <summary>The path that stands for standard input.</summary>
    public const string StandardInput = "-";

    private Func<Stream> _open;

    public InputFile(string path) =>
        (Path, _open) = (path, path == StandardInput ? Console.OpenStandardInput : () => File.OpenRead(path));

    public InputFile(string name, byte[] bytes) => (Path, IsUpload, _open) = (name, true, () => Over(bytes));

    public string Path { get; }

    /// <summary>Whether its name is only a name, and says nothing about this machine's disk.</summary>
    public bool IsUpload { get; }

    /// <summary>How it appears in messages.</summary>
    public string Name => Path == StandardInput && !IsUpload ? "standard input" : Quote(Path);

    /// <summary>A path as it appears in messages: whole, however long.</summary>
    public static string Quote(string path) => $"'{Wording.Printable(path)}'";

    /// <summary>Reads it from the start, unpacked if it is gzipped. A pipe is held in memory, so this can be done again.</summary>
    public T Read<T>(Func<Stream, T> read) =>
        ReadOnce(source =>
        {
            if (!source.CanSeek)
            {
                var held = Hold(source);
                source = (_open = () => Over(held))();
            }

            bool isPacked = source.ReadByte() == 0x1F && source.ReadByte() == 0x8B;
            source.Position = 0;
            using var unpacked = isPacked ? new GZipStream(source, CompressionMode.Decompress) : source;
            return read(unpacked);
        });

    /// <summary>The same, for a format that is read out of order.</summary>
    public T ReadSeekable<T>(Func<Stream, T> read) =>
        Read(source => read(source.CanSeek ? source : Over(Hold(source))));

    public ArraySegment<byte> ReadAll() => Read(Hold);

    /// <summary>Its first bytes, which tell its format.</summary>
    public byte[] ReadStart(int count) =>
        Read(source =>
        {
            var start = new byte[count];
            return start[..source.ReadAtLeast(start, count, throwOnEndOfStream: false)];
        });

    /// <summary>Reads its very bytes as they come, however many there are.</summary>
    public T ReadOnce<T>(Func<Stream, T> read)
    {
        try
        {
            using var source = Path.Length > 0 && !Path.Contains('\0') ? _open() : throw new FileNotFoundException();
            return read(source);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException($"The file {Name} does not exist. Check the path.");
        }
        catch (InvalidDataException)
        {
            throw new InputException($"{Name} is gzip data that is damaged or cut short. Get a fresh copy.");
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                Directory.Exists(Path) ? $"{Name} is a folder, not a file." : $"Cannot read {Name}: {error.Message}"
            );
        }
    }

    private static MemoryStream Over(ArraySegment<byte> bytes) =>
        new(bytes.Array ?? [], bytes.Offset, bytes.Count, writable: false);

    private ArraySegment<byte> Hold(Stream source)
    {
        long most = FileLimits.HeldBytes,
            length = source.CanSeek ? source.Length : 0;
        using var bytes = new MemoryStream(length <= most ? (int)length : throw FileLimits.TooLarge(Name, most));
        var buffer = new byte[1 << 16];
        for (int read; (read = source.Read(buffer)) > 0; )
        {
            bytes.Write(buffer, 0, bytes.Length + read <= most ? read : throw FileLimits.TooLarge(Name, most));
        }

        return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
    }
}
