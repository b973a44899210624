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
        Column[] columns = [.. schema.Features.Select(feature => ColumnFor(feature, table))];
        if (columns.Length == 0 || !schema.Features.All(feature => feature is SingleValueFeature))
        {
            return new MultiValueEncoder(schema, columns).Encode(rows);
        }

        if (MatrixThatStaysSparse(schema, columns) is { } matrix)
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

    private static Column ColumnFor(Feature feature, Table table)
    {
        // A column of another kind is converted here, so that it is not converted for each block.
        var column = table.Find(feature.Name);
        return feature switch
        {
            TextFeature => FreeTextColumn.Of(column),
            NumberFeature when column is NumericColumn => column,
            _ => column.AsCategories(),
        };
    }

    /// <summary>The sparse matrix that all the columns belong to, if the schema keeps its zeros as zeros.</summary>
    private static SparseMatrix? MatrixThatStaysSparse(Schema schema, Column[] columns)
    {
        if (columns is not [SparseColumn first, ..])
        {
            return null;
        }

        bool shareOneMatrix = columns.All(column => column is SparseColumn sparse && sparse.Matrix == first.Matrix);
        return shareOneMatrix && schema.Features.All(KeepsZeros) ? first.Matrix : null;
    }

    private static bool KeepsZeros(Feature feature) =>
        feature is NumberFeature { Center: 0, Min: <= 0, Max: >= 0, FlagsMissing: false };

    /// <summary>The columns as pixels, if the schema only divides them all by one number.</summary>
    private static PixelColumn[]? PlainPixels(Schema schema, Column[] columns)
    {
        PixelColumn[] pixels = [.. columns.OfType<PixelColumn>()];
        if (pixels.Length != columns.Length)
        {
            return null;
        }

        bool shareOneDivisor = pixels.All(pixel => pixel.Divisor == pixels[0].Divisor);
        bool areOnlyDivided = schema.Features.SequenceEqual(pixels.Select(NumberFeature.Pixel));
        return shareOneDivisor && areOnlyDivided ? pixels : null;
    }

    /// <summary>Visits only the values that are not zero, so the schema must keep zeros as zeros.</summary>
    private static FeatureVector[] EncodeSparse(
        Schema schema,
        Column[] columns,
        SparseMatrix matrix,
        ReadOnlySpan<int> rows
    )
    {
        var featureOf = FeaturesByMatrixIndex(columns, matrix);
        var features = schema.Features.Cast<NumberFeature>().ToArray();
        var vectors = new FeatureVector[rows.Length];

        // The block that rows are being written to, and how much of it is in use.
        int[] indices = [];
        float[] values = [];
        int filled = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            var rowIndices = matrix.Indices(rows[i]);
            var rowValues = matrix.Values(rows[i]);
            if (filled + rowIndices.Length > indices.Length)
            {
                int length = Math.Max(rowIndices.Length, ValuesPerBlock);
                indices = new int[length];
                values = new float[length];
                filled = 0;
            }

            int start = filled;
            for (int entry = 0; entry < rowIndices.Length; entry++)
            {
                if (featureOf[rowIndices[entry]] is { } feature)
                {
                    indices[filled] = feature;
                    values[filled] = features[feature].Encode(rowValues[entry]).Value;
                    filled++;
                }
            }

            vectors[i] = new FeatureVector(schema.Dimension, values, indices, start, filled - start);
        }

        return vectors;
    }

    /// <summary>For each index of a matrix, the feature that reads it, or null if none does.</summary>
    private static int?[] FeaturesByMatrixIndex(Column[] columns, SparseMatrix matrix)
    {
        var featureOf = new int?[matrix.Width];
        for (int feature = 0; feature < columns.Length; feature++)
        {
            int index = ((SparseColumn)columns[feature]).Index;
            if (index < matrix.Width)
            {
                featureOf[index] = feature;
            }
        }

        return featureOf;
    }

    private static void EncodeBytes(PixelColumn[] pixels, ReadOnlySpan<int> rows, Span<FeatureVector> vectors)
    {
        float scale = (float)(1 / pixels[0].Divisor);
        var bytes = new byte[rows.Length * pixels.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            int offset = i * pixels.Length;
            for (int pixel = 0; pixel < pixels.Length; pixel++)
            {
                bytes[offset + pixel] = pixels[pixel].Byte(rows[i]);
            }

            vectors[i] = new FeatureVector(pixels.Length, bytes, offset, scale);
        }
    }

    private static void EncodeFloats(
        Schema schema,
        Column[] columns,
        ReadOnlySpan<int> rows,
        Span<FeatureVector> vectors
    )
    {
        // A sparse row has a slot for each column, and a dense row has one for each feature.
        bool sparse = schema.Dimension > SparseAdvantage * columns.Length;
        int stride = sparse ? columns.Length : schema.Dimension;
        var values = new float[rows.Length * stride];
        var indices = sparse ? new int[values.Length] : null;
        var columnPositions = new int[rows.Length];
        var columnValues = new float[rows.Length];
        int runStart = 0;
        for (int column = 0; column < columns.Length; column++)
        {
            var feature = (SingleValueFeature)schema.Features[column];
            feature.Encode(columns[column], rows, columnPositions, columnValues);
            for (int i = 0; i < rows.Length; i++)
            {
                int index = runStart + columnPositions[i];
                int slot = (i * stride) + (sparse ? column : index);
                values[slot] = columnValues[i];
                indices?[slot] = index;
            }

            runStart += feature.Width;
        }

        for (int i = 0; i < rows.Length; i++)
        {
            vectors[i] = new FeatureVector(schema.Dimension, values, indices, i * stride, stride);
        }
    }
}
