using Emptor.Files.Formats;
using Emptor.Files.Input;
using Emptor.Files.Tables;

namespace Emptor.Files.Reading;

/// <summary>The one way in for every table that a user supplies. A file's content tells its format, whatever its name.</summary>
internal static class TableReader
{
    public static SourceTable Read(string path, ReadOptions options) => Read(new InputFile(path), options);

    public static SourceTable Read(InputFile input, ReadOptions options)
    {
        var table =
            !input.IsUpload && Directory.Exists(input.Path) ? IdxFolder.Read(input.Path) : ReadFile(input, options);
        table.SetTypes(options.Numeric, options.Categorical);
        return table;
    }

    private static SourceTable ReadFile(InputFile input, ReadOptions options) =>
        (options.InputFormat ?? BinaryFormat(input)) switch
        {
            InputFormat.Excel => ExcelFile.Read(input, options),
            InputFormat.Parquet => ParquetFile.Read(input, options),
            _ => ReadText(Open(input, options), options),
        };

    private static TextFile Open(InputFile input, ReadOptions options)
    {
        var text = new TextFile(input, options.Encoding);
        return text.IsGuess && options.EncodingIfUnmarked is { } usual ? new TextFile(input, usual) : text;
    }

    private static InputFormat? BinaryFormat(InputFile input) =>
        input.ReadStart(8) switch
        {
            [0x50, 0x4B, 0x03, 0x04, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..] => InputFormat.Excel,
            [0x50, 0x41, 0x52, 0x31, 0x15, ..] => InputFormat.Parquet,
            _ => null,
        };

    private static SourceTable ReadText(TextFile text, ReadOptions options)
    {
        var table = (
            options.InputFormat
            ?? (
                JsonFile.StartsLike(text.Sample) ? InputFormat.Jsonl
                : LibSvmFile.StartsLike(text.Sample) ? InputFormat.Libsvm
                : InputFormat.Csv
            )
        ) switch
        {
            InputFormat.Jsonl => JsonFile.Read(text, options),
            InputFormat.Libsvm => LibSvmFile.Read(text),
            _ => DelimitedFile.Read(text, options),
        };
        table.Decisions.Insert(1, new Decision(nameof(options.Encoding), text.Encoding.WebName));
        if (text.IsGuess)
        {
            table.Notices.Insert(
                0,
                new Notice("The file is not UTF-8, and is read as Windows-1252.", nameof(options.Encoding))
            );
        }

        return table;
    }
}
