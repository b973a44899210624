namespace Emptor.Records;

/// <summary>Encodes a table's rows under a schema, in the storage that suits them: bytes, sparse or dense.</summary>
internal static class TableEncoder
{
    /// <summary>A vector instruction handles about this many dense values in the time of one sparse one.</summary>
    private const int SparseAdvantage = 4;

    /// <summary>Rows share arrays in blocks, which stay in cache while every column is written to them.</summary>
    private const int ValuesPerBlock = 1 << 18;

    public static FeatureVector[] Encode(Schema schema, Table table, ReadOnlySpan<int> rows)
    {
        // A numeric column read as categories is converted once, not once a block.
        Column[] columns =
        [
            .. schema.Features.Select(feature =>
                feature is CategoryFeature ? table.Find(feature.Name).AsCategories() : table.Find(feature.Name)
            ),
        ];
        if (
            columns is [SparseColumn { Matrix: var matrix }, ..]
            && columns
                .Zip(schema.Features)
                .All(pair =>
                    (pair.First as SparseColumn)?.Matrix == matrix
                    && pair.Second is NumberFeature { Center: 0, Min: <= 0, Max: >= 0, FlagsMissing: false }
                )
        )
        {
            return EncodeSparse(schema, columns, matrix, rows);
        }

        var pixels = PlainPixels(schema, columns);
        var vectors = new FeatureVector[rows.Length];
        int rowsPerBlock = Math.Max(1, ValuesPerBlock / columns.Length);
        for (int start = 0; start < rows.Length; start += rowsPerBlock)
        {
            var block = rows.Slice(start, Math.Min(rowsPerBlock, rows.Length - start));
            if (pixels is null)
            {
                EncodeFloats(schema, columns, block, vectors.AsSpan(start));
            }
            else
            {
                EncodeBytes(pixels, block, vectors.AsSpan(start));
            }
        }

        return vectors;
    }

    /// <summary>The columns as pixels, if the schema only divides them all by one number.</summary>
    private static PixelColumn[]? PlainPixels(Schema schema, Column[] columns)
    {
        PixelColumn[] pixels = [.. columns.OfType<PixelColumn>()];
        bool plain =
            pixels.Length == columns.Length
            && pixels
                .Zip(schema.Features)
                .All(pair => pair.First.Divisor == pixels[0].Divisor && pair.Second == Feature.Fit(pair.First, []));
        return plain ? pixels : null;
    }

    /// <summary>For a schema that keeps zeros as they are, in a time that depends on the other values alone.</summary>
    private static FeatureVector[] EncodeSparse(
        Schema schema,
        Column[] columns,
        SparseMatrix matrix,
        ReadOnlySpan<int> rows
    )
    {
        var featureOf = new int?[matrix.Width];
        foreach (
            var (feature, column) in columns
                .Cast<SparseColumn>()
                .Index()
                .Where(entry => entry.Item.Index < matrix.Width)
        )
        {
            featureOf[column.Index] = feature;
        }

        var (vectors, features) = (new FeatureVector[rows.Length], schema.Features.Cast<NumberFeature>().ToArray());
        var (indices, values, filled) = (Array.Empty<int>(), Array.Empty<float>(), 0);
        for (int i = 0; i < rows.Length; i++)
        {
            var source = matrix.Indices(rows[i]);
            var numbers = matrix.Values(rows[i]);
            if (filled + source.Length > indices.Length)
            {
                int length = Math.Max(source.Length, ValuesPerBlock);
                (indices, values, filled) = (new int[length], new float[length], 0);
            }

            int start = filled;
            for (int entry = 0; entry < source.Length; entry++)
            {
                if (featureOf[source[entry]] is { } feature)
                {
                    (indices[filled], values[filled++]) = (feature, features[feature].Encode(numbers[entry]).Value);
                }
            }

            vectors[i] = new FeatureVector(schema.Dimension, values, indices, start, filled - start);
        }

        return vectors;
    }

    private static void EncodeBytes(PixelColumn[] pixels, ReadOnlySpan<int> rows, Span<FeatureVector> vectors)
    {
        var bytes = new byte[rows.Length * pixels.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            int offset = i * pixels.Length;
            for (int pixel = 0; pixel < pixels.Length; pixel++)
            {
                bytes[offset + pixel] = pixels[pixel].Byte(rows[i]);
            }

            vectors[i] = new FeatureVector(pixels.Length, bytes, offset, (float)(1 / pixels[0].Divisor));
        }
    }

    private static void EncodeFloats(
        Schema schema,
        Column[] columns,
        ReadOnlySpan<int> rows,
        Span<FeatureVector> vectors
    )
    {
        bool sparse = schema.Dimension > SparseAdvantage * columns.Length;
        int stride = sparse ? columns.Length : schema.Dimension;
        var values = new float[rows.Length * stride];
        var indices = sparse ? new int[values.Length] : null;
        var columnPositions = new int[rows.Length];
        var columnValues = new float[rows.Length];
        for (int column = 0, first = 0; column < columns.Length; first += schema.Features[column++].Width)
        {
            schema.Features[column].Encode(columns[column], rows, columnPositions, columnValues);
            for (int i = 0; i < rows.Length; i++)
            {
                int index = first + columnPositions[i];
                int slot = (i * stride) + (sparse ? column : index);
                values[slot] = columnValues[i];
                indices?[slot] = index;
            }
        }

        for (int i = 0; i < rows.Length; i++)
        {
            vectors[i] = new FeatureVector(schema.Dimension, values, indices, i * stride, stride);
        }
    }
}
