namespace Emptor.Learning;

/// <summary>
/// A loss ℓ(h, z) that is convex in the model's scores. Its gradient in h is its slopes times the features.
/// Implementations must be immutable.
/// </summary>
/// <remarks>With one score a classification loss is binary; with several, it is the multiclass form.</remarks>
public abstract class Loss
{
    /// <summary>max(0, 1 − m), where the margin m is the lead of the true class over the best other one.</summary>
    public static Loss Hinge { get; } = new HingeLoss();

    /// <summary>−ln p, where p is the probability that the sigmoid or the softmax gives the true class.</summary>
    public static Loss Logistic { get; } = new LogisticLoss();

    /// <summary>The square of <see cref="Hinge"/>. It is Lipschitz only where the scores are bounded.</summary>
    public static Loss SquaredHinge { get; } = new SquaredHingeLoss();

    /// <summary>
    /// The score h·x itself, whatever the label. With <see cref="Regularizer.NegativeEntropy"/> this is prediction
    /// with expert advice, and each feature is one expert's loss.
    /// </summary>
    public static Loss Linear { get; } = new LinearLoss();

    /// <summary>
    /// For a regression: (score − label)², with the label clipped to ±<paramref name="labelBound"/>. It is Lipschitz
    /// only where the scores are bounded too, so use it with <see cref="Regularizer.Ball"/>.
    /// </summary>
    public static Loss Squared(double labelBound) => new SquaredLoss(Require.Positive(labelBound, nameof(labelBound)));

    /// <summary>For a regression with the residual r: r²/2 up to |r| = threshold, and linear beyond it.</summary>
    public static Loss Huber(double threshold) => new HuberLoss(Require.Positive(threshold, nameof(threshold)));

    /// <summary>The loss of the scores on a label.</summary>
    public abstract double Value(ReadOnlySpan<double> scores, double label);

    /// <summary>Writes the derivative of the loss in each score, or a subgradient where it has a corner.</summary>
    public abstract void Slopes(ReadOnlySpan<double> scores, double label, Span<double> slopes);

    /// <summary>An upper bound on the Euclidean norm of the slopes. The default is infinity, for no bound.</summary>
    /// <param name="outputs">The number of scores.</param>
    /// <param name="maxScore">The largest magnitude that a score can have, which may be infinite.</param>
    public virtual double MaxSlope(int outputs, double maxScore) => double.PositiveInfinity;

    /// <summary>Whether the loss makes sense of a task's labels. The default is that it does.</summary>
    public virtual bool Fits(TaskKind task) => true;

    /// <summary>Both at once, for losses in which they share their work.</summary>
    internal virtual double ValueAndSlopes(ReadOnlySpan<double> scores, double label, Span<double> slopes)
    {
        Slopes(scores, label, slopes);
        return Value(scores, label);
    }
}
