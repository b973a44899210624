namespace Emptor.Records;

/// <summary>How one column becomes a run of features, of which at most one is not zero in any record.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="FlagsMissing">Whether the run ends in a feature that is 1 when the value is missing.</param>
internal abstract record Feature(string Name, bool FlagsMissing)
{
    /// <summary>The length of the run.</summary>
    public abstract int Width { get; }

    /// <summary>The largest magnitude that a record can give the run.</summary>
    public abstract double MaxMagnitude { get; }

    /// <summary>The encoding of a value that sets none of the run's features.</summary>
    protected static (int Position, float Value) AllZeros => (0, 0);

    /// <summary>Learns the columns' encodings from some of their rows.</summary>
    public static Feature[] Fit(Column[] columns, int[] rows)
    {
        // The columns of a sparse matrix are measured in one pass.
        var matrix = columns.OfType<SparseColumn>().FirstOrDefault()?.Matrix;
        double[] largest = matrix?.Magnitudes(rows) ?? [];
        return Array.ConvertAll(columns, FitColumn);

        Feature FitColumn(Column column)
        {
            if (column is SparseColumn sparse && sparse.Matrix == matrix)
            {
                return NumberFeature.Sparse(column.Name, largest.ElementAtOrDefault(sparse.Index));
            }

            return Fit(column, rows);
        }
    }

    /// <summary>Learns a column's encoding from some of its rows.</summary>
    public static Feature Fit(Column column, ReadOnlySpan<int> rows) =>
        column switch
        {
            PixelColumn pixels => NumberFeature.Pixel(pixels),
            NumericColumn numbers => NumberFeature.Fit(numbers, rows),
            _ => CategoryFeature.Fit(column.AsCategories(), rows),
        };

    /// <summary>Writes, for each of the rows, the position within the run and the value that stands there.</summary>
    public abstract void Encode(Column column, ReadOnlySpan<int> rows, Span<int> positions, Span<float> values);

    public (int Position, float Value) EncodeMissing() => FlagsMissing ? (Width - 1, 1) : AllZeros;
}
