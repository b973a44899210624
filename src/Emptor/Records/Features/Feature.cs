namespace Emptor.Records;

/// <summary>How one column becomes a run of features.</summary>
/// <param name="Name">The column's name.</param>
/// <param name="FlagsMissing">Whether the run ends in a feature that is 1 when the value is missing.</param>
internal abstract record Feature(string Name, bool FlagsMissing)
{
    /// <summary>What a record gives for it.</summary>
    public abstract CellKind Kind { get; }

    /// <summary>The length of the run.</summary>
    public abstract int Width { get; }

    /// <summary>The largest norm that a record can give the run.</summary>
    public abstract double MaxMagnitude { get; }

    /// <summary>The encoding of a value that sets none of the run's features.</summary>
    protected static (int Position, float Value) AllZeros => (0, 0);

    /// <summary>Learns the columns' encodings from some of their rows.</summary>
    /// <param name="rows">The rows to learn from.</param>
    /// <param name="outputs">The number of scores that a model gives a record.</param>
    public static Feature[] Fit(Column[] columns, int[] rows, int outputs)
    {
        // The columns of a sparse matrix are measured in one pass.
        var matrix = columns.OfType<SparseColumn>().FirstOrDefault()?.Matrix;
        double[] largest = matrix?.Magnitudes(rows) ?? [];
        int textColumns = columns.Count(column => column is FreeTextColumn);
        return Array.ConvertAll(columns, FitColumn);

        Feature FitColumn(Column column) =>
            column switch
            {
                SparseColumn sparse when sparse.Matrix == matrix => NumberFeature.Sparse(
                    column.Name,
                    largest.ElementAtOrDefault(sparse.Index)
                ),
                PixelColumn pixels => NumberFeature.Pixel(pixels),
                NumericColumn numbers => NumberFeature.Fit(numbers, rows),
                FreeTextColumn => new TextFeature(column.Name, TextFeature.BucketsFor(outputs, textColumns)),
                ChoicesColumn choices => ChoicesFeature.Fit(choices, rows),
                _ => CategoryFeature.Fit(column.AsCategories(), rows),
            };
    }

    public (int Position, float Value) EncodeMissing() => FlagsMissing ? (Width - 1, 1) : AllZeros;
}

/// <summary>A run of which at most one feature is not zero in any record.</summary>
internal abstract record SingleValueFeature(string Name, bool FlagsMissing) : Feature(Name, FlagsMissing)
{
    /// <summary>Writes, for each of the rows, the position within the run and the value that stands there.</summary>
    public abstract void Encode(Column column, ReadOnlySpan<int> rows, Span<int> positions, Span<float> values);
}
