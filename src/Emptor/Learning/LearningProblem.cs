namespace Emptor.Learning;

/// <summary>
/// All that a strategy knows about the records before it buys one: their shape and their scale, and no label
/// but those of a warm start.
/// </summary>
public sealed record LearningProblem
{
    /// <summary>The kind of prediction.</summary>
    public required TaskKind Task { get; init; }

    /// <summary>The length of a feature vector.</summary>
    public required int Dimension { get; init; }

    /// <summary>The number of scores for a record: the number of classes for a multiclass task, else 1.</summary>
    public int Outputs { get; init; } = 1;

    /// <summary>The mean of ‖x‖, which sets the learning rate. The default is 1.</summary>
    public double MeanNorm { get; init; } = 1;

    /// <summary>
    /// The largest ‖x‖ that a record may have. A finite bound lets an open offer reserve less than its cap.
    /// </summary>
    public double MaxNorm { get; init; } = double.PositiveInfinity;

    /// <summary>What the model should get right. The default is the plain error. A regression has no other.</summary>
    public Goal Goal { get; init; }

    /// <summary>
    /// Labelled records that the buyer already has. The built-in strategies learn from them before the first offer, so
    /// the model in a menu tells sellers of them. The default is none.
    /// </summary>
    public IReadOnlyList<Example> WarmStart { get; init; } = [];

    /// <summary>
    /// Gives the model that adaptive and flat keep the meaning of each free text, under the auto and kernel learners.
    /// The default is none.
    /// </summary>
    public SentenceEncoder? Encoder { get; init; }

    /// <summary>Which features are free text's or ordered answers, if the problem came from a schema.</summary>
    internal FeatureLayout Layout
    {
        get => field.Fits(Dimension) ? field : FeatureLayout.Plain;
        init;
    } = FeatureLayout.Plain;

    /// <summary>The pilot's mean features, if they are known.</summary>
    internal PilotMean? Pilot { get; init; }

    /// <summary>
    /// Whether a label is known to be able to fall below zero, though no purchase may show it. Like the list of
    /// classes, it says what a label can be. No strategy reads it.
    /// </summary>
    internal bool LabelMayBeNegative { get; init; }

    /// <summary>The mechanism that a benchmark has switched off, if any.</summary>
    internal Mechanism Omitted { get; init; }

    /// <summary>Whether prices pay a premium for a rare class.</summary>
    internal bool SeeksRareClass => Goal == Goal.Balanced && Uses(Mechanism.RareClassPremium);

    /// <summary>The name of its error in JSON.</summary>
    internal string Metric => MetricOf(Task, Goal);

    /// <summary>
    /// The problem that a schema poses, with its scale and its mean taken from the features of pilot records.
    /// </summary>
    public static LearningProblem From(Schema schema, IEnumerable<Example> pilot)
    {
        ArgumentNullException.ThrowIfNull(schema);
        Example[] records = [.. pilot];
        double meanNorm = records.Select(record => record.Features.Norm).DefaultIfEmpty().Average();
        var problem = From(schema, meanNorm) with { LabelMayBeNegative = records.Any(record => record.Label < 0) };
        bool hasMean = records.Length > 0 && records.All(record => record.Features.Dimension == schema.Dimension);
        if (!hasMean)
        {
            return problem;
        }

        return problem with
        {
            Pilot = PilotMean.Of(schema.Dimension, records.Length, row => records[row].Features),
        };
    }

    internal bool Uses(Mechanism mechanism) => mechanism != Omitted;

    internal static LearningProblem From(Schema schema, double meanNorm) =>
        new()
        {
            Task = schema.Target.Task,
            Dimension = schema.Dimension,
            Outputs = schema.Target.Outputs,
            Layout = schema.Layout,
            MeanNorm = meanNorm > 0 ? meanNorm : 1,

            // Norms are summed in single precision, and may round to a little above the exact bound.
            MaxNorm = schema.MaxNorm * 1.0001,
        };

    internal static string MetricOf(TaskKind task, Goal goal) =>
        (task, goal) switch
        {
            (TaskKind.Regression, _) => "rmse",
            (_, Goal.Balanced) => "balanced-error",
            _ => "error-rate",
        };

    internal void Validate()
    {
        bool outputsFitTask = Task == TaskKind.Multiclass ? Outputs is >= 2 and <= Limits.Classes : Outputs == 1;
        long weights = (long)Dimension * Outputs;
        if (Dimension < 1 || !outputsFitTask || weights > Limits.Parameters)
        {
            throw new InputException(
                $"A problem needs 1 to {Phrase.Count(Limits.Parameters)} weights, and one output unless it is "
                    + $"multiclass, which has 2 to {Phrase.Count(Limits.Classes)}."
            );
        }

        if (Goal == Goal.Balanced && Task == TaskKind.Regression)
        {
            throw new InputException("A balanced goal needs classes, and this label is a number.", nameof(Goal));
        }

        if (!(MeanNorm > 0 && double.IsFinite(MeanNorm) && MaxNorm >= 0))
        {
            throw new InputException("The mean norm must be positive and finite, and the largest norm not negative.");
        }

        if (Encoder is not null && !EncoderEntry.Of(Encoder).IsValid())
        {
            throw new InputException("A sentence encoder needs an id, and 1 to 16,384 dimensions.", nameof(Encoder));
        }

        foreach (var record in WarmStart)
        {
            Check(record);
        }
    }

    /// <summary>What the task's metric counts for one record: a mistake, or the squared residual.</summary>
    internal double ErrorOf(ReadOnlySpan<double> scores, double label)
    {
        if (Task == TaskKind.Regression)
        {
            double residual = scores[0] - label;
            return residual * residual;
        }

        return DecisionRule.ClassOf(scores) == label ? 0 : 1;
    }

    /// <summary>Refuses a record that would break a learner or a reservation.</summary>
    internal void Check(in Example record)
    {
        if (!IsLabel(record.Label) || record.Features.Dimension != Dimension || record.Features.Norm > MaxNorm)
        {
            throw new InputException(DescribeFault(record));
        }
    }

    private bool IsLabel(double label)
    {
        if (Task == TaskKind.Regression)
        {
            return Math.Abs(label) <= Limits.Label;
        }

        int classes = Math.Max(2, Outputs);
        return label >= 0 && label < classes && label == (int)label;
    }

    private string DescribeFault(in Example record)
    {
        if (!IsLabel(record.Label))
        {
            return $"The label {Phrase.Number(record.Label)} does not fit a {Task} task.";
        }

        var features = record.Features;
        if (features.Dimension != Dimension)
        {
            return $"The record has {Phrase.Count(features.Dimension, "feature")}, not {Phrase.Count(Dimension)}.";
        }

        return $"The record's norm is {Phrase.Number(features.Norm)}, above {Phrase.Number(MaxNorm)}.";
    }
}
