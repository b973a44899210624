using System.Numerics.Tensors;

namespace Emptor.Learning;

/// <summary>The logistic loss; with several classes, the softmax cross-entropy.</summary>
internal sealed class LogisticLoss : Loss
{
    /// <summary>Writes each class's probability: two of them for one score.</summary>
    public static void ClassProbabilities(ReadOnlySpan<double> scores, Span<double> probabilities)
    {
        if (scores.Length == 1)
        {
            probabilities[1] = 1 / (1 + Math.Exp(-scores[0]));
            probabilities[0] = 1 - probabilities[1];
        }
        else
        {
            Softmax(scores, probabilities);
        }
    }

    public override bool Fits(TaskKind task) => task != TaskKind.Regression;

    public override double Value(ReadOnlySpan<double> scores, double label) =>
        ValueAndSlopes(scores, label, stackalloc double[scores.Length]);

    public override void Slopes(ReadOnlySpan<double> scores, double label, Span<double> slopes) =>
        ValueAndSlopes(scores, label, slopes);

    public override double MaxSlope(int outputs, double maxScore) => outputs == 1 ? 1 : Math.Sqrt(2);

    internal override double ValueAndSlopes(ReadOnlySpan<double> scores, double label, Span<double> slopes)
    {
        if (scores.Length == 1)
        {
            // The exponent is kept at or below zero, so that it cannot overflow.
            double sign = label == 1 ? -1 : 1;
            double logOddsOfMistake = sign * scores[0];
            double lesserOdds = Math.Exp(-Math.Abs(logOddsOfMistake));
            slopes[0] = sign * (logOddsOfMistake > 0 ? 1 : lesserOdds) / (1 + lesserOdds);
            return Math.Max(0, logOddsOfMistake) + Math.Log(1 + lesserOdds);
        }

        double logSum = Softmax(scores, slopes);
        slopes[(int)label] -= 1;
        return logSum - scores[(int)label];
    }

    /// <summary>Writes the softmax, and returns the logarithm of the sum of the scores' exponentials.</summary>
    private static double Softmax(ReadOnlySpan<double> scores, Span<double> probabilities)
    {
        double top = TensorPrimitives.Max(scores);
        TensorPrimitives.Subtract(scores, top, probabilities);
        TensorPrimitives.Exp(probabilities, probabilities);
        double sum = TensorPrimitives.Sum<double>(probabilities);
        TensorPrimitives.Multiply(probabilities, 1 / sum, probabilities);
        return top + Math.Log(sum);
    }
}
