namespace Emptor.Records;

/// <summary>Some features in a row.</summary>
internal readonly record struct FeatureRun(int First, int Count)
{
    public int End => First + Count;

    public bool Contains(int feature) => feature >= First && feature < End;
}

/// <summary>What a learner can use of a schema, beyond the number of its features. Immutable.</summary>
internal sealed record FeatureLayout
{
    private readonly int _dimension;

    private FeatureLayout(int dimension, FeatureRun[] texts, FeatureRun[] scales) =>
        (_dimension, Texts, Scales) = (dimension, texts, scales);

    /// <summary>Features that are all alike.</summary>
    public static FeatureLayout Plain { get; } = new(0, [], []);

    /// <summary>The buckets of each column of free text.</summary>
    public FeatureRun[] Texts { get; }

    /// <summary>For each column of ordered answers, those that lie on its scale.</summary>
    public FeatureRun[] Scales { get; }

    public bool HasText => Texts.Length > 0;

    public static FeatureLayout Of(IReadOnlyList<Feature> features)
    {
        List<FeatureRun> texts = [];
        List<FeatureRun> scales = [];
        int first = 0;
        foreach (var feature in features)
        {
            if (feature is TextFeature)
            {
                texts.Add(new FeatureRun(first, feature.Width));
            }
            else if (feature is CategoryFeature { Ordered: > 0 } category)
            {
                scales.Add(new FeatureRun(first, category.Ordered));
            }

            first += feature.Width;
        }

        return texts.Count + scales.Count == 0 ? Plain : new FeatureLayout(first, [.. texts], [.. scales]);
    }

    public bool Fits(int dimension) => dimension == _dimension;

    /// <summary>By value, so that two problems made from one pilot are equal.</summary>
    public bool Equals(FeatureLayout? other) =>
        _dimension == other?._dimension && Texts.SequenceEqual(other.Texts) && Scales.SequenceEqual(other.Scales);

    public override int GetHashCode() => _dimension;

    public bool IsText(int feature)
    {
        foreach (var run in Texts)
        {
            if (run.Contains(feature))
            {
                return true;
            }
        }

        return false;
    }
}
