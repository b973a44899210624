using Emptor.Learning.Blending;
using Emptor.Learning.Members;

namespace Emptor.Learning;

/// <summary>All that turns features into scores, in the model that a buyer keeps. Immutable.</summary>
/// <param name="Linear">The linear model. Without a blend, its scores are the answer.</param>
internal sealed record Predictor(LinearModel Linear)
{
    private const int ScoresInABatch = 1 << 16;

    /// <summary>Joins kernels and trees to the linear model.</summary>
    public Blend? Blend { get; init; }

    /// <summary>
    /// Under a balanced goal the scores treat the classes as equally common. These, added to them, give the log odds
    /// among the sellers.
    /// </summary>
    public double[]? LogPriors { get; init; }

    /// <summary>The least that a regression predicts, if there is a limit.</summary>
    public double? Minimum { get; init; }

    /// <summary>Whether all the records that it learnt from had the same label.</summary>
    public bool SawOneLabel { get; init; }

    public int Outputs => Linear.Outputs;

    /// <summary>The scores of many records, row after row.</summary>
    public double[] Score(int count, Func<int, FeatureVector> featuresOf, Threads threads)
    {
        var scores = new double[checked(count * Outputs)];
        threads.ForBlocks(count, Member.BlockRows, (start, length) =>
        {
            var block = new FeatureVector[length];
            var blockScores = scores.AsSpan(start * Outputs, length * Outputs);
            for (int row = 0; row < length; row++)
            {
                block[row] = featuresOf(start + row);
                if (Blend?.LinearWeight != 0)
                {
                    Linear.Score(block[row], blockScores.Slice(row * Outputs, Outputs));
                }
            }

            Blend?.Apply(block, blockScores);
        });
        if (Minimum is { } least)
        {
            for (int i = 0; i < scores.Length; i++)
            {
                scores[i] = Math.Max(least, scores[i]);
            }
        }

        return scores;
    }

    /// <summary>Each record's scores in turn. They are worked out in batches, which bounds the memory.</summary>
    public IEnumerable<ArraySegment<double>> ScoreEach(int count, Func<int, FeatureVector> featuresOf, Threads threads)
    {
        int batch = Math.Max(Member.BlockRows * threads.Count, ScoresInABatch / Outputs);
        for (int start = 0; start < count; start += batch)
        {
            double[] scores = Score(Math.Min(batch, count - start), row => featuresOf(start + row), threads);
            for (int first = 0; first < scores.Length; first += Outputs)
            {
                yield return new ArraySegment<double>(scores, first, Outputs);
            }
        }
    }

    /// <summary>Turns one record's scores into log odds among the sellers.</summary>
    public void AddPriors(Span<double> scores)
    {
        for (int output = 0; output < LogPriors?.Length; output++)
        {
            scores[output] += LogPriors[output];
        }
    }
}
