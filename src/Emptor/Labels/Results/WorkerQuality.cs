namespace Emptor.Labels;

/// <summary>
/// How good one worker is taken to be. With few answers, that stays close to the others of their price.
/// </summary>
public sealed class WorkerQuality
{
    internal WorkerQuality(string worker, int answers, double accuracy, double[] accuracyByClass) =>
        (Worker, Answers, Accuracy, AccuracyByClass) = (worker, answers, accuracy, accuracyByClass);

    /// <summary>The worker's name.</summary>
    public string Worker { get; }

    /// <summary>The number of answers that they gave.</summary>
    public int Answers { get; }

    /// <summary>Their chance of being right about a random item of the pool.</summary>
    public double Accuracy { get; }

    /// <summary>Their chance of being right about an item of each class, in the pool's order.</summary>
    public IReadOnlyList<double> AccuracyByClass { get; }

    /// <summary>
    /// The share of their answers that are right, by a spot check. Null without one, if it has none of their items, or
    /// if they are trusted.
    /// </summary>
    public MeasuredAccuracy? MeasuredAccuracy { get; internal init; }
}
