namespace Emptor.Records;

/// <summary>Encodes a table in which a cell can set many features, as free text and select-all questions do.</summary>
internal sealed class MultiValueEncoder
{
    private const int RowsPerBlock = 1_024;

    private readonly Schema _schema;
    private readonly Column[] _columns;

    /// <summary>For each select-all question, and each of its distinct answers: the features that it sets.</summary>
    private readonly int[][]?[] _chosenBySlot;

    // For each of the other columns, its one entry in each row of the current block.
    private readonly int[][] _positions;
    private readonly float[][] _values;

    private readonly SparseRow _row = new();
    private readonly List<int> _blockIndices = [];
    private readonly List<float> _blockValues = [];

    public MultiValueEncoder(Schema schema, Column[] columns)
    {
        _schema = schema;
        _columns = columns;
        _chosenBySlot = [.. schema.Features.Zip(columns, ChosenBySlot)];
        _positions = Array.ConvertAll(columns, _ => new int[RowsPerBlock]);
        _values = Array.ConvertAll(columns, _ => new float[RowsPerBlock]);
    }

    public FeatureVector[] Encode(ReadOnlySpan<int> rows)
    {
        var vectors = new FeatureVector[rows.Length];
        for (int start = 0; start < rows.Length; start += RowsPerBlock)
        {
            EncodeBlock(rows.Slice(start, Math.Min(RowsPerBlock, rows.Length - start)), vectors.AsSpan(start));
        }

        return vectors;
    }

    private static int[][]? ChosenBySlot(Feature feature, Column column)
    {
        if (feature is not ChoicesFeature choices)
        {
            return null;
        }

        var options = new Spellings(choices.Options);
        string?[] answers = [null, .. column.AsCategories().Names];
        return Array.ConvertAll(answers, answer => choices.Positions(answer, options));
    }

    /// <summary>The rows of a block share their arrays.</summary>
    private void EncodeBlock(ReadOnlySpan<int> rows, Span<FeatureVector> vectors)
    {
        foreach (var (column, feature) in _schema.Features.Index())
        {
            (feature as SingleValueFeature)?.Encode(_columns[column], rows, _positions[column], _values[column]);
        }

        _blockIndices.Clear();
        _blockValues.Clear();
        var slices = new (int Start, int Count, string?[]? Texts)[rows.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            Collect(rows[i], placeInBlock: i);
            slices[i] = (_blockIndices.Count, _row.Indices.Length, _row.Texts);
            _blockIndices.AddRange(_row.Indices);
            _blockValues.AddRange(_row.Values);
        }

        int[] indices = [.. _blockIndices];
        float[] values = [.. _blockValues];
        foreach (var (i, (start, count, texts)) in slices.Index())
        {
            vectors[i] = new FeatureVector(_schema.Dimension, values, indices, start, count) { Texts = texts };
        }
    }

    private void Collect(int row, int placeInBlock)
    {
        _row.Clear();
        for (int column = 0; column < _columns.Length; column++)
        {
            switch (_schema.Features[column], _columns[column])
            {
                case (TextFeature text, FreeTextColumn texts):
                    _row.Add(text, texts[row]);
                    break;
                case (ChoicesFeature choices, CategoryColumn answers) when _chosenBySlot[column] is { } chosen:
                    _row.Add(choices, chosen[CategoryColumn.SlotOf(answers[row])]);
                    break;
                case var (feature, _):
                    _row.Add(feature, (_positions[column][placeInBlock], _values[column][placeInBlock]));
                    break;
            }
        }
    }
}
