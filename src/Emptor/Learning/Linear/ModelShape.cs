namespace Emptor.Learning;

/// <summary>The layout of a linear model in one flat vector: each output's weights, then the intercepts.</summary>
internal readonly record struct ModelShape(int Dimension, int Outputs, bool HasIntercept)
{
    public int WeightCount => checked(Dimension * Outputs);

    public int Length => WeightCount + (HasIntercept ? Outputs : 0);

    public static ModelShape Of(LearningProblem problem, bool intercept)
    {
        ArgumentNullException.ThrowIfNull(problem);
        problem.Validate();
        return new ModelShape(problem.Dimension, problem.Outputs, intercept);
    }

    /// <summary>The model's shape for a learner, once the loss is known to fit the task.</summary>
    public static ModelShape Of(LearningProblem problem, bool intercept, Loss loss)
    {
        ArgumentNullException.ThrowIfNull(loss);
        var shape = Of(problem, intercept);
        return loss.Fits(problem.Task)
            ? shape
            : throw new InputException($"{loss.GetType().Name} does not fit a {problem.Task} task.");
    }

    public Span<float> Weights(Span<float> parameters, int output) => parameters.Slice(output * Dimension, Dimension);

    public void Score(ReadOnlySpan<float> parameters, in FeatureVector features, Span<double> scores)
    {
        var intercepts = parameters[WeightCount..];
        for (int output = 0; output < Outputs; output++)
        {
            var weights = parameters.Slice(output * Dimension, Dimension);
            scores[output] = features.Dot(weights) + (HasIntercept ? intercepts[output] : 0);
        }
    }

    public void Slopes(ReadOnlySpan<float> parameters, in Example record, Loss loss, Span<double> slopes)
    {
        Span<double> scores = stackalloc double[Outputs];
        Score(parameters, record.Features, scores);
        loss.Slopes(scores, record.Label, slopes);
    }

    /// <summary>Adds a multiple of a record's loss gradient, which is its slopes times its features.</summary>
    public void AddGradient(Span<float> sum, in FeatureVector features, ReadOnlySpan<double> slopes, double scale)
    {
        var intercepts = sum[WeightCount..];
        for (int output = 0; output < Outputs; output++)
        {
            if (slopes[output] == 0)
            {
                continue;
            }

            features.AddTo(Weights(sum, output), scale * slopes[output]);
            if (HasIntercept)
            {
                intercepts[output] += (float)(scale * slopes[output]);
            }
        }
    }
}
