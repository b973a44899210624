using System.Numerics.Tensors;
using Emptor.Learning;

namespace Emptor.Theory;

/// <summary>Finds h*, the hypothesis with the least total loss on a sequence.</summary>
/// <remarks>
/// It descends with momentum through the regularizer's own map, so it stays in H whatever H is. The step grows while
/// the loss falls and shrinks when it does not, which reaches a corner of H for linear losses. A subgradient need not
/// point downhill, so a failed step mixes in the gradient that it met. The search is bounded, and where it stops short
/// the regret is understated; the bounds hold against any fixed hypothesis.
/// </remarks>
internal static class Hindsight
{
    private const int MostSteps = 400;
    private const int MostStepsWithoutGain = 40;
    private const float Momentum = 0.9f;
    private const double StepGrowth = 1.1;
    private const float ShareOfFailedGradient = 0.1f;

    public static (float[] Hypothesis, double Loss) Best(
        IReadOnlyList<KeyValuePair<ConvexLoss, int>> losses,
        Regularizer regularizer,
        int length
    )
    {
        var best = new Point(length);
        var next = new Point(length);
        var move = new float[length];
        best.Evaluate(losses, regularizer);

        double stepSize = 1 / regularizer.DualNorm(best.Gradient);
        int lastGain = 0;
        for (int step = 0; step < MostSteps; step++)
        {
            if (step - lastGain >= MostStepsWithoutGain || !double.IsFinite(stepSize))
            {
                break;
            }

            TensorPrimitives.MultiplyAdd(best.Gradient, (float)-stepSize, move, move);
            TensorPrimitives.Add(best.StepSum, move, next.StepSum);
            next.Evaluate(losses, regularizer);
            if (next.Loss < best.Loss)
            {
                (best, next) = (next, best);
                lastGain = step;
                stepSize *= StepGrowth;
                TensorPrimitives.Multiply(move, Momentum, move);
            }
            else
            {
                stepSize /= 2;
                Array.Clear(move);
                TensorPrimitives.Lerp(best.Gradient, next.Gradient, ShareOfFailedGradient, best.Gradient);
            }
        }

        return (best.Hypothesis, best.Loss);
    }

    /// <summary>A point of the search: the sum of the steps that led to it, and all that follows from that.</summary>
    private sealed class Point(int length)
    {
        public float[] StepSum { get; } = new float[length];

        public float[] Hypothesis { get; } = new float[length];

        public float[] Gradient { get; } = new float[length];

        public double Loss { get; private set; }

        public void Evaluate(IReadOnlyList<KeyValuePair<ConvexLoss, int>> losses, Regularizer regularizer)
        {
            regularizer.Minimize(StepSum, Hypothesis);
            Array.Clear(Gradient);
            Loss = 0;
            foreach (var (loss, count) in losses)
            {
                Loss += count * loss.Value(Hypothesis);
                loss.AddGradient(Hypothesis, Gradient, count);
            }
        }
    }
}
