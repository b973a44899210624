namespace Emptor.Learning;

/// <summary>The squared error on one score, against a label that is clipped to a bound.</summary>
internal sealed class SquaredLoss(double labelBound) : Loss
{
    public override bool Fits(TaskKind task) => task == TaskKind.Regression;

    public override double Value(ReadOnlySpan<double> scores, double label) => Math.Pow(Residual(scores, label), 2);

    public override void Slopes(ReadOnlySpan<double> scores, double label, Span<double> slopes) =>
        slopes[0] = 2 * Residual(scores, label);

    public override double MaxSlope(int outputs, double maxScore) => 2 * (maxScore + labelBound);

    private double Residual(ReadOnlySpan<double> scores, double label) =>
        scores[0] - Math.Clamp(label, -labelBound, labelBound);
}
