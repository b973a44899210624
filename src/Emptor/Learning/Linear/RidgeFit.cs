using System.Numerics.Tensors;
using Emptor.Learning.Algebra;

namespace Emptor.Learning;

/// <summary>
/// Fits a linear model to a batch of weighted records, by logistic or squared loss with an L2 penalty.
/// </summary>
/// <remarks>
/// The search runs on features less their mean, and on standardised labels for a regression. The optimum is the same,
/// it is found in far fewer steps, and the penalty means the same in any unit. The weights of ordered answers may rise
/// or fall along their scale at little penalty.
/// </remarks>
internal sealed class RidgeFit
{
    /// <summary>Just enough to keep the intercept finite while all the records are of one class.</summary>
    private const double InterceptPenalty = 0.1;
    private const int MostSteps = 200;

    /// <summary>Keeps the tolerance from becoming needlessly fine while the records are few.</summary>
    private const int FewRecords = 100;

    /// <summary>How many records ahead features are fetched into the cache.</summary>
    private const int PrefetchDistance = 3;

    /// <summary>A start on another scale of label lies beyond this norm, and can be far worse than none.</summary>
    private const double FarthestStart = 1e3;

    private static readonly Loss Squared = Loss.Squared(double.MaxValue);

    private readonly WeightedExample[] _records;
    private readonly ModelShape _shape;
    private readonly Loss _loss;
    private readonly float _penalty;
    private readonly FeatureRun[] _scales;
    private readonly ArraySegment<float> _meanFeatures;

    // Work space for each evaluation, aligned for vector instructions.
    private readonly ArraySegment<float> _parameters;
    private readonly ArraySegment<float> _lossGradient;

    // The search sees a label as (label − origin) / unit.
    private readonly double _labelOrigin;
    private readonly double _labelUnit = 1;

