using System.Numerics.Tensors;

namespace Emptor.Learning;

/// <summary>The square of the hinge loss.</summary>
internal sealed class SquaredHingeLoss : Loss
{
    public override bool Fits(TaskKind task) => task != TaskKind.Regression;

    public override double Value(ReadOnlySpan<double> scores, double label) => Math.Pow(Hinge.Value(scores, label), 2);

    public override void Slopes(ReadOnlySpan<double> scores, double label, Span<double> slopes)
    {
        Hinge.Slopes(scores, label, slopes);
        TensorPrimitives.Multiply(slopes, 2 * Hinge.Value(scores, label), slopes);
    }

    public override double MaxSlope(int outputs, double maxScore)
    {
        double widestMargin = outputs == 1 ? maxScore : 2 * maxScore;
        return 2 * (1 + widestMargin) * Hinge.MaxSlope(outputs, maxScore);
    }
}
