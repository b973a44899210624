namespace Emptor.Files.Labels;

/// <summary>Gives images the addresses at which Label Studio finds them. It opens no path on a disk.</summary>
internal sealed class LabelStudioImages
{
    private const string LocalFiles = "/data/local-files/?d=";

    private readonly string _folder;
    private readonly string? _address;

    /// <summary>The deepest folder that holds every image file, or null if all have addresses.</summary>
    private readonly string? _storage;

    /// <param name="names">The names or addresses of all the items' images, so that each batch is served alike.</param>
    /// <param name="folder">The folder that the names start from.</param>
    /// <param name="address">Where that folder is on the web, if it is.</param>
    public LabelStudioImages(IEnumerable<string> names, string folder, string? address)
    {
        (_folder, _address) = (Path.GetFullPath(folder), address);
        foreach (string path in names.Where(IsFile).Select(PathOf))
        {
            _storage ??= Path.GetDirectoryName(path);
            while (Path.GetDirectoryName(_storage) is { } parent && !InputFile.IsInFolder(path, _storage!))
            {
                _storage = parent;
            }
        }
    }

    /// <summary>How to let Label Studio serve the files, if it must.</summary>
    public Notice? SetUp =>
        _storage is null || _address is not null
            ? null
            : new Notice(
                "To show the images, start Label Studio with LABEL_STUDIO_LOCAL_FILES_SERVING_ENABLED=true and "
                    + $"LABEL_STUDIO_LOCAL_FILES_DOCUMENT_ROOT={InputFile.Quote(Root)}. Then give the project the "
                    + $"source storage 'Local files' at {InputFile.Quote(_storage)}, and do not sync it. "
                    + "Or put the images on the web.",
                "ImageUrl"
            );

    /// <summary>Label Studio wants a storage to lie below its root.</summary>
    private string Root => Path.GetDirectoryName(_storage) ?? _storage ?? _folder;

    public string AddressOf(string name) =>
        !IsFile(name) ? name
        : _address is null ? LocalFiles + Escape(Path.GetRelativePath(Root, PathOf(name)))
        : $"{_address.TrimEnd('/')}/{Escape(Path.GetRelativePath(_folder, PathOf(name)))}";

    /// <summary>Whether a name is of a file that Label Studio would have to serve, and that is not there.</summary>
    public bool IsAbsent(string name) => _address is null && IsFile(name) && !File.Exists(PathOf(name));

    private static bool IsFile(string name) =>
        name != ""
        && !name.Contains('\0')
        && !name.Contains("://", StringComparison.Ordinal)
        && !((string[])["data:", "/data/local-files/", "/data/upload/"]).Any(start =>
            name.StartsWith(start, StringComparison.Ordinal)
        );

    private static string Escape(string path) =>
        string.Join('/', path.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));

    private string PathOf(string name) => Path.GetFullPath(name.Replace('\\', '/'), _folder);
}