    private RidgeFit(LearningProblem problem, WeightedExample[] records, double penalty)
    {
        _records = records;
        _shape = ModelShape.Of(problem, intercept: true);
        _loss = LossFor(problem);
        _penalty = (float)penalty;
        _scales = problem.Layout.Scales;
        _meanFeatures = CpuCache.Aligned(problem.Dimension);
        _parameters = CpuCache.Aligned(_shape.Length);
        _lossGradient = CpuCache.Aligned(_shape.Length);

        double total = records.Sum(record => record.Weight);
        for (int i = 0; i < records.Length; i++)
        {
            FetchAhead(i);
            records[i].Record.Features.AddTo(_meanFeatures, records[i].Weight / total);
        }

        if (problem.Task == TaskKind.Regression)
        {
            var labels = RunningMoments.Of(records.Select(record => record.Record.Label));
            _labelOrigin = labels.Mean;
            _labelUnit = labels.Deviation > 0 ? labels.Deviation : 1;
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
        float[] point = fit.ToSearchSpace(start);
        Lbfgs.Minimize(fit.Evaluate, point, tolerance * (records.Length + FewRecords), MostSteps);
        return fit.ToModel(point);
    }

    private void FetchAhead(int record) =>
        _records[Math.Min(record + PrefetchDistance, _records.Length - 1)].Record.Features.Prefetch();

    private float[] ToSearchSpace(LinearModel start)
    {
        float[] point = start.Parameters.ToArray();
        TensorPrimitives.Divide(point, (float)_labelUnit, point);
        ShiftIntercepts(point, 1);
        point[^1] += (float)((start.Offset - _labelOrigin) / _labelUnit);
        return TensorPrimitives.Norm<float>(point) < FarthestStart ? point : new float[point.Length];
    }

    private LinearModel ToModel(float[] point)
    {
        ShiftIntercepts(point, -1);
        TensorPrimitives.Multiply(point, (float)_labelUnit, point);
        return LinearModel.From(_shape, point, _loss, _labelOrigin);
    }

    /// <summary>Adds each output's score of the mean record to its intercept, or takes it away.</summary>
    private void ShiftIntercepts(Span<float> parameters, int sign)
    {
        for (int output = 0; output < _shape.Outputs; output++)
        {
            parameters[_shape.WeightCount + output] +=
                sign * TensorPrimitives.Dot<float>(_shape.Weights(parameters, output), _meanFeatures);
        }
    }

    /// <summary>The objective at a point of the search. It also writes the gradient there.</summary>
    private double Evaluate(ReadOnlySpan<float> point, Span<float> gradient)
    {
        point.CopyTo(_parameters);
        ShiftIntercepts(_parameters, -1);
        double loss = SumLosses(_parameters, _lossGradient);
        _lossGradient.AsSpan().CopyTo(gradient);
        CenterGradient(gradient);

        var weights = point[.._shape.WeightCount];
        var intercepts = point[_shape.WeightCount..];
        var weightGradient = gradient[.._shape.WeightCount];
        var interceptGradient = gradient[_shape.WeightCount..];
        TensorPrimitives.MultiplyAdd(weights, _penalty, weightGradient, weightGradient);
        TensorPrimitives.MultiplyAdd(intercepts, (float)InterceptPenalty, interceptGradient, interceptGradient);
        return loss
            - RelieveTrends(weights, weightGradient)
            + (_penalty * TensorPrimitives.SumOfSquares(weights) / 2)
            + (InterceptPenalty * TensorPrimitives.SumOfSquares(intercepts) / 2);
    }

    /// <summary>
    /// Takes most of the penalty off each scale's straight trend, exactly as if the answer's rank were one more
    /// feature. So the model keeps the plain form that every client can price by.
    /// </summary>
    /// <returns>What comes off the objective. It takes the matching part off the gradient.</returns>
    private double RelieveTrends(ReadOnlySpan<float> weights, Span<float> gradient)
    {
        double relief = 0;
        for (int output = 0; output < _shape.Outputs; output++)
        {
            foreach (var scale in _scales)
            {
                int first = (output * _shape.Dimension) + scale.First;
                relief += RelieveTrend(weights.Slice(first, scale.Count), gradient.Slice(first, scale.Count));
            }
        }

        return relief;
    }

    /// <summary>With ranks r of mean 0 and variance 1, the relief is penalty · (r·w)² / 2(1 + ‖r‖²).</summary>
    private double RelieveTrend(ReadOnlySpan<float> weights, Span<float> gradient)
    {
        int steps = weights.Length;
        double deviation = Math.Sqrt(((steps * steps) - 1) / 12.0);
        double trend = 0;
        for (int step = 0; step < steps; step++)
        {
            trend += Rank(step) * weights[step];
        }

        double slope = _penalty * trend / (1 + steps);
        for (int step = 0; step < steps; step++)
        {
            gradient[step] -= (float)(slope * Rank(step));
        }

        return slope * trend / 2;

        double Rank(int step) => (step - ((steps - 1) / 2.0)) / deviation;
    }

    /// <summary>The weighted sum of the records' losses. It also writes that sum's gradient.</summary>
    private double SumLosses(ReadOnlySpan<float> parameters, Span<float> gradient)
    {
        gradient.Clear();
        Span<double> scores = stackalloc double[_shape.Outputs];
        Span<double> slopes = stackalloc double[_shape.Outputs];
        double sum = 0;
        for (int i = 0; i < _records.Length; i++)
        {
            FetchAhead(i);
            ref readonly var weighted = ref _records[i];
            ref readonly var record = ref weighted.Record;
            double label = (record.Label - _labelOrigin) / _labelUnit;
            _shape.Score(parameters, record.Features, scores);
            sum += weighted.Weight * _loss.ValueAndSlopes(scores, label, slopes);
            _shape.AddGradient(gradient, record.Features, slopes, weighted.Weight);
        }

        return sum;
    }

    /// <summary>Turns a gradient for the features as they are into one for the features less their mean.</summary>
    private void CenterGradient(Span<float> gradient)
    {
        for (int output = 0; output < _shape.Outputs; output++)
        {
            var weights = _shape.Weights(gradient, output);
            float intercept = gradient[_shape.WeightCount + output];
            TensorPrimitives.MultiplyAdd(_meanFeatures, -intercept, weights, weights);
        }
    }
}
