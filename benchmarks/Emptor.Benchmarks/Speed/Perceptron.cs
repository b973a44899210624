using Microsoft.ML;
using Microsoft.ML.Data;
using Microsoft.ML.Trainers;

namespace Emptor.Benchmarks.Speed;

/// <summary>The peer at its best: its rows are cached and already shuffled, and it makes one pass.</summary>
internal sealed class Perceptron
{
    private const int Pixels = 784;

    private readonly IDataView _rows;
    private readonly AveragedPerceptronTrainer _trainer;

    public Perceptron(float[][] rows, bool[] labels, bool sparse)
    {
        var context = new MLContext(seed: 1);
        _rows = context.Data.Cache(
            context.Data.LoadFromEnumerable(
                rows.Zip(labels, (row, label) => new Row { Label = label, Features = Buffer(row, sparse) })
            )
        );
        _trainer = context.BinaryClassification.Trainers.AveragedPerceptron(
            new AveragedPerceptronTrainer.Options { NumberOfIterations = 1, Shuffle = false }
        );
    }

    public ITransformer Train() => _trainer.Fit(_rows);

    private static VBuffer<float> Buffer(float[] row, bool sparse)
    {
        int[] filled = [.. Enumerable.Range(0, row.Length).Where(pixel => row[pixel] != 0)];
        return sparse
            ? new(row.Length, filled.Length, Array.ConvertAll(filled, pixel => row[pixel]), filled)
            : new(row.Length, row);
    }

    private sealed class Row
    {
        public bool Label { get; init; }

        [VectorType(Pixels)]
        public VBuffer<float> Features { get; init; }
    }
}
