using System.Globalization;
using System.IO.Compression;
using System.Text;
using Emptor.Files.Input;
using Emptor.Files.Tables;
using Emptor.Records;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Emptor.Files.Formats;

/// <summary>Reads one sheet of a workbook. A formula gives the value that was saved with it, and an error is a missing value.</summary>
internal sealed class ExcelFile(IExcelDataReader reader, TableBuilder table) : Grid
{
    /// <summary>A sheet this many times smaller than the largest is taken for a cover or for notes.</summary>
    private const int CoverRatio = 10;

    private readonly string[] _cells = new string[reader.FieldCount];
    private int _line;

    // ExcelDataReader looks code pages up in the process's own list.
    static ExcelFile() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    protected override int Line => _line;

    protected override int Count => _cells.Length;

    protected override ReadOnlySpan<char> this[int column] => _cells[column];

    public static SourceTable Read(InputFile input, ReadOptions options) =>
        input.ReadSeekable(source =>
        {
            try
            {
                CheckUnpackedSize(source, input.Name);
                using var reader = ExcelReaderFactory.CreateReader(
                    source,
                    new() { FallbackEncoding = options.Encoding ?? TextEncodings.Named("windows-1252") }
                );
                var table = new TableBuilder(input.Name, "row", InputFormat.Excel);
                MoveToSheet(reader, options.Sheet, table);
                var sheet = new ExcelFile(reader, table);
                sheet.ReadInto(table, options, input.Name);
                return table.Build("an Excel workbook", options) with { BlankRows = sheet.BlankRows };
            }
            catch (Exception error) when (error is not (InputException or OutOfMemoryException))
            {
                throw new InputException(
                    error is InvalidPasswordException
                        ? $"{input.Name} is locked with a password. Save a copy without one."
                        : $"{input.Name} is not an Excel workbook, or is damaged. Save the table as .xlsx or CSV, and unpack a zip archive first."
                );
            }
        });

    protected override bool MoveNext()
    {
        bool moved = reader.Read();
        _line++;
        for (int column = 0; moved && column < _cells.Length; column++)
        {
            string text = StoredValue.Text(reader.GetValue(column));
            _cells[column] = text.Length <= Limits.CellLength ? text : throw FileLimits.LongCell(table.Place(_line));
        }

        return moved;
    }

    protected override bool IsExact(int column) => StoredValue.IsExact(reader.GetValue(column));

    /// <summary>No part of an archive is unpacked past the size that it declares.</summary>
    private static void CheckUnpackedSize(Stream source, string name)
    {
        if (source.ReadByte() == 'P')
        {
            using var archive = new ZipArchive(source, ZipArchiveMode.Read, leaveOpen: true);
            if (archive.Entries.Sum(entry => (double)entry.Length) > FileLimits.HeldBytes)
            {
                throw FileLimits.TooLarge(name, FileLimits.HeldBytes);
            }
        }

        source.Position = 0;
    }

    private static void MoveToSheet(IExcelDataReader reader, string? given, TableBuilder table)
    {
        List<(string Name, long Cells)> sheets = [];
        do
        {
            sheets.Add((reader.Name, reader.VisibleState == "visible" ? (long)reader.RowCount * reader.FieldCount : 0));
        } while (reader.NextResult());

        long largest = sheets.Max(sheet => sheet.Cells);
        int index = sheets.FindIndex(sheet =>
            given is null
                ? sheet.Cells * CoverRatio >= largest
                : CategoryColumn.Comparer.Equals(sheet.Name.Trim(), given)
        );
        index =
            index >= 0 ? index
            : int.TryParse(given, NumberStyles.None, CultureInfo.InvariantCulture, out int number)
            && number >= 1
            && number <= sheets.Count
                ? number - 1
            : throw new InputException(
                $"There is no sheet {Wording.Quote(given ?? "")}. The sheets are {Wording.List(sheets.Select(s => s.Name))}.",
                nameof(ReadOptions.Sheet)
            );
        table.Decisions.Add(new Decision(nameof(ReadOptions.Sheet), sheets[index].Name));
        if (
            given is null
            && sheets.Where((sheet, i) => sheet.Cells > 0 && i != index).Select(sheet => sheet.Name).ToList()
                is { Count: > 0 } others
        )
        {
            table.Notices.Add(
                new Notice(
                    $"Read the sheet {Wording.Quote(sheets[index].Name)}, and not {Wording.List(others)}.",
                    nameof(ReadOptions.Sheet)
                )
            );
        }

        for (reader.Reset(); index > 0; index--)
        {
            reader.NextResult();
        }
    }
}
