namespace Emptor.Learning;

/// <summary>
/// The paper's G, with its hypothesis class H and its norm: G must be 1-strongly convex on H in that norm.
/// Implementations must be immutable.
/// </summary>
public abstract class Regularizer
{
    /// <summary>G(h) = ‖h‖₂² / 2 on all of ℝᵈ, which makes FTRL online gradient descent.</summary>
    public static Regularizer Euclidean { get; } = new EuclideanRegularizer(double.PositiveInfinity);

    /// <summary>
    /// G(h) = Σ hᵢ·ln hᵢ on probability vectors, which makes FTRL multiplicative weights. Its dual norm is the max
    /// norm.
    /// </summary>
    public static Regularizer NegativeEntropy { get; } = new EntropyRegularizer();

    /// <summary>G(h) = ‖h‖₂² / 2 on the ball ‖h‖₂ ≤ <paramref name="radius"/>.</summary>
    public static Regularizer Ball(double radius) => new EuclideanRegularizer(Require.Positive(radius, nameof(radius)));

    /// <summary>Writes the hypothesis in H that minimises G(h) − <paramref name="pull"/>·h.</summary>
    public abstract void Minimize(ReadOnlySpan<float> pull, Span<float> hypothesis);

    /// <summary>G(h), less the least value that G has on H.</summary>
    public abstract double Value(ReadOnlySpan<float> hypothesis);

    /// <summary>β: the largest <see cref="Value"/> among hypotheses of this length, which may be infinite.</summary>
    public abstract double Range(int length);

    /// <summary>The dual norm ‖g‖⋆, which turns a gradient into Δ.</summary>
    public abstract double DualNorm(ReadOnlySpan<float> gradient);

    /// <summary>
    /// The Lipschitz constant L: a bound on Δ for every record of a problem and every hypothesis in H. The paper
    /// assumes 1. The default is infinity, for no bound.
    /// </summary>
    /// <param name="loss">The loss.</param>
    /// <param name="problem">
    /// The records, whose <see cref="LearningProblem.MaxNorm"/> must be finite for L to be.
    /// </param>
    /// <param name="intercept">Whether hypotheses have an intercept.</param>
    public virtual double Lipschitz(Loss loss, LearningProblem problem, bool intercept) => double.PositiveInfinity;

    /// <summary>Δ for the gradient that is a record's slopes times its features.</summary>
    internal virtual double DualNorm(ModelShape shape, in FeatureVector features, ReadOnlySpan<double> slopes)
    {
        var gradient = new float[shape.Length];
        shape.AddGradient(gradient, features, slopes, 1);
        return DualNorm(gradient);
    }
}
