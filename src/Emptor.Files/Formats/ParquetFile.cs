using System.Reflection;
using Parquet;
using Parquet.Schema;

namespace Emptor.Files.Formats;

/// <summary>Reads the columns of a Parquet file that hold one plain value in each row.</summary>
internal static class ParquetFile
{
    private delegate Task<Array> ColumnReader(ParquetRowGroupReader group, DataField field);

    public static BinaryFormat Format { get; } = new("parquet", HasSignature, Read);

    /// <summary>
    /// "PAR1" or, if it is encrypted, "PARE". Then comes a page header or its length, which text would not have.
    /// </summary>
    private static bool HasSignature(byte[] start) =>
        start is [0x50, 0x41, 0x52, 0x31 or 0x45, .. var rest] && rest is [0x15, ..] or [_, _, 0, 0, ..];

    private static SourceTable Read(InputFile input, ReadOptions options) =>
        input.ReadSeekable(source =>
        {
            var table = new TableBuilder(input.Name, "row") { StoresMissing = true };
            ParquetFaults.CheckMarks(source, input.Name);

            // On the thread pool, so that waiting cannot deadlock a caller that has a synchronization context.
            Task.Run(() => ReadAsync(table, source, input.Name)).GetAwaiter().GetResult();
            return table.Build("Parquet", options);
        });

    private static async Task ReadAsync(TableBuilder table, Stream source, string name)
    {
        Parquet.Meta.FileMetaData? metadata = null;
        try
        {
            var options = new ParquetOptions { TreatByteArrayAsString = true };
            await using var reader = await ParquetReader.CreateAsync(source, options);
            metadata = reader.Metadata;
            await FillAsync(table, reader, name);
        }
        catch (Exception error) when (error is not InputException)
        {
            throw ParquetFaults.Explain(name, metadata);
        }
    }

    private static async Task FillAsync(TableBuilder table, ParquetReader reader, string name)
    {
        var fields = PlainFields(reader.Schema, table, name);
        long rows = reader.RowGroups.Sum(group => group.RowCount);
        FileLimits.CheckWholeSize(name, rows, fields.Count);
        CheckUnpackedSize(reader, name);

        fields.ForEach(field => table.AddColumn(field.Name));
        for (int row = 1; row <= rows; row++)
        {
            table.AddRow(row);
        }

        foreach (var (field, cells) in fields.Zip(table.Cells))
        {
            var read = ReaderFor(field);
            for (int index = 0; index < reader.RowGroupCount; index++)
            {
                using var group = reader.OpenRowGroupReader(index);
                if (group.RowCount > 0)
                {
                    AddCells(await read(group, field), cells, table);
                }
            }
        }
    }

    /// <summary>The fields with one value in each row. The others are left out, with a notice.</summary>
    private static List<DataField> PlainFields(ParquetSchema schema, TableBuilder table, string name)
    {
        const string Cause = "a list, a structure or bytes is not one value";
        var plain = schema.Fields.OfType<DataField>().Where(IsPlain).ToList();
        var others = schema.Fields.Except(plain).Select(field => field.Name).ToList();
        if (others.Count == 0)
        {
            return plain;
        }

        if (plain.Count == 0)
        {
            throw new InputException($"{name} has no column to use, since {Cause}. Flatten {Phrase.List(others)}.");
        }

        table.Notices.Add(new Notice($"Left out {Phrase.List(others)}: {Cause}."));
        return plain;
    }

    private static bool IsPlain(DataField field) => !field.IsArray && field.ClrType != typeof(ReadOnlyMemory<byte>);

    private static void CheckUnpackedSize(ParquetReader reader, string name)
    {
        var chunks = reader.Metadata?.RowGroups.SelectMany(group => group.Columns) ?? [];
        double bytes = chunks.Sum(chunk => (double)(chunk.MetaData?.TotalUncompressedSize ?? 0));
        if (bytes > FileLimits.HeldBytes)
        {
            throw FileLimits.TooLarge(name, FileLimits.HeldBytes);
        }
    }

    private static void AddCells(Array values, CellStore cells, TableBuilder table)
    {
        foreach (object? value in values)
        {
            string text = StoredValue.Text(value);
            if (text.Length > Limits.CellLength)
            {
                throw FileLimits.LongCell(table.Locate(cells.Rows.Count));
            }

            cells.Add(text, StoredValue.IsExact(value));
        }
    }

    /// <summary>Parquet.Net reads values through a generic method, and only the file knows their type.</summary>
    private static ColumnReader ReaderFor(DataField field)
    {
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            return ReadTextsAsync;
        }

        MethodInfo definition = new ColumnReader(ReadValuesAsync<int>).Method.GetGenericMethodDefinition();
        return definition.MakeGenericMethod(field.ClrType).CreateDelegate<ColumnReader>();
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
