using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>The best prediction that ignores the record, which any model should beat.</summary>
/// <param name="Label">The commonest class, or a regression's mean.</param>
/// <param name="Error">Its error, in the problem's metric.</param>
internal sealed record BlindGuess(double Label, double Error)
{
    /// <param name="problem">The shape of the records.</param>
    /// <param name="labels">The purchases' labels.</param>
    /// <param name="shares">The share of the sellers that each stands for. They add up to 1.</param>
    public static BlindGuess Of(LearningProblem problem, double[] labels, double[] shares)
    {
        if (problem.Task == TaskKind.Regression)
        {
            double mean = labels.Zip(shares, (label, share) => share * label).Sum();
            double variance = labels.Zip(shares, (label, share) => share * (label - mean) * (label - mean)).Sum();
            return new BlindGuess(mean, Math.Sqrt(variance));
        }

        var classes = labels.Zip(shares).AggregateBy(one => one.First, 0.0, (sum, one) => sum + one.Second);
        var (commonest, shareRight) = classes.MaxBy(entry => entry.Value);
        if (problem.Goal == Goal.Balanced)
        {
            shareRight = 1.0 / Math.Max(2, problem.Outputs);
        }

        return new BlindGuess(commonest, Math.Max(0, 1 - shareRight));
    }

    /// <summary>
    /// Whether an interval is too wide to mean anything: it reaches this guess's error, and spans over half of that.
    /// </summary>
    public bool CannotBeToldFrom(ErrorEstimate model) => model.High >= Error && model.High - model.Low > Error / 2;
}
