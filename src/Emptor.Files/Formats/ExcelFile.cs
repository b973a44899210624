using System.IO.Compression;
using System.Text;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Emptor.Files.Formats;

/// <summary>
/// Reads one sheet of a workbook. A formula gives the value that was saved with it, and an error is a missing value.
/// </summary>
internal sealed class ExcelFile(IExcelDataReader reader, TableBuilder table) : Grid
{
    private readonly string[] _cells = new string[reader.FieldCount];
    private int _line;

    public static BinaryFormat Format { get; } = new("excel", HasSignature, Read);

    protected override int Line => _line;

    protected override int Count => _cells.Length;

    protected override ReadOnlySpan<char> this[int column] => _cells[column];

    protected override bool MoveNext()
    {
        if (!reader.Read())
        {
            return false;
        }

        _line++;
        for (int column = 0; column < _cells.Length; column++)
        {
            _cells[column] = StoredValue.Text(reader.GetValue(column));
            if (_cells[column].Length > Limits.CellLength)
            {
                throw FileLimits.LongCell(table.Place(_line));
            }
        }

        return true;
    }

    protected override bool IsExact(int column) => StoredValue.IsExact(reader.GetValue(column));

    protected override bool IsMarkedAsText(int column) => reader.GetValue(column) is string;

    /// <summary>An .xlsx file is a zip archive, and an .xls file is a compound document.</summary>
    private static bool HasSignature(byte[] start) =>
        start is [0x50, 0x4B, 0x03, 0x04, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    private static SourceTable Read(InputFile input, ReadOptions options) =>
        input.ReadSeekable(source =>
        {
            try
            {
                return ReadSheet(source, input.Name, options);
            }
            catch (InvalidPasswordException)
            {
                throw new InputException($"{input.Name} is locked with a password. Save a copy without one.");
            }
            catch (Exception error) when (error is not (InputException or OutOfMemoryException))
            {
                throw new InputException(
                    $"{input.Name} is not an Excel workbook, or is damaged. "
                        + "Save the table as .xlsx or CSV. If it is a zip archive, get a fresh copy."
                );
            }
        });

    private static SourceTable ReadSheet(Stream source, string name, ReadOptions options)
    {
        CheckUnpackedSize(source, name);

        // ExcelDataReader looks code pages up in the process's own list. Registering twice does no harm.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        var configuration = new ExcelReaderConfiguration
        {
            FallbackEncoding = options.Encoding ?? TextEncodings.Windows1252,
        };
        using var reader = ExcelReaderFactory.CreateReader(source, configuration);

        var table = new TableBuilder(name, "row");
        SheetChoice.MoveTo(reader, options.Sheet, table);
        var sheet = new ExcelFile(reader, table);
        sheet.ReadInto(table, options, name);
        return table.Build("an Excel workbook", options) with { BlankRows = sheet.BlankRows };
    }

    /// <summary>No part of an archive is unpacked past the size that it declares.</summary>
    private static void CheckUnpackedSize(Stream source, string name)
    {
        bool isZipArchive = source.ReadByte() == 'P';
        if (isZipArchive)
        {
            using var archive = new ZipArchive(source, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.HeldBytes)
            {
                throw FileLimits.TooLarge(name, FileLimits.HeldBytes);
            }
        }

        source.Position = 0;
    }
}
