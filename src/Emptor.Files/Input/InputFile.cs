namespace Emptor.Files.Input;

/// <summary>
/// A user's file, from the disk, from standard input or from an upload. Every way that reading can fail becomes an
/// <see cref="InputException"/> with a plain message.
/// </summary>
internal sealed class InputFile
{
    /// <summary>The path that stands for standard input on a command line.</summary>
    public const string StandardInput = "-";

    private const int ChunkBytes = 1 << 16;

    private Func<Stream> _open;

    /// <summary>A file that a command line names, where <see cref="StandardInput"/> is not a path.</summary>
    public InputFile(string path)
        : this(path, isStandardInput: path == StandardInput) { }

    /// <summary>An upload.</summary>
    public InputFile(string name, byte[] bytes)
    {
        Path = name;
        Name = Quote(name);
        IsUpload = true;
        _open = () => StreamOver(bytes);
    }

    private InputFile(string path, bool isStandardInput)
    {
        Path = path;
        Name = isStandardInput ? "standard input" : Quote(path);
        _open = isStandardInput ? Console.OpenStandardInput : () => File.OpenRead(path);
    }

    public string Path { get; }

    /// <summary>Whether its name is only a name, and says nothing about this machine's disk.</summary>
    public bool IsUpload { get; }

    /// <summary>How it appears in messages.</summary>
    public string Name { get; }

    /// <summary>A file on the disk, even if its name is <see cref="StandardInput"/>.</summary>
    public static InputFile OnDisk(string path) => new(path, isStandardInput: false);

    /// <summary>Whether a full path lies in a folder, or deeper.</summary>
    public static bool IsInFolder(string path, string folder) =>
        System.IO.Path.GetRelativePath(folder, path).Split(System.IO.Path.DirectorySeparatorChar) is not ["..", ..];

    /// <summary>A path as it appears in messages: whole, however long.</summary>
    public static string Quote(string path) => $"'{Phrase.Printable(path)}'";

    /// <summary>
    /// Reads it from the start, unpacked if it is gzipped. A pipe is held in memory, so this can be done again.
    /// </summary>
    public T Read<T>(Func<Stream, T> read) =>
        ReadOnce(opened =>
        {
            var source = opened.CanSeek ? opened : KeepForRereading(opened);
            using var unpacked = IsGzip(source) ? new StrictGzipStream(source) : source;
            return read(unpacked);
        });

    /// <summary>The same, for a format that is read out of order.</summary>
    public T ReadSeekable<T>(Func<Stream, T> read) =>
        Read(source => read(source.CanSeek ? source : StreamOver(ReadIntoMemory(source))));

    public ArraySegment<byte> ReadAll() => Read(ReadIntoMemory);

    /// <summary>Its first bytes, which tell its format.</summary>
    public byte[] ReadStart(int count) =>
        Read(source =>
        {
            var start = new byte[count];
            int length = source.ReadAtLeast(start, count, throwOnEndOfStream: false);
            return start[..length];
        });

    /// <summary>Reads its bytes as they come, without unpacking them or limiting their number.</summary>
    public T ReadOnce<T>(Func<Stream, T> read)
    {
        if (Path.Length == 0 || Path.Contains('\0'))
        {
            throw NotFound();
        }

        try
        {
            using var source = _open();
            return read(source);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw NotFound();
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

    private static MemoryStream StreamOver(ArraySegment<byte> bytes) =>
        new(bytes.Array ?? [], bytes.Offset, bytes.Count, writable: false);

    /// <summary>Looks for gzip's two signature bytes, and goes back to the start.</summary>
    private static bool IsGzip(Stream source)
    {
        bool hasSignature = source.ReadByte() == 0x1F && source.ReadByte() == 0x8B;
        source.Position = 0;
        return hasSignature;
    }

    private InputException NotFound() => new($"The file {Name} does not exist. Check the path.");

    private Stream KeepForRereading(Stream pipe)
    {
        var bytes = ReadIntoMemory(pipe);
        _open = () => StreamOver(bytes);
        return _open();
    }

    private ArraySegment<byte> ReadIntoMemory(Stream source)
    {
        long limit = FileLimits.HeldBytes;
        long knownLength = source.CanSeek ? source.Length : 0;
        if (knownLength > limit)
        {
            throw FileLimits.TooLarge(Name, limit);
        }

        using var bytes = new MemoryStream((int)knownLength);
        var chunk = new byte[ChunkBytes];
        int read;
        while ((read = source.Read(chunk)) > 0)
        {
            if (bytes.Length + read > limit)
            {
                throw FileLimits.TooLarge(Name, limit);
            }

            bytes.Write(chunk, 0, read);
        }

        return new ArraySegment<byte>(bytes.GetBuffer(), 0, (int)bytes.Length);
    }
}
