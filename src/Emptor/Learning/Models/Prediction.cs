namespace Emptor.Learning;

/// <summary>What a <see cref="Model"/> says about one record.</summary>
public sealed class Prediction
{
    internal Prediction(string? predictedClass, double score, double? confidence = null, double[]? probabilities = null)
    {
        Class = predictedClass;
        Score = score;
        Confidence = confidence;
        Probabilities = probabilities;
    }

    /// <summary>The predicted class, or null for a regression.</summary>
    public string? Class { get; }

    /// <summary>
    /// For a regression, the predicted number. For a binary task, a score that rises toward the positive class.
    /// For a multiclass task, the score of the predicted class.
    /// </summary>
    public double Score { get; }

    /// <summary>The model's probability that the predicted class is right, or null if it gives none.</summary>
    public double? Confidence { get; }

    /// <summary>
    /// Each class's probability, in the order of the target's classes, or null if the model gives none.
    /// </summary>
    public IReadOnlyList<double>? Probabilities { get; }
}
