using System.Numerics.Tensors;

namespace Emptor.Learning;

/// <summary>Turns a record's scores into a predicted class, in the same way for every kind of model.</summary>
internal static class DecisionRule
{
    /// <summary>The class with the highest score. A single score of zero or more means the positive class.</summary>
    public static int ClassOf(ReadOnlySpan<double> scores)
    {
        if (scores.Length == 1)
        {
            return scores[0] >= 0 ? 1 : 0;
        }

        return TensorPrimitives.IndexOfMax(scores);
    }
}
