using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>Options of <see cref="Strategies.Paper"/>.</summary>
public sealed record PaperOptions
{
    /// <summary>Makes the learner for a run, or null for the paper's.</summary>
    public Func<LearningProblem, ILearner>? Learner { get; init; }

    /// <summary>
    /// A fixed K, for costs in major units; 0 offers the max price. If null, K starts at 0 and follows the burn rate.
    /// </summary>
    public double? Normalization { get; init; }

    /// <summary>
    /// Whether the price ignores the label, by using the gradient norm that the model expects, so that a seller gains
    /// nothing by forging one.
    /// </summary>
    public bool LabelBlind { get; init; }
}
