namespace Emptor.Learning;

/// <summary>
/// An online learning algorithm, the paper's OLA. Each round ends in <see cref="Learn"/> or <see cref="Skip"/>.
/// Not thread-safe.
/// </summary>
public interface ILearner
{
    /// <summary>The loss that it minimises.</summary>
    Loss Loss { get; }

    /// <summary>The regularizer whose dual norm measures its gradients. The default is the Euclidean one.</summary>
    Regularizer Regularizer => Regularizer.Euclidean;

    /// <summary>η, if it is FTRL with a fixed rate, so that the paper's bounds cover it. The default is null.</summary>
    double? LearningRate => null;

    /// <summary>The hypothesis for the coming round, hₜ. It should stay the same object until it changes.</summary>
    LinearModel Hypothesis { get; }

    /// <summary>Ends a round whose loss is a record's loss times a positive, finite weight.</summary>
    void Learn(in Example record, double weight);

    /// <summary>Ends a round whose loss is the zero function.</summary>
    void Skip();

    /// <summary>The online-to-batch conversion: the mean of the hypotheses of all rounds so far, h̄.</summary>
    LinearModel Average();
}
