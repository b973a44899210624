using Emptor.Files.Formats;

namespace Emptor.Files.Reading;

/// <summary>
/// The one way in for every table that a user supplies. A file's content tells its format, whatever its name.
/// </summary>
internal static class TableReader
{
    public static SourceTable Read(string path, ReadOptions options) => Read(new InputFile(path), options);

    public static SourceTable Read(InputFile input, ReadOptions options)
    {
        bool isFolder = !input.IsUpload && Directory.Exists(input.Path);
        var table = isFolder ? IdxFolder.Read(input.Path) : ReadFile(input, options);
        table = options.Features is { } features ? FeatureFile.Join(table, features) : table;
        table.SetTypes(options);
        return table;
    }

    private static SourceTable ReadFile(InputFile input, ReadOptions options)
    {
        byte[] start = input.ReadStart(BinaryFormat.SignatureLength);
        if (!ZippedTable.HasSignature(start) || ZippedTable.Unpack(input) is not { } zipped)
        {
            return ReadUnzipped(input, start, options);
        }

        // An archive in an archive is not unpacked, since it could hold itself.
        start = zipped.File.ReadStart(BinaryFormat.SignatureLength);
        if (ZippedTable.HasSignature(start) && ZippedTable.Unpack(zipped.File) is not null)
        {
            throw new InputException($"{input.Name} holds another zip archive. Unpack it first.");
        }

        var table = ReadUnzipped(zipped.File, start, options);
        if (zipped.Notice is { } notice)
        {
            table.Notices.Insert(0, notice);
        }

        return table;
    }

    private static SourceTable ReadUnzipped(InputFile input, byte[] start, ReadOptions options)
    {
        var format = options.InputFormat is { } name ? TableFormats.Named(name) : TableFormats.DetectBinary(start);

        // Naming a format of text overrules a signature, in case a table should ever start like one.
        if (format is not TextFormat)
        {
            UnreadFormats.CheckStart(input, start);
        }

        if (format is not BinaryFormat binary)
        {
            return ReadText(input, format as TextFormat, options);
        }

        var table = binary.Read(input, options);
        table.Decisions.Insert(0, new Decision(nameof(options.InputFormat), binary.Name));
        return table;
    }

    private static SourceTable ReadText(InputFile input, TextFormat? format, ReadOptions options)
    {
        var text = new TextFile(input, options.Encoding);
        if (text.IsGuess && options.EncodingIfUnmarked is { } usual)
        {
            text = new TextFile(input, usual);
        }

        if (format is null)
        {
            UnreadFormats.CheckText(input.Name, text.Sample);
            format = TableFormats.DetectText(text.Sample);
        }

        var table = format.Read(text, options);
        table.Decisions.Insert(0, new Decision(nameof(options.InputFormat), format.Name));
        table.Decisions.Insert(1, new Decision(nameof(options.Encoding), text.Encoding.WebName));
        if (text.IsGuess)
        {
            var guess = new Notice("The file is not UTF-8, and is read as Windows-1252.", nameof(options.Encoding));
            table.Notices.Insert(0, guess);
        }

        return table;
    }
}
