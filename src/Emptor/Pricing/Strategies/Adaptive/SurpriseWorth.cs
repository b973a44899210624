using System.Numerics.Tensors;
using Emptor.Learning;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// The main lottery's worth: the sixth power of how much a record's label surprises the model. Under its tail the
/// chance of a sale then grows as surprise^1.5.
/// </summary>
/// <remarks>
/// Surprise is 2·(1 − p), where p is the model's probability of the label, or a regression's residual over the typical
/// one. It is kept between a least value, so that every record has a chance, and 2.
/// </remarks>
/// <param name="residualScale">A regression's typical residual, 0 while that is unknown, or null for classes.</param>
/// <param name="labelBlind">Whether to use the surprise that the model expects instead.</param>
internal sealed class SurpriseWorth(double? residualScale, bool labelBlind) : Worth
{
    /// <summary>
    /// The main lottery's tail. It leaves more of the money for the most expensive sellers than the paper's 2 does.
    /// </summary>
    public const double Tail = 4;

    private const double LeastClassSurprise = 0.1;
    private const double LeastResidualSurprise = 0.5;
    private const double MostSurprise = 2;

    /// <summary>No record is worth less than this.</summary>
    public static double Minimum => WorthOf(LeastClassSurprise);

    public double? ResidualScale => residualScale;

    public bool IsLabelBlind => labelBlind;

    public override double Maximum => WorthOf(MostSurprise);

    /// <summary>The worth that the record would have if its label were the one that the model predicts.</summary>
    public double IfPredicted(in FeatureVector features, ReadOnlySpan<double> scores)
    {
        double predicted = residualScale is null ? DecisionRule.ClassOf(scores) : scores[0];
        return Appraise(new Example(features, predicted), scores);
    }

    public override double Appraise(in Example record, ReadOnlySpan<double> scores)
    {
        double surprise = residualScale is { } scale
            ? ResidualSurprise(record.Label - scores[0], scale)
            : ClassSurprise((int)record.Label, scores);
        return WorthOf(surprise);
    }

    private double ResidualSurprise(double residual, double scale)
    {
        if (labelBlind || scale == 0)
        {
            return 1;
        }

        return Math.Max(LeastResidualSurprise, Math.Abs(residual) / scale);
    }

    private double ClassSurprise(int label, ReadOnlySpan<double> scores)
    {
        Span<double> chances = stackalloc double[Math.Max(2, scores.Length)];
        LogisticLoss.ClassProbabilities(scores, chances);

        // Σ p² is the probability that the model expects the label to have.
        double chance = labelBlind ? TensorPrimitives.SumOfSquares<double>(chances) : chances[label];
        return Math.Max(LeastClassSurprise, MostSurprise * (1 - chance));
    }

    private static double WorthOf(double surprise)
    {
        double limited = Math.Min(surprise, MostSurprise);
        double cube = limited * limited * limited;
        return cube * cube;
    }
}
