using System.Numerics.Tensors;
using Emptor.Learning.Members;

namespace Emptor.Learning.Blending;

/// <summary>A factor on a model's scores, and a constant to add to each output's.</summary>
internal sealed record Calibration(double Scale, double[] Shifts)
{
    /// <param name="scores">The scores of some records, row after row.</param>
    public double[] Apply(double[] scores) =>
        [.. scores.Select((score, i) => (Scale * score) + Shifts[i % Shifts.Length])];
}

/// <summary>
/// Finds the weights, none of them negative, under which a sum of several models' held-out scores has the least loss.
/// For classes that is the log loss, so the same step calibrates the probabilities.
/// </summary>
internal sealed class Stacking
{
    private const int MostSteps = 25;
    private const int Sweeps = 50;
    private const int MostHalvings = 10;
    private const double Tolerance = 1e-3;

    /// <summary>How far a model's scale may be expected to lie from the typical one, as a share of that.</summary>
    private const double ScaleSpread = 0.3;

    private readonly Loss _loss;
    private readonly int _outputs;
    private readonly bool _isRegression;
    private readonly double[] _labels;
    private readonly double[] _rowWeights;

    /// <param name="set">The records.</param>
    /// <param name="rows">Those that were held out.</param>
    public Stacking(TrainingSet set, int[] rows)
    {
        (_loss, _outputs, _isRegression) = (RidgeFit.LossFor(set.Problem), set.Outputs, set.IsRegression);
        _labels = Array.ConvertAll(rows, row => (double)set.Labels[row]);

        // Against the prior, unequal weights count as their effective sample size.
        _rowWeights = Array.ConvertAll(rows, row => (double)set.Weights[row]);
        double scale = _rowWeights.Sum() / TensorPrimitives.SumOfSquares<double>(_rowWeights);
        TensorPrimitives.Multiply(_rowWeights, scale, _rowWeights);
    }

    /// <summary>The weighted sum of the models' scores.</summary>
    public static double[] Combine(IReadOnlyList<double[]> scores, IReadOnlyList<double> weights)
    {
        var sum = new double[scores[0].Length];
        for (int model = 0; model < scores.Count; model++)
        {
            TensorPrimitives.MultiplyAdd(scores[model], weights[model], sum, sum);
        }

        return sum;
    }

    /// <summary>The weighted sum of the rows' losses.</summary>
    public double TotalLoss(double[] scores)
    {
        double total = 0;
        for (int row = 0; row < _labels.Length; row++)
        {
            total += _rowWeights[row] * _loss.Value(scores.AsSpan(row * _outputs, _outputs), _labels[row]);
        }

        return total;
    }

    /// <summary>
    /// Minus the log likelihood of the rows, apart from a constant. A regression's noise is taken to be normal.
    /// </summary>
    public double LogLoss(double[] scores) =>
        _isRegression ? _rowWeights.Sum() / 2 * Math.Log(Math.Max(TotalLoss(scores), 1e-30)) : TotalLoss(scores);

    /// <summary>What turns one model's scores into log odds. A regression's scores need nothing.</summary>
    /// <remarks>
    /// Their mean and their variation about it are scaled apart. Otherwise a model that only knows which class is
    /// commoner would pass for one that can tell the classes apart.
    /// </remarks>
    public Calibration Calibrate(double[] scores, double typicalScale)
    {
        if (_isRegression)
        {
            return new Calibration(Scale: 1, Shifts: [0]);
        }

        var means = new double[_outputs];
        double total = _rowWeights.Sum();
        for (int i = 0; i < scores.Length; i++)
        {
            means[i % _outputs] += _rowWeights[i / _outputs] * typicalScale * scores[i] / total;
        }

        double[] level = [.. scores.Select((_, i) => means[i % _outputs])];
        double[] variation = Combine([scores, level], [typicalScale, -1]);
        double[] factors = Fit([variation, level], [1, 1], ScaleSpread);
        return new Calibration(
            typicalScale * factors[0],
            Array.ConvertAll(means, mean => (factors[1] - factors[0]) * mean)
        );
    }

