using Emptor.Learning.Algebra;
using Emptor.Records;

namespace Emptor.Learning.Members;

/// <summary>The features that kernels and trees read, as a dense row. The linear model reads them all.</summary>
internal sealed class InputColumns
{
    /// <summary>The widest that a row gets.</summary>
    public const int Most = 2_048;

    /// <summary>With many records the rows are narrower, so that all of them together stay within this.</summary>
    private const int MostValues = 100_000_000;

    /// <summary>
    /// Beyond this width, features that together have a negligible share of the variance are left out.
    /// </summary>
    private const int Wide = 256;

    private const double NegligibleShare = 0.005;

    /// <summary>Rounding can give a constant feature a variance of up to this share of its mean square.</summary>
    private const double RoundingShare = 1e-11;

    private readonly int[] _features;
    private readonly int[] _columnOf;

    /// <param name="dimension">The length of a feature vector.</param>
    /// <param name="features">Each column's position in it.</param>
    public InputColumns(int dimension, int[] features)
    {
        _features = features;
        _columnOf = new int[dimension];
        Array.Fill(_columnOf, -1);
        foreach (var (column, feature) in features.Index())
        {
            _columnOf[feature] = column;
        }
    }

    public IReadOnlyList<int> Features => _features;

    public int Count => _features.Length;

    /// <summary>The features that vary most among some records. It looks at no label.</summary>
    public static InputColumns Choose(int dimension, WeightedExample[] records)
    {
        double[] variances = Variances(dimension, records);
        int most = Math.Min(Most, MostValues / records.Length);
        double leftOver = variances.Sum();
        double negligible = NegligibleShare * leftOver;
        var varying = Enumerable.Range(0, dimension).Where(feature => variances[feature] > 0);
        List<int> chosen = [];
        foreach (int feature in varying.OrderByDescending(feature => variances[feature]).Take(most))
        {
            if (chosen.Count >= Wide && leftOver < negligible)
            {
                break;
            }

            chosen.Add(feature);
            leftOver -= variances[feature];
        }

        return new InputColumns(dimension, [.. chosen.Order()]);
    }

    public void Read(in FeatureVector features, Span<float> row) => features.Gather(_features, _columnOf, row);

    public void Read(ReadOnlySpan<WeightedExample> records, ReadOnlySpan<int> rows, Matrix inputs)
    {
        for (int i = 0; i < rows.Length; i++)
        {
            Read(records[rows[i]].Record.Features, inputs[i]);
        }
    }

    private static double[] Variances(int dimension, WeightedExample[] records)
    {
        var sums = new double[dimension];
        var squares = new double[dimension];
        foreach (var weighted in records)
        {
            weighted.Record.Features.AddMomentsTo(sums, squares);
        }

        return [.. sums.Zip(squares, Variance)];

        double Variance(double sum, double square)
        {
            double meanSquare = square / records.Length;
            double variance = meanSquare - Math.Pow(sum / records.Length, 2);
            return variance > RoundingShare * meanSquare ? variance : 0;
        }
    }
}
