using System.Numerics.Tensors;

namespace Emptor.Learning;

/// <summary>
/// Online gradient descent from zero, h ← h − η·weight·∇ℓ(h, z): the learner of the paper's experiments.
/// </summary>
/// <remarks>
/// It is <see cref="FollowTheRegularizedLeader"/> with <see cref="Regularizer.Euclidean"/>, made faster: an update
/// takes time in proportion to the record's non-zero features, and a round without one takes none, the average
/// included. A large weight takes one long step, which may overshoot.
/// </remarks>
public sealed class OnlineGradientDescent : ILearner
{
    private readonly LearningProblem _problem;
    private readonly ModelShape _shape;
    private readonly ArraySegment<float> _parameters;

    // A step in round s is absent from the first s hypotheses, so their mean is h − (Σ s·step) / rounds.
    private readonly ArraySegment<float> _stepsTimesRound;
    private readonly double _rate;
    private readonly double[] _scores;
    private readonly double[] _slopes;
    private long _rounds;
    private LinearModel? _hypothesis;

    /// <summary>Creates the learner.</summary>
    /// <param name="problem">The shape of the records.</param>
    /// <param name="loss">The loss to minimise.</param>
    /// <param name="learningRate">η, or null for the paper's 0.1 / mean ‖x‖.</param>
    /// <param name="intercept">Whether to learn an intercept, as a feature that is always 1.</param>
    public OnlineGradientDescent(LearningProblem problem, Loss loss, double? learningRate = null, bool intercept = true)
    {
        _problem = problem;
        _shape = ModelShape.Of(problem, intercept, loss);
        Loss = loss;
        _rate = Require.Positive(learningRate ?? PapersRate(problem), nameof(learningRate));
        _parameters = CpuCache.Aligned(_shape.Length);
        _stepsTimesRound = CpuCache.Aligned(_shape.Length);
        _scores = new double[_shape.Outputs];
        _slopes = new double[_shape.Outputs];
    }

    /// <inheritdoc/>
    public double? LearningRate => _rate;

    /// <inheritdoc/>
    public Loss Loss { get; internal set; }

    /// <inheritdoc/>
    public LinearModel Hypothesis => _hypothesis ??= LinearModel.From(_shape, _parameters, Loss);

    /// <inheritdoc/>
    public void Learn(in Example record, double weight)
    {
        Require.Positive(weight, nameof(weight));
        _problem.Check(record);
        _rounds++;
        _shape.Score(_parameters, record.Features, _scores);
        Loss.Slopes(_scores, record.Label, _slopes);
        bool hasGradient = _slopes[0] != 0 || (_slopes.Length > 1 && !TensorPrimitives.IsZeroAll<double>(_slopes));
        if (hasGradient)
        {
            _shape.AddGradient(_parameters, record.Features, _slopes, -_rate * weight);
            _shape.AddGradient(_stepsTimesRound, record.Features, _slopes, -_rate * weight * _rounds);
            _hypothesis = null;
        }
    }

    /// <inheritdoc/>
    public void Skip() => _rounds++;

    /// <inheritdoc/>
    public LinearModel Average()
    {
        var mean = new float[_shape.Length];
        TensorPrimitives.MultiplyAdd(_stepsTimesRound, -1f / Math.Max(1, _rounds), _parameters, mean);
        return LinearModel.From(_shape, mean, Loss);
    }

    internal static double PapersRate(LearningProblem problem) => 0.1 / problem.MeanNorm;
}