    /// <summary>The likeliest weights under a normal prior, by Newton's method.</summary>
    /// <param name="scores">Each model's scores, row after row.</param>
    /// <param name="prior">The weights to expect.</param>
    /// <param name="spread">How far each may be expected to lie from that.</param>
    public double[] Fit(IReadOnlyList<double[]> scores, double[] prior, double spread)
    {
        // A squared error is a log likelihood once it is divided by twice the variance of the noise.
        double noise = _isRegression ? 2 * scores.Min(TotalLoss) / _rowWeights.Sum() : 1;
        double penalty = Math.Max(noise, 1e-12) / (spread * spread);
        double[] weights = prior;
        double value = Objective(weights);
        for (int step = 0; step < MostSteps; step++)
        {
            double[] next = NewtonStep(scores, weights, prior, penalty);
            double reached = Objective(next);
            for (int halving = 0; halving < MostHalvings && !(reached < value); halving++)
            {
                next = [.. next.Zip(weights, (one, other) => (one + other) / 2)];
                reached = Objective(next);
            }

            if (!(reached < value))
            {
                break;
            }

            bool hasSettled = TensorPrimitives.Distance<double>(next, weights) < Tolerance;
            (weights, value) = (next, reached);
            if (hasSettled)
            {
                break;
            }
        }

        return weights;

        double Objective(double[] point) =>
            TotalLoss(Combine(scores, point))
            + (penalty * Math.Pow(TensorPrimitives.Distance<double>(point, prior), 2) / 2);
    }

    /// <summary>The lowest point, with no negative weight, of the objective's quadratic approximation.</summary>
    private double[] NewtonStep(IReadOnlyList<double[]> scores, double[] weights, double[] prior, double penalty)
    {
        var (gradient, hessian) = Differentiate(scores, weights);
        for (int model = 0; model < weights.Length; model++)
        {
            gradient[model] += penalty * (weights[model] - prior[model]);
            hessian[model][model] += penalty;
        }

        var moves = new double[weights.Length];
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            for (int model = 0; model < weights.Length; model++)
            {
                double slope = gradient[model] + TensorPrimitives.Dot<double>(hessian[model], moves);
                moves[model] = Math.Max(-weights[model], moves[model] - (slope / hessian[model][model]));
            }
        }

        return [.. weights.Zip(moves, (weight, move) => weight + move)];
    }

    private (double[] Gradient, double[][] Hessian) Differentiate(IReadOnlyList<double[]> scores, double[] weights)
    {
        double[] sum = Combine(scores, weights);
        var gradient = new double[weights.Length];
        double[][] hessian = [.. weights.Select(_ => new double[weights.Length])];
        Span<double> slopes = stackalloc double[_outputs];
        Span<double> curved = stackalloc double[_outputs];
        for (int row = 0; row < _labels.Length; row++)
        {
            int first = row * _outputs;
            _loss.Slopes(sum.AsSpan(first, _outputs), _labels[row], slopes);
            for (int model = 0; model < weights.Length; model++)
            {
                var own = scores[model].AsSpan(first, _outputs);
                gradient[model] += _rowWeights[row] * TensorPrimitives.Dot<double>(slopes, own);
                MultiplyByCurvature(slopes, _labels[row], own, curved);
                for (int other = 0; other < weights.Length; other++)
                {
                    var theirs = scores[other].AsSpan(first, _outputs);
                    hessian[model][other] += _rowWeights[row] * TensorPrimitives.Dot<double>(curved, theirs);
                }
            }
        }

        return (gradient, hessian);
    }

    /// <summary>Writes one row's Hessian of the loss in its scores, times a direction.</summary>
    private void MultiplyByCurvature(
        ReadOnlySpan<double> slopes,
        double label,
        ReadOnlySpan<double> direction,
        Span<double> product
    )
    {
        if (_outputs == 1)
        {
            double miss = Math.Abs(slopes[0]);
            product[0] = direction[0] * (_isRegression ? 2 : miss * (1 - miss));
            return;
        }

        // A slope is a class's probability, less 1 for the true class.
        slopes.CopyTo(product);
        product[(int)label] += 1;
        double mean = TensorPrimitives.Dot<double>(product, direction);
        for (int output = 0; output < _outputs; output++)
        {
            product[output] *= direction[output] - mean;
        }
    }
}
