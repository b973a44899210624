namespace Emptor.Learning;

/// <summary>
/// The paper's gradient descent for a label of unknown scale. It starts at the first label that it is given, and uses
/// Huber's loss with the spread of the labels so far as its threshold, so the label's unit makes no difference.
/// </summary>
/// <remarks>
/// A step stops at the label. One that overshot would enlarge the residuals, and with them K and the next importance
/// weight, until the model was worse than a constant.
/// </remarks>
internal sealed class RegressionDescent(LearningProblem problem) : ILearner
{
    /// <summary>The threshold until two labels differ: small enough to leave no trace in the pacing.</summary>
    private const double NoSpread = 1e-30;

    private readonly OnlineGradientDescent _descent = new(problem, Loss.Huber(NoSpread));
    private RunningMoments _labels;
    private double _origin;
    private LinearModel? _hypothesis;

    public Loss Loss => _descent.Loss;

    public bool HasScale => _labels.Deviation > 0;

    public LinearModel Hypothesis => _hypothesis ??= Shift(_descent.Hypothesis);

    public void Learn(in Example record, double weight)
    {
        Require.Positive(weight, nameof(weight));
        problem.Check(record);
        if (_labels.Count == 0)
        {
            _origin = record.Label;
        }

        _labels.Add(record.Label);
        _descent.Loss = Loss.Huber(Math.Max(NoSpread, _labels.Deviation));
        double shifted = Math.Clamp(record.Label - _origin, -Limits.Label, Limits.Label);
        _descent.Learn(new Example(record.Features, shifted), Math.Min(weight, WeightThatReachesLabel(record)));
        _hypothesis = null;
    }

    public void Skip() => _descent.Skip();

    public LinearModel Average() => Shift(_descent.Average());

    private double WeightThatReachesLabel(in Example record)
    {
        Span<double> score = [0];
        Span<double> slope = [0];
        Hypothesis.Score(record.Features, score);
        Loss.Slopes(score, record.Label, slope);
        double residualPerSlope = slope[0] == 0 ? 1 : (score[0] - record.Label) / slope[0];
        double squaredNorm = (record.Features.Norm * record.Features.Norm) + 1;
        return residualPerSlope / (OnlineGradientDescent.PapersRate(problem) * squaredNorm);
    }

    private LinearModel Shift(LinearModel model) => LinearModel.From(model.Shape, model.Parameters, Loss, _origin);
}
