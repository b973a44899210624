using Emptor.Learning;
using Emptor.Learning.Blending;
using Emptor.Learning.Members;

namespace Emptor.Labels;

/// <summary>An item with the label that its answers point to, and a weight for how clearly they do.</summary>
internal readonly record struct LabelledItem(int Item, int Label, double Weight);

/// <summary>Scores each item by its features, with a model that has not seen that item's own answers.</summary>
internal static class FeatureScores
{
    /// <summary>A model learns from a sample of at most so many items, which bounds its time.</summary>
    public const int MostItems = 10_000;

    /// <summary>A kernel's time grows far faster than a model of text's, and it needs fewer.</summary>
    private const int MostItemsWithoutText = 2_000;

    public const int FewestItems = 30;

    /// <summary>No class is ruled out, however sure the features are.</summary>
    public const double LowestScore = -12;

    /// <param name="fit">A fit without features, so that what they said before cannot confirm itself.</param>
    /// <param name="threads">The threads that learning may use.</param>
    /// <returns>
    /// For each item and class, its odds against the item's likeliest. Null if nothing could be learnt.
    /// </returns>
    public static float[]? Learn(LabelFit fit, Threads threads)
    {
        if (fit.Pool.Features is not { } features)
        {
            return null;
        }

        var beliefs = fit.Beliefs;
        var labelled = Enumerable
            .Range(0, beliefs.Items)
            .Where(fit.HasEvidence)
            .Select(item => new LabelledItem(
                item,
                beliefs.LabelOf(item),
                beliefs.ConfidenceIn(item) - (1.0 / beliefs.Classes)
            ));
        return CrossFit(features, [.. labelled], threads);
    }

    private static float[]? CrossFit(PoolFeatures features, List<LabelledItem> labelled, Threads threads)
    {
        int[] usable = [.. Enumerable.Range(0, labelled.Count).Where(row => labelled[row].Weight > 0)];
        int most = features.Problem.Layout.HasText ? MostItems : MostItemsWithoutText;
        int[] sampled = TrainingSet.Sample(usable, most, TrainingSet.RandomFor(RandomUse.Tuning));
        var sample = Array.ConvertAll(sampled, row => labelled[row]);
        if (sample.Length < FewestItems || sample.All(one => one.Label == sample[0].Label))
        {
            return null;
        }

        var set = ToTrainingSet(features, sample, threads);
        var folds = new Folds(set, holdsOutAll: true);
        if (BlendFit.Of(set, folds, Candidates.Quick(set, folds), scoreLinearly: null) is not { } fit)
        {
            return null;
        }

        int outputs = features.Problem.Outputs;
        int classes = Math.Max(2, outputs);
        var scores = new float[features.Rows.Length * classes];
        foreach (var (place, row) in fit.HeldOutRows.Index())
        {
            Write(sample[row].Item, fit.HeldOutScores.AsSpan(place * outputs, outputs));
        }

        int[] others = [.. Enumerable.Range(0, features.Rows.Length).Except(sample.Select(one => one.Item))];
        threads.ForBlocks(others.Length, Member.BlockRows, (start, count) =>
        {
            int[] block = others[start..(start + count)];
            var blockScores = new double[count * outputs];
            fit.Blend.Apply(Array.ConvertAll(block, item => features.Rows[item]), blockScores);
            foreach (var (place, item) in block.Index())
            {
                Write(item, blockScores.AsSpan(place * outputs, outputs));
            }
        });
        return scores;

        void Write(int item, ReadOnlySpan<double> ofModel)
        {
            // With two classes a model has one score, which is the second's lead.
            var byClass = outputs == 1 ? [0, ofModel[0]] : ofModel;
            double highest = byClass[Beliefs.Likeliest(byClass)];
            for (int truth = 0; truth < classes; truth++)
            {
                scores[(item * classes) + truth] = (float)Math.Exp(Math.Max(LowestScore, byClass[truth] - highest));
            }
        }
    }

    private static TrainingSet ToTrainingSet(PoolFeatures features, LabelledItem[] sample, Threads threads)
    {
        double meanWeight = sample.Average(one => one.Weight);
        var records = Array.ConvertAll(sample, one => new WeightedExample(
            new Example(features.Rows[one.Item], one.Label),
            one.Weight / meanWeight
        ));
        return new TrainingSet(features.Problem, records, threads);
    }
}
