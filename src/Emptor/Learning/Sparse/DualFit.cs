using System.Runtime.CompilerServices;

namespace Emptor.Learning.Sparse;

/// <summary>
/// Fits a linear support vector machine to sparse rows, each class against the rest with the squared hinge loss, or a
/// ridge regression. It uses dual coordinate descent (Hsieh and others, 2008), so a pass takes time in proportion to
/// the entries, however many columns there are.
/// </summary>
/// <remarks>It needs few passes only if rows have a norm of about 1, as texts do.</remarks>
internal sealed class DualFit
{
    /// <summary>1 / 2C, for a penalty of ‖w‖² / 2 beside C times the loss.</summary>
    private const float Ridge = 1f / 6;

    /// <summary>The intercept is the weight of a column with this value in every row.</summary>
    private const float InterceptColumn = 0.5f;

    private const int MostPasses = 40;

    private readonly SparseRows _rows;
    private readonly FitTargets _targets;
    private readonly ColumnWeights _model;

    /// <summary>For each row and output, the multiple of the row that the weights hold.</summary>
    private readonly float[] _multiples;

    private readonly float[] _squaredNorms;
    private readonly float[] _scores;
    private readonly float[] _steps;

    private DualFit(SparseRows rows, FitTargets targets)
    {
        _rows = rows;
        _targets = targets;
        _model = new ColumnWeights(rows.Width, targets.Outputs);
        _multiples = new float[rows.Count * targets.Outputs];
        _squaredNorms = [.. Enumerable.Range(0, rows.Count).Select(row => SumOfSquares(rows.Values(row)))];
        _scores = new float[_model.Stride];
        _steps = new float[_model.Stride];
    }

    /// <param name="rows">The features of all the records.</param>
    /// <param name="targets">Their labels and weights.</param>
    /// <param name="fitted">The rows to fit to.</param>
    /// <param name="tolerance">It stops at a pass that gains less than this share of what the first did.</param>
    public static ColumnWeights Solve(SparseRows rows, FitTargets targets, int[] fitted, double tolerance)
    {
        var fit = new DualFit(rows, targets);
        var random = new SeededRandom(seed: 1, 0, 0);
        int[] order = [.. fitted];
        double firstGain = 0;
        for (int pass = 0; pass < MostPasses; pass++)
        {
            random.Shuffle(order);
            double gain = order.Sum(fit.Step);
            firstGain = pass == 0 ? gain : firstGain;
            if (gain <= tolerance * firstGain)
            {
                break;
            }
        }

        return fit._model;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float SumOfSquares(ReadOnlySpan<float> values)
    {
        float sum = 0;
        foreach (float value in values)
        {
            sum += value * value;
        }

        return sum;
    }

    /// <summary>Gives one row its best multiples, with all the others fixed.</summary>
    /// <returns>Twice the gain in the dual objective, at least.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Step(int row)
    {
        var columns = _rows.Columns(row);
        var values = _rows.Values(row);
        var multiples = _multiples.AsSpan(row * _targets.Outputs, _targets.Outputs);
        float ridge = Ridge / _targets.Weights[row];
        float curvature = _squaredNorms[row] + (InterceptColumn * InterceptColumn) + ridge;

        _model.Score(columns, values, _scores);
        float squaredSteps = 0;
        for (int output = 0; output < multiples.Length; output++)
        {
            float target = _targets.Of(row, output);
            float best = multiples[output] + ((target - _scores[output] - (ridge * multiples[output])) / curvature);

            // A class's score may pass its target at no cost.
            best = _targets.IsRegression || best * target > 0 ? best : 0;
            float step = best - multiples[output];
            multiples[output] = best;
            _steps[output] = step;
            _model.Intercepts[output] += step * InterceptColumn * InterceptColumn;
            squaredSteps += step * step;
        }

        if (squaredSteps > 0)
        {
            _model.Add(columns, values, _steps);
        }

        return curvature * squaredSteps;
    }
}

/// <summary>What a <see cref="DualFit"/> aims at.</summary>
/// <param name="Labels">Each row's class or, in a regression, its standardised label.</param>
/// <param name="Weights">Each row's weight. They have a mean of about 1.</param>
/// <param name="Outputs">The number of scores.</param>
/// <param name="IsRegression">Whether the labels are numbers.</param>
internal sealed record FitTargets(float[] Labels, float[] Weights, int Outputs, bool IsRegression)
{
    /// <summary>
    /// The scale of the columns beside the text, which gives them about the linear model's usual penalty.
    /// </summary>
    public float ScaleOfOtherColumns => IsRegression ? 0.4f : 0.2f;

    /// <summary>A guess at the factor that turns the scores into log odds.</summary>
    public float LogOddsPerUnit => Outputs == 1 ? 3.5f : 2.5f + (0.6f * MathF.Log(Outputs));

    /// <summary>1 for a row's own class and −1 for the others, or its label.</summary>
    public float Of(int row, int output)
    {
        if (IsRegression)
        {
            return Labels[row];
        }

        int ownClass = Outputs == 1 ? 1 : output;
        return Labels[row] == ownClass ? 1 : -1;
    }
}
