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

    /// <summary>Keeps the logarithm of a perfect regression's loss finite.</summary>
    private const double LeastLoss = 1e-30;

    /// <summary>Keeps the prior's penalty above zero for a perfect regression.</summary>
    private const double LeastNoise = 1e-12;

    private readonly Loss _loss;
    private readonly int _outputs;
    private readonly bool _isRegression;
    private readonly double[] _labels;
    private readonly double[] _rowWeights;

    /// <param name="set">The records.</param>
    /// <param name="rows">Those that were held out.</param>
    public Stacking(TrainingSet set, int[] rows)
    {
        _loss = RidgeFit.LossFor(set.Problem);
        _outputs = set.Outputs;
        _isRegression = set.IsRegression;
        _labels = Array.ConvertAll(rows, row => (double)set.Labels[row]);

        // The weights are scaled to add up to their effective sample size, which is what counts against the prior.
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
    public double LogLoss(double[] scores)
    {
        double loss = TotalLoss(scores);
        if (!_isRegression)
        {
            return loss;
        }

        double sampleSize = _rowWeights.Sum();
        return sampleSize / 2 * Math.Log(Math.Max(loss, LeastLoss));
    }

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
        double[] factors = Fit([variation, level], prior: [1, 1], ScaleSpread);
        double variationFactor = factors[0];
        double levelFactor = factors[1];

        // The scale applies the variation's factor to the mean too, so the shifts make up the difference.
        double[] shifts = Array.ConvertAll(means, mean => (levelFactor - variationFactor) * mean);
        return new Calibration(typicalScale * variationFactor, shifts);
    }

    /// <summary>The likeliest weights under a normal prior, by Newton's method.</summary>
    /// <param name="scores">Each model's scores, row after row.</param>
    /// <param name="prior">The weights to expect.</param>
    /// <param name="spread">How far each may be expected to lie from that.</param>
    public double[] Fit(IReadOnlyList<double[]> scores, double[] prior, double spread)
    {
        // A squared error is a log likelihood once it is divided by twice the variance of the noise.
        double noise = _isRegression ? 2 * scores.Min(TotalLoss) / _rowWeights.Sum() : 1;
        double penalty = Math.Max(noise, LeastNoise) / (spread * spread);
        double[] weights = prior;
        double value = Objective(weights);
        for (int step = 0; step < MostSteps; step++)
        {
            var (next, nextValue) = Backtrack(NewtonStep(scores, weights, prior, penalty));

            // Negated, so that it also stops at NaN.
            if (!(nextValue < value))
            {
                break;
            }

            bool hasSettled = TensorPrimitives.Distance<double>(next, weights) < Tolerance;
            weights = next;
            value = nextValue;
            if (hasSettled)
            {
                break;
            }
        }

        return weights;

        double Objective(double[] point)
        {
            double distance = TensorPrimitives.Distance<double>(point, prior);
            return TotalLoss(Combine(scores, point)) + (penalty * Math.Pow(distance, 2) / 2);
        }

        // Halves the step from the present weights to a point, until it lowers the objective.
        (double[] Point, double Value) Backtrack(double[] point)
        {
            double reached = Objective(point);
            for (int halving = 0; halving < MostHalvings && !(reached < value); halving++)
            {
                point = [.. point.Zip(weights, (far, near) => (far + near) / 2)];
                reached = Objective(point);
            }

            return (point, reached);
        }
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

        // Coordinate descent, in which no move may take a weight below zero.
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
                var modelScores = scores[model].AsSpan(first, _outputs);
                gradient[model] += _rowWeights[row] * TensorPrimitives.Dot<double>(slopes, modelScores);
                MultiplyByCurvature(slopes, _labels[row], modelScores, curved);
                for (int other = 0; other < weights.Length; other++)
                {
                    var otherScores = scores[other].AsSpan(first, _outputs);
                    hessian[model][other] += _rowWeights[row] * TensorPrimitives.Dot<double>(curved, otherScores);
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
            // For two classes, the slope's size is the probability given to the wrong one.
            double wrong = Math.Abs(slopes[0]);
            double curvature = _isRegression ? 2 : wrong * (1 - wrong);
            product[0] = direction[0] * curvature;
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
