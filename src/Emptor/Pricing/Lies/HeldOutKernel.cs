using Emptor.Learning;
using Emptor.Learning.Algebra;
using Emptor.Learning.Kernel;
using Emptor.Learning.Members;
using Emptor.Learning.Texts;

namespace Emptor.Pricing.Lies;

/// <summary>
/// Scores each of some records by a kernel ridge fit that has not seen its label. The similarities are worked out
/// once, so that many sets of labels and weights can be tried.
/// </summary>
internal sealed class HeldOutKernel
{
    /// <summary>A record with less weight than this would hardly change a fit.</summary>
    public const double LeastWeight = 0.02;

    /// <summary>Wider and stiffer than a kept model's kernel, since some of its labels are false.</summary>
    private const double Stretch = 0.6;
    private const float Ridge = 0.4f;

    /// <summary>The weight of the texts' cosine beside other columns, where they may be mere noise.</summary>
    private const float TextBesideColumns = 0.3f;

    private static readonly Threads OneThread = new(1);

    private readonly Matrix _similarities;

    public HeldOutKernel(LearningProblem problem, Example[] records)
    {
        var unweighted = Array.ConvertAll(records, record => new WeightedExample(record, 1));
        var columns = InputColumns.Choose(problem.Dimension, unweighted, problem.Layout, readsBuckets: false);
        using var lease = Matrix.Rent(records.Length, Math.Max(1, columns.Count), out var points);
        points.Clear();
        columns.Read(unweighted, [.. Enumerable.Range(0, records.Length)], points);
        Embedding.Even(points, normalizes: false).Stretch(Stretch).Apply(points, points);

        _similarities = new Matrix(records.Length, records.Length);
        new Landmarks(points).Similarities(KernelShape.Matern, points, _similarities);
        if (problem.Layout.HasText)
        {
            var features = Array.ConvertAll(records, record => record.Features);
            TextSimilarity.AddTo(_similarities, problem, features, columns.Count > 0 ? TextBesideColumns : 1);
        }
    }

    /// <summary>Each record's held-out scores.</summary>
    /// <param name="targets">A row for each output, and a column for each record.</param>
    /// <param name="weights">How much each record counts in the fit, from 0 to 1.</param>
    /// <returns>A row for each record, and a column for each output. A score is a target less its mean.</returns>
    public Matrix Score(Matrix targets, double[] weights)
    {
        int[] fitted = [.. Enumerable.Range(0, weights.Length).Where(row => weights[row] >= LeastWeight)];
        var scores = new Matrix(weights.Length, targets.Rows);
        if (fitted.Length == 0)
        {
            return scores;
        }

        using var lease = Matrix.Rent(weights.Length, fitted.Length, out var toFitted);
        GatherColumns(fitted, toFitted);
        using var gramLease = Matrix.Rent(fitted.Length, fitted.Length, out var gram);
        foreach (var (place, row) in fitted.Index())
        {
            toFitted[row].CopyTo(gram[place]);
            gram[place, place] += (float)(Ridge / weights[row]);
        }

        using var factor = new Cholesky(gram, leastPivot: Ridge, OneThread);
        var residuals = Centered(targets, fitted, weights);
        var coefficients = new Matrix(residuals.Rows, residuals.Columns);
        residuals.CopyTo(coefficients);
        factor.Solve(coefficients);
        new PackedMatrix(coefficients).AddProduct(toFitted, scores);

        // Left out, a fitted record's error is its coefficient over its entry on the diagonal of the inverse.
        float[] inverse = factor.InverseDiagonal();
        foreach (var (place, row) in fitted.Index())
        {
            for (int output = 0; output < targets.Rows; output++)
            {
                scores[row, output] = residuals[output, place] - (coefficients[output, place] / inverse[place]);
            }
        }

        return scores;
    }

    private static Matrix Centered(Matrix targets, int[] fitted, double[] weights)
    {
        var centered = new Matrix(targets.Rows, fitted.Length);
        double total = fitted.Sum(row => weights[row]);
        for (int output = 0; output < targets.Rows; output++)
        {
            double sum = 0;
            foreach (int row in fitted)
            {
                sum += weights[row] * targets[output, row];
            }

            for (int place = 0; place < fitted.Length; place++)
            {
                centered[output, place] = (float)(targets[output, fitted[place]] - (sum / total));
            }
        }

        return centered;
    }

    private void GatherColumns(int[] columns, Matrix gathered)
    {
        for (int row = 0; row < gathered.Rows; row++)
        {
            var source = _similarities[row];
            var destination = gathered[row];
            for (int place = 0; place < columns.Length; place++)
            {
                destination[place] = source[columns[place]];
            }
        }
    }
}
