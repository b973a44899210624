using System.Numerics.Tensors;
using Emptor.Learning;

namespace Emptor.Theory;

/// <summary>Finds h*, the hypothesis with the least total loss on a sequence.</summary>
/// <remarks>
/// It descends with momentum through the regularizer's own map, so it stays in H whatever H is. The step grows while the loss
/// falls and shrinks when it does not, which reaches a corner of H for linear losses. A subgradient need not point
/// downhill, so a failed step mixes in the gradient that it met. The search is bounded, and where it stops short the
/// regret is understated; the bounds hold against any fixed hypothesis.
/// </remarks>
internal static class Hindsight
{
    private const int MostSteps = 400;
    private const int MostStepsWithoutGain = 40;
    private const float Momentum = 0.9f;

    public static (float[] Hypothesis, double Loss) Best(
        IReadOnlyList<KeyValuePair<ConvexLoss, int>> losses,
        Regularizer regularizer,
        int length
    )
    {
        float[] pull = new float[length],
            best = new float[length],
            direction = new float[length];
        float[] nextPull = new float[length],
            next = new float[length],
            gradient = new float[length],
            move = new float[length];
        regularizer.Minimize(pull, best);
        double least = Evaluate(losses, best, direction);
        double step = 1 / regularizer.DualNorm(direction);
        for (
            int i = 0, lastGain = 0;
            i < MostSteps && i - lastGain < MostStepsWithoutGain && double.IsFinite(step);
            i++
        )
        {
            TensorPrimitives.MultiplyAdd(direction, (float)-step, move, move);
            TensorPrimitives.Add(pull, move, nextPull);
            regularizer.Minimize(nextPull, next);
            double loss = Evaluate(losses, next, gradient);
            if (loss < least)
            {
                (pull, nextPull, best, next, direction, gradient) = (nextPull, pull, next, best, gradient, direction);
                (least, lastGain, step) = (loss, i, step * 1.1);
                TensorPrimitives.Multiply(move, Momentum, move);
            }
            else
            {
                step /= 2;
                Array.Clear(move);
                TensorPrimitives.Lerp(direction, gradient, 0.1f, direction);
            }
        }

        return (best, least);
    }

    private static double Evaluate(
        IReadOnlyList<KeyValuePair<ConvexLoss, int>> losses,
        float[] hypothesis,
        float[] gradient
    )
    {
        Array.Clear(gradient);
        double total = 0;
        foreach (var (loss, count) in losses)
        {
            total += count * loss.Value(hypothesis);
            loss.AddGradient(hypothesis, gradient, count);
        }

        return total;
    }
}
