using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// Δ², where Δ is the dual norm of a record's loss gradient at the posted hypothesis (Definition 3.1).
/// </summary>
/// <remarks>
/// Label-blind, Δ is the mean of that over the classes, weighted by the sigmoid or softmax of the scores. A regression
/// expects the same residual of every record, so there Δ depends on the features alone.
/// </remarks>
internal sealed class GradientWorth(
    Loss loss,
    Regularizer regularizer,
    ModelShape shape,
    LearningProblem problem,
    bool labelBlind
) : Worth
{
    /// <summary>
    /// The share of the uniform distribution in the weights. Without it a confident mistake would have almost no chance
    /// of a sale, and its importance weight would wreck the learner.
    /// </summary>
    private const double LabelSmoothing = 0.5;

    public Loss Loss => loss;

    public override double Maximum { get; } = Math.Pow(regularizer.Lipschitz(loss, problem, shape.HasIntercept), 2);

    /// <remarks>In the Euclidean norm, Δ is the norm of the slopes times that of the record.</remarks>
    internal override NormBound Bound
    {
        get
        {
            if (regularizer is not EuclideanRegularizer)
            {
                return base.Bound;
            }

            double maxSlope = loss.MaxSlope(shape.Outputs, double.PositiveInfinity);
            double squared = maxSlope * maxSlope;
            bool isBounded = maxSlope < double.PositiveInfinity;
            return isBounded ? new NormBound(squared, shape.HasIntercept ? squared : 0) : base.Bound;
        }
    }

    public override double Appraise(in Example record, ReadOnlySpan<double> scores)
    {
        double delta = labelBlind
            ? ExpectedDelta(record.Features, scores)
            : Delta(record.Features, scores, record.Label);
        return delta * delta;
    }

    private double Delta(in FeatureVector features, ReadOnlySpan<double> scores, double label)
    {
        Span<double> slopes = stackalloc double[scores.Length];
        loss.Slopes(scores, label, slopes);
        return regularizer.DualNorm(shape, features, slopes);
    }

    private double ExpectedDelta(in FeatureVector features, ReadOnlySpan<double> scores)
    {
        if (problem.Task == TaskKind.Regression)
        {
            double slope = loss.MaxSlope(1, double.PositiveInfinity);
            return regularizer.DualNorm(shape, features, [double.IsFinite(slope) ? slope : 1]);
        }

        Span<double> chances = stackalloc double[Math.Max(2, scores.Length)];
        LogisticLoss.ClassProbabilities(scores, chances);
        double mean = 0;
        for (int label = 0; label < chances.Length; label++)
        {
            double smoothedChance = double.Lerp(chances[label], 1.0 / chances.Length, LabelSmoothing);
            mean += smoothedChance * Delta(features, scores, label);
        }

        return mean;
    }
}
