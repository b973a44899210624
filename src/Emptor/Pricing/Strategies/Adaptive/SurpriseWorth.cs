using System.Numerics.Tensors;
using Emptor.Learning;
using Emptor.Records;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// The draw's worth: the sixth power of how much a record's label surprises the model. Under the draw's tail the chance
/// of a sale then grows as surprise^1.5.
/// </summary>
/// <remarks>
/// Surprise is 2·(1 − p), where p is the model's probability of the label, or a regression's residual over the typical
/// one. It is kept between a least value, so that every record has a chance, and 2.
/// </remarks>
/// <param name="residualScale">A regression's typical residual, 0 while that is unknown, or null for classes.</param>
/// <param name="labelBlind">Whether to use the surprise that the model expects instead.</param>
internal sealed class SurpriseWorth(double? residualScale, bool labelBlind) : Worth
{
    /// <summary>The draw's tail. It leaves more of the money for the dearest sellers than the paper's 2 does.</summary>
    public const double Tail = 4;

    private const double LeastForClasses = 0.1,
        LeastForNumbers = 0.5,
        Most = 2;

    public double? ResidualScale => residualScale;

    public override double Maximum => Raise(Most);

    /// <summary>The worth that the record would have if its label were the one that the model predicts.</summary>
    public double IfPredicted(in FeatureVector features, ReadOnlySpan<double> scores) =>
        Appraise(new Example(features, residualScale is null ? DecisionRule.ClassOf(scores) : scores[0]), scores);

    public override double Appraise(in Example record, ReadOnlySpan<double> scores)
    {
        if (residualScale is { } scale)
        {
            return labelBlind || scale == 0
                ? 1
                : Raise(Math.Max(LeastForNumbers, Math.Abs(record.Label - scores[0]) / scale));
        }

        Span<double> chances = stackalloc double[Math.Max(2, scores.Length)];
        LogisticLoss.ClassProbabilities(scores, chances);
        double chance = labelBlind ? TensorPrimitives.SumOfSquares<double>(chances) : chances[(int)record.Label];
        return Raise(Math.Max(LeastForClasses, Most * (1 - chance)));
    }

    private static double Raise(double surprise)
    {
        double kept = Math.Min(surprise, Most),
            cube = kept * kept * kept;
        return cube * cube;
    }
}
