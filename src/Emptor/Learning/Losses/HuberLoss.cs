namespace Emptor.Learning;

/// <summary>Huber's loss on one score: quadratic near the label, and Lipschitz everywhere.</summary>
internal sealed class HuberLoss(double threshold) : Loss
{
    public double Threshold => threshold;

    public override bool Fits(TaskKind task) => task == TaskKind.Regression;

    public override double Value(ReadOnlySpan<double> scores, double label)
    {
        double distance = Math.Abs(scores[0] - label);
        return distance <= threshold ? distance * distance / 2 : threshold * (distance - (threshold / 2));
    }

    public override void Slopes(ReadOnlySpan<double> scores, double label, Span<double> slopes) =>
        slopes[0] = Math.Clamp(scores[0] - label, -threshold, threshold);

    public override double MaxSlope(int outputs, double maxScore) => threshold;
}
