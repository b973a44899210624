using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>Options of <see cref="Strategies.Adaptive"/>.</summary>
public sealed record AdaptiveOptions
{
    /// <summary>Whether the price ignores the label, so that a seller gains nothing by forging one.</summary>
    public bool LabelBlind { get; init; }

    /// <summary>The kind of model that is kept. The default is a blend of them all.</summary>
    public LearnerKind Learner { get; init; }
}
