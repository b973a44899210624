using System.Reflection;
using Emptor.Files.Input;
using Emptor.Files.Tables;
using Parquet;
using Parquet.Schema;

namespace Emptor.Files.Formats;

/// <summary>Reads the columns of a Parquet file that hold one plain value in each row.</summary>
internal static class ParquetFile
{
    private static readonly MethodInfo ValueReader = typeof(ParquetFile).GetMethod(
        nameof(ReadValuesAsync),
        BindingFlags.NonPublic | BindingFlags.Static
    ) ?? throw new InvalidOperationException();

    private delegate Task<Array> ColumnReader(ParquetRowGroupReader group, DataField field);

    public static SourceTable Read(InputFile input, ReadOptions options) =>
        input.ReadSeekable(source =>
        {
            var table = new TableBuilder(input.Name, "row", InputFormat.Parquet);
            try
            {
                FillAsync(table, source, input.Name).GetAwaiter().GetResult();
            }
            catch (Exception error) when (error is not InputException)
            {
                throw new InputException(
                    $"{input.Name} is not a Parquet file that Emptor can read, or is damaged: {Wording.Quote(error.Message)}"
                );
            }

            return table.Build("Parquet", options);
        });

    private static async Task FillAsync(TableBuilder table, Stream source, string name)
    {
        await using var reader = await ParquetReader.CreateAsync(
            source,
            new ParquetOptions { TreatByteArrayAsString = true }
        );
        var fields = reader
            .Schema.Fields.OfType<DataField>()
            .Where(field => !field.IsArray && field.ClrType != typeof(ReadOnlyMemory<byte>))
            .ToList();
        if (reader.Schema.Fields.Except(fields).Select(field => field.Name).ToList() is { Count: > 0 } nested)
        {
            const string Cause = "a list, a structure or bytes is not one value";
            table.Notices.Add(
                fields.Count > 0
                    ? new Notice($"Left out {Wording.List(nested)}: {Cause}.")
                    : throw new InputException(
                        $"{name} has no column to use, since {Cause}. Flatten {Wording.List(nested)}."
                    )
            );
        }

        long rows = reader.RowGroups.Sum(group => group.RowCount);
        FileLimits.CheckSize(name, rows, rows * fields.Count);
        if (
            reader.Metadata?.RowGroups.Sum(group =>
                group.Columns.Sum(column => (double)(column.MetaData?.TotalUncompressedSize ?? 0))
            ) > FileLimits.HeldBytes
        )
        {
            throw FileLimits.TooLarge(name, FileLimits.HeldBytes);
        }

        fields.ForEach(field => table.AddColumn(field.Name));
        for (int row = 1; row <= rows; row++)
        {
            table.AddRow(row);
        }

        foreach (var (field, cells) in fields.Zip(table.Cells))
        {
            var read =
                field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>)
                    ? ReadTextsAsync
                    : ValueReader.MakeGenericMethod(field.ClrType).CreateDelegate<ColumnReader>();
            for (int index = 0; index < reader.RowGroupCount; index++)
            {
                using var group = reader.OpenRowGroupReader(index);
                foreach (object? value in group.RowCount == 0 ? Array.Empty<object>() : await read(group, field))
                {
                    string text = StoredValue.Text(value);
                    cells.Add(
                        text.Length <= Limits.CellLength
                            ? text
                            : throw FileLimits.LongCell(table.Locate(cells.Rows.Count)),
                        StoredValue.IsExact(value)
                    );
                }
            }
        }
    }

    private static async Task<Array> ReadTextsAsync(ParquetRowGroupReader group, DataField field)
    {
        var texts = new string?[group.RowCount];
        await group.ReadAsync(field, texts.AsMemory());
        return texts;
    }

    private static async Task<Array> ReadValuesAsync<T>(ParquetRowGroupReader group, DataField field)
        where T : struct
    {
        if (field.IsNullable)
        {
            var optional = new T?[group.RowCount];
            await group.ReadAsync(field, optional.AsMemory());
            return optional;
        }

        var required = new T[group.RowCount];
        await group.ReadAsync(field, required.AsMemory());
        return required;
    }
}
