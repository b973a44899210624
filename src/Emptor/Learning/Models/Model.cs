using System.Numerics.Tensors;

namespace Emptor.Learning;

/// <summary>A trained model with its schema, which predicts on raw records. Immutable.</summary>
public sealed class Model
{
    /// <summary>Joins a hypothesis to the schema whose features it was trained on.</summary>
    /// <exception cref="ArgumentException">The two differ in features or outputs.</exception>
    public Model(Schema schema, LinearModel hypothesis)
        : this(schema, new Predictor(hypothesis ?? throw new ArgumentNullException(nameof(hypothesis)))) { }

    internal Model(Schema schema, Predictor hypothesis)
    {
        ArgumentNullException.ThrowIfNull(schema);
        if (hypothesis.Linear.Dimension != schema.Dimension || hypothesis.Outputs != schema.Target.Outputs)
        {
            throw new ArgumentException("The hypothesis does not have the schema's shape.", nameof(hypothesis));
        }

        Schema = schema;
        Predictor = hypothesis;
    }

    /// <summary>How a record becomes features.</summary>
    public Schema Schema { get; }

    /// <summary>How features become scores or, if the model is a blend, its linear member.</summary>
    public LinearModel Hypothesis => Predictor.Linear;

    /// <summary>
    /// Whether it has a kernel, trees or the terms of texts, from which purchased records can be recovered in whole or
    /// in part. Guard such a model as you guard the records.
    /// </summary>
    public bool HoldsRecords => Predictor.Blend?.Members.Count > 0;

    /// <summary>
    /// False if no record was bought, or if all had the same label. Such a model gives every record the same answer.
    /// </summary>
    public bool HasLearnt => !Predictor.SawOneLabel && (HoldsRecords || Hypothesis.Parameters.ContainsAnyExcept(0f));

    internal Predictor Predictor { get; }

    /// <summary>
    /// The options that the training file was read with, by the names of their settings. It is null in a model that no
    /// file was read for, and in those of release 1.0.0.
    /// </summary>
    internal IReadOnlyDictionary<string, string[]>? Reading { get; init; }

    /// <summary>Predicts for one record, given as text by column name. It needs no label.</summary>
    /// <exception cref="InputException">A column is absent, or a number is not one.</exception>
    public Prediction Predict(IReadOnlyDictionary<string, string?> record)
    {
        ArgumentNullException.ThrowIfNull(record);
        var cells = Schema.Encoder.Cells(record, needsLabel: false);
        string?[] respelt = [.. cells.Select((text, cell) => Schema.Spelling.Respell(cell, text))];
        return Predict([Schema.Encoder.Features(respelt)])[0];
    }

    /// <summary>Predicts for every row of a table. Columns match by name, and others are ignored.</summary>
    /// <exception cref="InputException">A column is absent, or holds text where numbers are needed.</exception>
    public IReadOnlyList<Prediction> Predict(Table table)
    {
        ArgumentNullException.ThrowIfNull(table);
        return Predict(TableEncoder.Encode(Schema, table, [.. Enumerable.Range(0, table.RowCount)]));
    }

    /// <summary>
    /// This model with the sentence encoder that it was trained with, which a saved one needs before it can predict.
    /// A model that needs none is returned as it is.
    /// </summary>
    /// <exception cref="InputException">It was trained with an encoder of another id.</exception>
    public Model WithEncoder(SentenceEncoder encoder)
    {
        ArgumentNullException.ThrowIfNull(encoder);
        if (Predictor.Blend is not { Encoder: { } needed } blend)
        {
            return this;
        }

        if (EncoderEntry.Of(needed) != EncoderEntry.Of(encoder))
        {
            throw new InputException(
                $"The model was trained with the sentence encoder {Phrase.Quote(needed.Id)}, "
                    + $"and this one is {Phrase.Quote(encoder.Id)}.",
                "Encoder"
            );
        }

        return new Model(Schema, Predictor with { Blend = blend.With(encoder) }) { Reading = Reading };
    }

    internal Model WithReading(IReadOnlyDictionary<string, string[]>? reading) =>
        new(Schema, Predictor) { Reading = reading };

    private Prediction[] Predict(FeatureVector[] records) =>
        [.. Predictor.ScoreEach(records.Length, row => records[row], Threads.All).Select(ToPrediction)];

    private Prediction ToPrediction(ArraySegment<double> scores)
    {
        if (!TensorPrimitives.IsFiniteAll<double>(scores))
        {
            throw new InputException("The model is damaged: its numbers are so large that a score overflows.");
        }

        if (Schema.Target.Task == TaskKind.Regression)
        {
            return new Prediction(null, scores[0]);
        }

        int predicted = DecisionRule.ClassOf(scores);
        string name = Schema.Target.Classes[predicted];
        double score = scores[scores.Count == 1 ? 0 : predicted];
        if (!Hypothesis.ScoresAreLogOdds)
        {
            return new Prediction(name, score);
        }

        var probabilities = new double[Schema.Target.Classes.Count];
        Predictor.AddPriors(scores);
        LogisticLoss.ClassProbabilities(scores, probabilities);
        double confidence = Math.Exp(-Loss.Logistic.Value(scores, predicted));
        return new Prediction(name, score, confidence, probabilities);
    }
}
