using System.Numerics.Tensors;
using Emptor.Learning.Algebra;
using Emptor.Records;

namespace Emptor.Learning;

/// <summary>
/// Fits a linear model to a batch of weighted records, by logistic or squared loss with an L2 penalty.
/// </summary>
/// <remarks>
/// The search runs on features less their mean, and on standardised labels for a regression. The optimum is the same,
/// it is found in far fewer steps, and the penalty means the same in any unit.
/// </remarks>
internal sealed class RidgeFit
{
    /// <summary>Just enough to keep the intercept finite while all the records are of one class.</summary>
    private const double InterceptPenalty = 0.1;
    private const int MostSteps = 200;

    /// <summary>Keeps the tolerance from becoming needlessly fine while the records are few.</summary>
    private const int FewRecords = 100;

    /// <summary>How many records ahead features are fetched into the cache.</summary>
    private const int Lead = 3;

    private static readonly Loss Squared = Loss.Squared(double.MaxValue);

    private readonly WeightedExample[] _records;
    private readonly ModelShape _shape;
    private readonly Loss _loss;
    private readonly float _penalty;
    private readonly ArraySegment<float> _mean,
        _model,
        _sum;
    private readonly double _origin,
        _unit = 1;

    private RidgeFit(LearningProblem problem, WeightedExample[] records, double penalty)
    {
        (_records, _shape, _loss, _penalty) = (
            records,
            ModelShape.Of(problem, intercept: true),
            LossFor(problem),
            (float)penalty
        );
        (_mean, _model, _sum) = (
            CpuCache.Aligned(problem.Dimension),
            CpuCache.Aligned(_shape.Length),
            CpuCache.Aligned(_shape.Length)
        );
        double total = records.Sum(record => record.Weight);
        for (int i = 0; i < records.Length; i++)
        {
            FetchAhead(i);
            records[i].Record.Features.AddTo(_mean, records[i].Weight / total);
        }

        if (problem.Task == TaskKind.Regression)
        {
            var labels = RunningMoments.Of(records.Select(record => record.Record.Label));
            (_origin, _unit) = (labels.Mean, labels.Deviation > 0 ? labels.Deviation : 1);
        }
    }

    public static Loss LossFor(LearningProblem problem) =>
        problem.Task == TaskKind.Regression ? Squared : Loss.Logistic;

    /// <summary>The model that knows nothing.</summary>
    public static LinearModel Zero(LearningProblem problem)
    {
        var shape = ModelShape.Of(problem, intercept: true);
        return LinearModel.From(shape, new float[shape.Length], LossFor(problem));
    }

    /// <summary>Minimises Σ weight·loss + penalty·‖w‖²/2.</summary>
    /// <param name="problem">The shape of the records.</param>
    /// <param name="records">The records, with positive weights.</param>
    /// <param name="penalty">The strength of the L2 penalty.</param>
    /// <param name="start">Where the search begins, such as the last fit.</param>
    /// <param name="tolerance">The gain in mean loss below which the search stops.</param>
    public static LinearModel Solve(
        LearningProblem problem,
        WeightedExample[] records,
        double penalty,
        LinearModel start,
        double tolerance
    )
    {
        if (records.Length == 0)
        {
            return Zero(problem);
        }

        var fit = new RidgeFit(problem, records, penalty);
        float[] point = fit.Enter(start);
        Lbfgs.Minimize(fit.Evaluate, point, tolerance * (records.Length + FewRecords), MostSteps);
        return fit.Leave(point);
    }

    private void FetchAhead(int record) =>
        _records[Math.Min(record + Lead, _records.Length - 1)].Record.Features.Prefetch();

    private float[] Enter(LinearModel start)
    {
        float[] point = start.Parameters.ToArray();
        TensorPrimitives.Divide(point, (float)_unit, point);
        ShiftIntercepts(point, 1);
        point[^1] += (float)((start.Offset - _origin) / _unit);

        // A start on another scale of label can be far worse than none.
        return TensorPrimitives.Norm<float>(point) < 1e3 ? point : new float[point.Length];
    }

    private LinearModel Leave(float[] point)
    {
        ShiftIntercepts(point, -1);
        TensorPrimitives.Multiply(point, (float)_unit, point);
        return LinearModel.From(_shape, point, _loss, _origin);
    }

    /// <summary>Adds each output's score of the mean record to its intercept, or takes it away.</summary>
    private void ShiftIntercepts(Span<float> parameters, int sign)
    {
        for (int output = 0; output < _shape.Outputs; output++)
        {
            parameters[_shape.WeightCount + output] +=
                sign * TensorPrimitives.Dot<float>(_shape.Weights(parameters, output), _mean);
        }
    }

    private double Evaluate(ReadOnlySpan<float> point, Span<float> gradient)
    {
        Span<float> model = _model,
            sum = _sum;
        point.CopyTo(model);
        ShiftIntercepts(model, -1);
        sum.Clear();
        Span<double> scores = stackalloc double[_shape.Outputs],
            slopes = stackalloc double[_shape.Outputs];
        double value = 0;
        for (int i = 0; i < _records.Length; i++)
        {
            FetchAhead(i);
            ref readonly var weighted = ref _records[i];
            ref readonly var record = ref weighted.Record;
            _shape.Score(model, record.Features, scores);
            value += weighted.Weight * _loss.ValueAndSlopes(scores, (record.Label - _origin) / _unit, slopes);
            _shape.AddGradient(sum, record.Features, slopes, weighted.Weight);
        }

        sum.CopyTo(gradient);
        int count = _shape.WeightCount;
        for (int output = 0; output < _shape.Outputs; output++)
        {
            var weights = _shape.Weights(gradient, output);
            TensorPrimitives.MultiplyAdd(_mean, -gradient[count + output], weights, weights);
        }

        TensorPrimitives.MultiplyAdd(point[..count], _penalty, gradient[..count], gradient[..count]);
        TensorPrimitives.MultiplyAdd(point[count..], (float)InterceptPenalty, gradient[count..], gradient[count..]);
        return value
            + (_penalty * TensorPrimitives.SumOfSquares(point[..count]) / 2)
            + (InterceptPenalty * TensorPrimitives.SumOfSquares(point[count..]) / 2);
    }
}
