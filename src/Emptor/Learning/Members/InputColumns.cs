using Emptor.Learning.Algebra;

namespace Emptor.Learning.Members;

/// <summary>The features that kernels and trees read, as a dense row. The linear model reads them all.</summary>
/// <remarks>
/// An ordered answer sets its own feature and those of all the answers below it. So a tree can cut a scale in two, and
/// to a kernel near answers lie near each other.
/// </remarks>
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
    private readonly FeatureRun[] _scales;

    /// <param name="dimension">The length of a feature vector.</param>
    /// <param name="features">Each column's position in it.</param>
    /// <param name="layout">Says which features are ordered answers.</param>
    public InputColumns(int dimension, int[] features, FeatureLayout layout)
    {
        _features = features;
        _columnOf = new int[dimension];
        Array.Fill(_columnOf, -1);
        foreach (var (column, feature) in features.Index())
        {
            _columnOf[feature] = column;
        }

        _scales = Array.FindAll(layout.Scales, scale => !_columnOf.AsSpan(scale.First, scale.Count).Contains(-1));
    }

    /// <summary>The scales that it reads whole, and so in order.</summary>
    public IReadOnlyList<FeatureRun> Scales => _scales;

    public IReadOnlyList<int> Features => _features;

    public int Count => _features.Length;

    /// <summary>The features that vary most among some records. It looks at no label.</summary>
    /// <param name="dimension">The length of a feature vector.</param>
    /// <param name="layout">Says which features are ordered answers, and which are free text's.</param>
    /// <param name="readsBuckets">Whether those of free text may be chosen.</param>
    public static InputColumns Choose(int dimension, WeightedExample[] records, FeatureLayout layout, bool readsBuckets)
    {
        double[] variances = Variances(dimension, records);
        foreach (var text in readsBuckets ? [] : layout.Texts)
        {
            Array.Clear(variances, text.First, text.Count);
        }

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

        // An answer that no record has given still has its place on the scale.
        var scales = layout.Scales.Where(scale => chosen.Exists(scale.Contains));
        int[] withScales = [.. chosen.Union(scales.SelectMany(scale => Enumerable.Range(scale.First, scale.Count)))];
        return new InputColumns(dimension, [.. withScales.Take(Most).Order()], layout);
    }

    public void Read(in FeatureVector features, Span<float> row)
    {
        features.Gather(_features, _columnOf, row);
        foreach (var scale in _scales)
        {
            for (int feature = scale.End - 2; feature >= scale.First; feature--)
            {
                row[_columnOf[feature]] += row[_columnOf[feature + 1]];
            }
        }
    }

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
