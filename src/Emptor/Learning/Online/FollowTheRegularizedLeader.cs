using System.Numerics.Tensors;

namespace Emptor.Learning;

/// <summary>Algorithm 1: hₜ₊₁ minimises, over H, the losses so far plus G(h) / η.</summary>
/// <remarks>
/// Each loss is linearised: it is replaced by its tangent at the hypothesis of its round. That gives the update a
/// closed form, and by convexity the regret on the true losses is at most the regret on the tangents, so every bound
/// of the paper stands. An update takes time in proportion to the size of the model, and a skipped round takes none.
/// </remarks>
public sealed class FollowTheRegularizedLeader : ILearner
{
    private readonly LearningProblem _problem;
    private readonly ModelShape _shape;
    private readonly double _rate;

    // −η times the sum of the weighted gradients.
    private readonly float[] _stepSum;
    private readonly float[] _leader;

    // The sum of the hypotheses of all rounds but the last _roundsHeld, which posted the current one.
    private readonly double[] _hypothesisSum;
    private long _rounds;
    private long _roundsHeld;

    /// <summary>Creates the learner.</summary>
    /// <param name="problem">The shape of the records.</param>
    /// <param name="loss">The loss to minimise.</param>
    /// <param name="regularizer">G and H.</param>
    /// <param name="learningRate">η.</param>
    /// <param name="intercept">Whether to learn an intercept, which is then regularised like any weight.</param>
    public FollowTheRegularizedLeader(
        LearningProblem problem,
        Loss loss,
        Regularizer regularizer,
        double learningRate,
        bool intercept = false
    )
    {
        ArgumentNullException.ThrowIfNull(regularizer);
        _problem = problem;
        _shape = ModelShape.Of(problem, intercept, loss);
        Loss = loss;
        Regularizer = regularizer;
        _rate = Require.Positive(learningRate, nameof(learningRate));
        _stepSum = new float[_shape.Length];
        _leader = new float[_shape.Length];
        _hypothesisSum = new double[_shape.Length];
        Hypothesis = Leader();
    }

    /// <inheritdoc/>
    public Loss Loss { get; }

    /// <inheritdoc/>
    public Regularizer Regularizer { get; }

    /// <inheritdoc/>
    public double? LearningRate => _rate;

    /// <inheritdoc/>
    public LinearModel Hypothesis { get; private set; }

    /// <inheritdoc/>
    public void Learn(in Example record, double weight)
    {
        Require.Positive(weight, nameof(weight));
        _problem.Check(record);
        Skip();
        Span<double> slopes = stackalloc double[_shape.Outputs];
        _shape.Slopes(_leader, record, Loss, slopes);
        bool hasNoInput = record.Features.Norm == 0 && !_shape.HasIntercept;
        if (hasNoInput || TensorPrimitives.IsZeroAll<double>(slopes))
        {
            return;
        }

        for (int i = 0; i < _hypothesisSum.Length; i++)
        {
            _hypothesisSum[i] += _roundsHeld * (double)_leader[i];
        }

        _roundsHeld = 0;
        _shape.AddGradient(_stepSum, record.Features, slopes, -_rate * weight);
        Hypothesis = Leader();
    }

    /// <inheritdoc/>
    public void Skip()
    {
        _rounds++;
        _roundsHeld++;
    }

    /// <inheritdoc/>
    public LinearModel Average()
    {
        if (_rounds == 0)
        {
            return Hypothesis;
        }

        var mean = new float[_shape.Length];
        for (int i = 0; i < mean.Length; i++)
        {
            double sum = _hypothesisSum[i] + (_roundsHeld * (double)_leader[i]);
            mean[i] = (float)(sum / _rounds);
        }

        return LinearModel.From(_shape, mean, Loss);
    }

    private LinearModel Leader()
    {
        Regularizer.Minimize(_stepSum, _leader);
        return LinearModel.From(_shape, _leader, Loss);
    }
}
