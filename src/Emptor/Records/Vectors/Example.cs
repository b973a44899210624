namespace Emptor.Records;

/// <summary>A record as a learner sees it, z = (x, y) in the paper.</summary>
/// <param name="features">The encoded features.</param>
/// <param name="label">The class, counted from 0 (so 1 is the positive class), or the number to predict.</param>
public readonly struct Example(FeatureVector features, double label)
{
    private readonly FeatureVector _features = features;

    /// <summary>The encoded features.</summary>
    [System.Diagnostics.CodeAnalysis.UnscopedRef]
    public ref readonly FeatureVector Features => ref _features;

    /// <summary>The class, counted from 0 (so 1 is the positive class), or the number to predict.</summary>
    public double Label { get; } = label;
}
