using System.Text;

namespace Emptor.Files.Output;

/// <summary>
/// A file to write once the work is done. The path is checked at the start, so that a typo does not cost a long run,
/// and the file appears whole or not at all.
/// </summary>
internal sealed class OutputFile
{
    private readonly string _target;

    /// <param name="path">Where to write.</param>
    /// <param name="inputs">Files that must not be overwritten.</param>
    public OutputFile(string path, params string[] inputs)
    {
        Path = path;
        if (string.IsNullOrWhiteSpace(path) || Directory.Exists(path) || System.IO.Path.EndsInDirectorySeparator(path))
        {
            throw new InputException($"Cannot write {InputFile.Quote(path)}: it is not the name of a file.");
        }

        _target = IsDevice ? path : Resolve(path);
        if (inputs.Any(input => input.Length > 0 && Resolve(input) == _target))
        {
            throw new InputException(
                $"Writing {InputFile.Quote(path)} would overwrite the input. Choose another name."
            );
        }

        if (!IsDevice)
        {
            WithScratchFile(scratch => File.WriteAllBytes(scratch, []));
        }
    }

    public string Path { get; }

    /// <summary>A device or a pipe is written in place: renaming a file over it would destroy it.</summary>
    private bool IsDevice =>
        Path is "/dev/null" or "/dev/stdout" or "/dev/stderr" || Path.StartsWith("/dev/fd/", StringComparison.Ordinal);

    public static void CreateFolder(string path)
    {
        try
        {
            Directory.CreateDirectory(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot create the folder {InputFile.Quote(path)}: {error.Message}");
        }
    }

    public void Write(string text) => Write(Encoding.UTF8.GetBytes(text));

    public void Write(byte[] bytes) => Write(output => output.Write(bytes));

    public void WriteText(Action<TextWriter> write) =>
        Write(stream =>
        {
            using var output = new StreamWriter(stream, leaveOpen: true);
            write(output);
        });

    public void Write(Action<Stream> write)
    {
        if (IsDevice)
        {
            WriteTo(Path);
            return;
        }

        WithScratchFile(scratch =>
        {
            WriteTo(scratch);
            File.Move(scratch, _target, overwrite: true);
        });

        void WriteTo(string path)
        {
            using var output = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite);
            write(output);
        }
    }

    /// <summary>The full path, after any symbolic links.</summary>
    private static string Resolve(string path)
    {
        var file = new FileInfo(path);
        var target = file.LinkTarget is null ? null : file.ResolveLinkTarget(returnFinalTarget: true);
        return (target ?? file).FullName;
    }

    private void WithScratchFile(Action<string> write)
    {
        string scratch = $"{_target}.{Guid.NewGuid():N}.tmp";
        try
        {
            write(scratch);
        }
        catch (DirectoryNotFoundException)
        {
            throw new InputException($"Cannot write {InputFile.Quote(Path)}: its folder does not exist.");
        }
        catch (UnauthorizedAccessException)
        {
            throw new InputException($"Cannot write {InputFile.Quote(Path)}: permission is denied.");
        }
        finally
        {
            if (File.Exists(scratch))
            {
                File.Delete(scratch);
            }
        }
    }
}
