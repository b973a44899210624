using System.Numerics.Tensors;

namespace Emptor.Learning;

/// <summary>A hypothesis, h in the paper: each output scores a record as w·x + b. Immutable.</summary>
public sealed class LinearModel
{
    private readonly float[] _parameters;

    /// <summary>
    /// Creates a model from a copy of its parameters. To copy another, also set its <see cref="Offset"/>.
    /// </summary>
    /// <param name="dimension">The length of a feature vector.</param>
    /// <param name="outputs">The number of scores for a record.</param>
    /// <param name="parameters">Each output's weights in turn, then, if there are any, the intercepts.</param>
    /// <exception cref="ArgumentException">The length fits neither layout, or a parameter is not finite.</exception>
    public LinearModel(int dimension, int outputs, ReadOnlySpan<float> parameters)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(dimension);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(outputs);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(outputs, Limits.Classes);
        bool hasIntercept = parameters.Length > (long)dimension * outputs;
        Shape = new ModelShape(dimension, outputs, hasIntercept);
        if (parameters.Length != Shape.Length || !TensorPrimitives.IsFiniteAll(parameters))
        {
            throw new ArgumentException(
                "A model needs a finite weight for each output and feature, then an intercept for each output or none.",
                nameof(parameters)
            );
        }

        _parameters = parameters.ToArray();
    }

    private LinearModel(ModelShape shape, float[] parameters)
    {
        Shape = shape;
        _parameters = parameters;
    }

    /// <summary>The length of a feature vector.</summary>
    public int Dimension => Shape.Dimension;

    /// <summary>The number of scores for a record.</summary>
    public int Outputs => Shape.Outputs;

    /// <summary>Each output's weights in turn, then, if there are any, the intercepts.</summary>
    public ReadOnlySpan<float> Parameters => _parameters;

    /// <summary>Whether the model was fitted by logistic loss, so that its scores give probabilities.</summary>
    public bool ScoresAreLogOdds { get; init; }

    /// <summary>
    /// A constant in the first score, kept in double precision: a regression's label can be large and vary little.
    /// </summary>
    public double Offset { get; init; }

    internal ModelShape Shape { get; }

    /// <summary>Writes one score for each output.</summary>
    public void Score(in FeatureVector features, Span<double> scores)
    {
        Shape.Score(_parameters, features, scores);
        scores[0] += Offset;
    }

    /// <summary>This model with a constant added to each output's intercept, which it must have.</summary>
    internal LinearModel Shifted(double[] shifts)
    {
        float[] parameters = [.. _parameters];
        for (int output = 0; output < Outputs; output++)
        {
            parameters[Shape.WeightCount + output] += (float)shifts[output];
        }

        return new LinearModel(Shape, parameters) { ScoresAreLogOdds = ScoresAreLogOdds, Offset = Offset };
    }

    /// <summary>This model of classes with its scores times a factor.</summary>
    internal LinearModel Scaled(double factor) =>
        new(Shape, Array.ConvertAll(_parameters, parameter => (float)(factor * parameter)))
        {
            ScoresAreLogOdds = ScoresAreLogOdds,
        };

    /// <summary>What the problem's metric counts for this model on one record.</summary>
    internal double ErrorOn(in Example record, LearningProblem problem)
    {
        Span<double> scores = stackalloc double[problem.Outputs];
        Score(record.Features, scores);
        return problem.ErrorOf(scores, record.Label);
    }

    internal static LinearModel From(ModelShape shape, ReadOnlySpan<float> parameters, Loss loss, double offset = 0)
    {
        if (!TensorPrimitives.IsFiniteAll(parameters))
        {
            throw new InputException(
                "The learner has diverged. Use a lower learning rate, a Lipschitz loss or a bounded regularizer."
            );
        }

        return new LinearModel(shape, parameters.ToArray())
        {
            ScoresAreLogOdds = loss == Loss.Logistic,
            Offset = offset,
        };
    }
}
