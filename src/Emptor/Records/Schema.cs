namespace Emptor.Records;

/// <summary>
/// How a raw record becomes an <see cref="Example"/>. Numbers are standardised and clipped at four deviations, each
/// category gets a feature of its own, and free text is hashed. Immutable; made by <see cref="Dataset.Encode()"/>.
/// </summary>
public sealed class Schema
{
    private RecordEncoder? _encoder;
    private RecordSpelling? _spelling;

    internal Schema(IReadOnlyList<Feature> features, Target target)
    {
        Features = features;
        Target = target;

        long dimension = features.Sum(feature => (long)feature.Width);
        long weights = dimension * target.Outputs;
        if (weights > Limits.Parameters)
        {
            throw new InputException(
                $"The model would have {Phrase.Count(weights)} weights, and the limit is "
                    + $"{Phrase.Count(Limits.Parameters)}. Leave out columns with many categories.",
                nameof(DatasetOptions.Ignore)
            );
        }

        // A model needs a weight. So a schema without features, as a survey of one question has, gets one that is zero.
        Dimension = Math.Max(1, (int)dimension);
        Layout = FeatureLayout.Of(features);
        MaxNorm = Math.Sqrt(features.Sum(feature => feature.MaxMagnitude * feature.MaxMagnitude));
    }

    /// <summary>What is to be predicted.</summary>
    public Target Target { get; }

    /// <summary>The length of a feature vector.</summary>
    public int Dimension { get; }

    /// <summary>The largest norm that any record's features can have.</summary>
    public double MaxNorm { get; }

    internal IReadOnlyList<Feature> Features { get; }

    internal FeatureLayout Layout { get; }

    /// <summary>Whether release 1.0.0 knows every kind of column that it has.</summary>
    internal bool HasOnlyFirstKinds =>
        Features.All(feature => feature.Kind is CellKind.Number or CellKind.Date or CellKind.Category);

    internal RecordEncoder Encoder => _encoder ??= new RecordEncoder(this);

    internal RecordSpelling Spelling => _spelling ??= new RecordSpelling(this);

    /// <summary>Encodes one labelled record, given as text by column name. Null or blank text is missing.</summary>
    /// <exception cref="InputException">A column is absent, a number is not one, or the label is unknown.</exception>
    public Example Encode(IReadOnlyDictionary<string, string?> record)
    {
        ArgumentNullException.ThrowIfNull(record);
        return Encoder.Encode(Encoder.Cells(record));
    }
}
