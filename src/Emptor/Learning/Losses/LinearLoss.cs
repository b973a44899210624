namespace Emptor.Learning;

/// <summary>The score itself, so that the gradient is the feature vector.</summary>
internal sealed class LinearLoss : Loss
{
    public override bool Fits(TaskKind task) => task == TaskKind.Regression;

    public override double Value(ReadOnlySpan<double> scores, double label) => scores[0];

    public override void Slopes(ReadOnlySpan<double> scores, double label, Span<double> slopes) => slopes[0] = 1;

    public override double MaxSlope(int outputs, double maxScore) => 1;
}
