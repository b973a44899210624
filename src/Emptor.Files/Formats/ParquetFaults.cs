using Parquet.Meta;

namespace Emptor.Files.Formats;

/// <summary>Says why a Parquet file could not be read. Parquet.Net's own messages are meant for programmers.</summary>
internal static class ParquetFaults
{
    private const int MarkLength = 4;
    private const string Rewrite =
        "In Python, run: pandas.read_parquet(\"data.parquet\").to_csv(\"data.csv\", index=False)";

    /// <summary>Checks the mark at each end of the file, and goes back to its start.</summary>
    public static void CheckMarks(Stream source, string name)
    {
        byte[] first = ReadMark(source, 0);
        byte[] last = ReadMark(source, Math.Max(0, source.Length - MarkLength));
        source.Position = 0;
        if (first.AsSpan().SequenceEqual("PARE"u8))
        {
            throw Encrypted(name);
        }

        if (!first.AsSpan().SequenceEqual("PAR1"u8))
        {
            throw new InputException($"{name} is not a Parquet file.", nameof(Tables.ReadOptions.InputFormat));
        }

        if (!last.AsSpan().SequenceEqual(first))
        {
            throw new InputException($"{name} is a Parquet file that is cut short or damaged. Get a fresh copy.");
        }
    }

    /// <param name="name">The file, as it appears in messages.</param>
    /// <param name="metadata">The file's footer, if that could be read.</param>
    public static InputException Explain(string name, FileMetaData? metadata)
    {
        if (metadata?.EncryptionAlgorithm is not null)
        {
            return Encrypted(name);
        }

        if (metadata is not null && UnreadFeature(metadata) is { } feature)
        {
            return new($"{name} is a Parquet file with {feature}, which Emptor does not read. {Rewrite}");
        }

        return new(
            $"{name} is a Parquet file that is damaged, or has a feature that Emptor does not read. "
                + "Get a fresh copy, or save the table as CSV."
        );
    }

    private static InputException Encrypted(string name) =>
        new($"{name} is an encrypted Parquet file. Save a copy without encryption.");

    private static byte[] ReadMark(Stream source, long position)
    {
        var mark = new byte[MarkLength];
        source.Position = position;
        source.ReadAtLeast(mark, MarkLength, throwOnEndOfStream: false);
        return mark;
    }

    /// <summary>A damaged footer may lack any list.</summary>
    private static string? UnreadFeature(FileMetaData metadata)
    {
        var chunks = (metadata.RowGroups ?? []).SelectMany(group => group.Columns ?? []);
        var columns = chunks.Select(chunk => chunk.MetaData).OfType<ColumnMetaData>().ToList();
        if (columns.Exists(column => column.Codec == CompressionCodec.LZ4))
        {
            return "Hadoop's LZ4 compression";
        }

        if (columns.Exists(column => column.Codec == CompressionCodec.LZO))
        {
            return "LZO compression";
        }

        if (metadata.Schema?.Find(IsHalfPrecision) is { } half)
        {
            return $"half-precision floats in {Phrase.Quote(half.Name ?? "")}";
        }

        return columns.Exists(HasRunLengthBooleans) ? "run-length booleans" : null;
    }

    /// <summary>Parquet.Net does not know this logical type, and leaves it blank.</summary>
    private static bool IsHalfPrecision(SchemaElement column) =>
        column is { Type: Parquet.Meta.Type.FIXED_LEN_BYTE_ARRAY, TypeLength: 2, LogicalType.DECIMAL: null };

    /// <summary>
    /// Any column may list run-length encoding, for its marks of missing values. Plain booleans list both.
    /// </summary>
    private static bool HasRunLengthBooleans(ColumnMetaData column) =>
        column is { Type: Parquet.Meta.Type.BOOLEAN, Encodings: { } encodings } && !encodings.Contains(Encoding.PLAIN);
}
