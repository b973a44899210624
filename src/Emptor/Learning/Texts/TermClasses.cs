using System.Runtime.CompilerServices;
using Emptor.Learning.Sparse;

namespace Emptor.Learning.Texts;

/// <summary>
/// How often each term comes in each class. With few records these plain counts tell more than a support vector
/// machine finds alone (Wang and Manning, 2012).
/// </summary>
internal sealed class TermClasses
{
    /// <summary>
    /// Each term is taken to have come in so many more records, of all classes in their usual shares.
    /// </summary>
    private const float PriorRecords = 2;

    /// <summary>What a term that tells nothing still counts for, in nats.</summary>
    private const float LeastDivergence = 0.1f;

    /// <summary>
    /// The spread of naive Bayes's scores, as a share of that of the machine's which they are added to.
    /// </summary>
    private const float ShareOfNaiveBayes = 0.4f;

    private readonly int _terms;
    private readonly int[] _fitted;

    /// <summary>For each term and class, the weight of the records that have both.</summary>
    private readonly ColumnWeights _counts;

    private readonly float[] _classShares;

    /// <param name="rows">The records, each with its terms first.</param>
    /// <param name="terms">The number of columns that are terms.</param>
    /// <param name="targets">The records' classes and weights.</param>
    /// <param name="fitted">The rows to count.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public TermClasses(SparseRows rows, int terms, FitTargets targets, int[] fitted)
    {
        (_terms, _fitted) = (terms, fitted);
        _counts = new ColumnWeights(terms, Math.Max(2, targets.Outputs));
        _classShares = new float[_counts.Outputs];
        float total = fitted.Sum(row => targets.Weights[row]);
        foreach (int row in fitted)
        {
            int label = (int)targets.Labels[row];
            _classShares[label] += targets.Weights[row] / total;
            foreach (int term in TermsOf(rows, row))
            {
                _counts[term][label] += targets.Weights[row];
            }
        }
    }

    /// <summary>
    /// Multiplies each term's scale by the root of how far its classes diverge from those of all records.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FavourTellingTerms(float[] scales)
    {
        for (int term = 0; term < _terms; term++)
        {
            var counts = _counts[term];
            float records = Sum(counts) + PriorRecords;
            float divergence = 0;
            float shareOfAbsent = 1;
            for (int label = 0; label < counts.Length; label++)
            {
                if (counts[label] > 0)
                {
                    float share = (counts[label] + (PriorRecords * _classShares[label])) / records;
                    divergence += share * MathF.Log(share / _classShares[label]);
                    shareOfAbsent -= _classShares[label];
                }
            }

            // Every class that lacks the term has shrunk by the same factor.
            float shrinkage = PriorRecords / records;
            divergence += shareOfAbsent * shrinkage * MathF.Log(shrinkage);
            scales[term] *= MathF.Sqrt(Math.Max(0, divergence) + LeastDivergence);
        }
    }

    /// <summary>Adds some of naive Bayes's weights to a model's, and leaves its mean scores as they were.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AddNaiveBayes(ColumnWeights model, SparseRows rows)
    {
        var bayes = LogCountRatios(model.Outputs);
        var (means, spread) = ScoresOfTerms(bayes, rows);
        float factor = spread > 0 ? (float)(ShareOfNaiveBayes * ScoresOfTerms(model, rows).Spread / spread) : 0;
        for (int term = 0; term < _terms; term++)
        {
            var weights = model[term];
            var added = bayes[term];
            for (int output = 0; output < weights.Length; output++)
            {
                weights[output] += factor * added[output];
            }
        }

        for (int output = 0; output < model.Outputs; output++)
        {
            model.Intercepts[output] -= (float)(factor * means[output]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Sum(ReadOnlySpan<float> values)
    {
        float sum = 0;
        foreach (float value in values)
        {
            sum += value;
        }

        return sum;
    }

    private ReadOnlySpan<int> TermsOf(SparseRows rows, int row)
    {
        var columns = rows.Columns(row);
        int terms = columns.Length;
        while (terms > 0 && columns[terms - 1] >= _terms)
        {
            terms--;
        }

        return columns[..terms];
    }

    /// <summary>The log of a term's share among a class's terms, over its share among the other classes'.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ColumnWeights LogCountRatios(int outputs)
    {
        // A binary model's one output is for the second class.
        int firstClass = _counts.Outputs - outputs;
        float[] ofTotals = LogRatiosOfTotals();
        var ratios = new ColumnWeights(_terms, outputs);
        for (int term = 0; term < _terms; term++)
        {
            var counts = _counts[term];
            var weights = ratios[term];
            float all = Sum(counts);
            float ifAbsent = -MathF.Log(all + 1);
            for (int output = 0; all > 0 && output < outputs; output++)
            {
                float own = counts[firstClass + output];
                float ofCounts = own > 0 ? MathF.Log((own + 1) / (all - own + 1)) : ifAbsent;
                weights[output] = ofCounts - ofTotals[firstClass + output];
            }
        }

        return ratios;
    }

    /// <summary>
    /// For each class, the log of its number of terms over the others'. Each seen term counts once more.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private float[] LogRatiosOfTotals()
    {
        var totals = new double[_counts.Outputs];
        int seen = 1;
        for (int term = 0; term < _terms; term++)
        {
            var counts = _counts[term];
            seen += Sum(counts) > 0 ? 1 : 0;
            for (int label = 0; label < counts.Length; label++)
            {
                totals[label] += counts[label];
            }
        }

        double all = totals.Sum();
        return Array.ConvertAll(totals, own => (float)Math.Log((own + seen) / (all - own + seen)));
    }

    /// <summary>Each output's mean score from the terms alone, and the scores' deviation from those.</summary>
    private (double[] Means, double Spread) ScoresOfTerms(ColumnWeights model, SparseRows rows)
    {
        var means = new double[model.Outputs];
        var scores = new float[model.Stride];
        double meanSquare = 0;
        foreach (int row in _fitted)
        {
            model.Score(TermsOf(rows, row), rows.Values(row), scores);
            for (int output = 0; output < means.Length; output++)
            {
                means[output] += (double)scores[output] / _fitted.Length;
                meanSquare += (double)scores[output] * scores[output] / _fitted.Length;
            }
        }

        return (means, Math.Sqrt(Math.Max(0, meanSquare - means.Sum(mean => mean * mean))));
    }
}
