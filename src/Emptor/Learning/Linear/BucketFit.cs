using System.Runtime.CompilerServices;
using Emptor.Learning.Sparse;

namespace Emptor.Learning;

/// <summary>Fits the linear model to records with free text, whose thousands of buckets are mostly zero.</summary>
/// <remarks>
/// A rare bucket is penalised less, as TF-IDF would have it. The fit is a support vector machine, which is many times
/// quicker here than <see cref="RidgeFit"/>. So its scores are only scaled to be roughly log odds.
/// </remarks>
internal static class BucketFit
{
    /// <summary>The tolerances of <see cref="RidgeFit"/> times this suit <see cref="DualFit"/>.</summary>
    private const double ToleranceFactor = 100;

    // The typical squared norm of a record's texts, once they are scaled. Beside other columns they may be mere noise.
    private const double SquaredNormAlone = 1.5;
    private const double SquaredNormBesideColumns = 0.25;

    public static LinearModel Solve(LearningProblem problem, WeightedExample[] records, double tolerance)
    {
        if (records.Length == 0)
        {
            return RidgeFit.Zero(problem);
        }

        bool isRegression = problem.Task == TaskKind.Regression;
        var labels = isRegression ? RunningMoments.Of(records.Select(record => record.Record.Label)) : default;
        double unit = isRegression && labels.Deviation > 0 ? labels.Deviation : 1;
        double origin = isRegression ? labels.Mean : 0;
        var targets = new FitTargets(
            Array.ConvertAll(records, record => (float)((record.Record.Label - origin) / unit)),
            Array.ConvertAll(records, record => (float)record.Weight),
            problem.Outputs,
            isRegression
        );

        int[] all = [.. Enumerable.Range(0, records.Length)];
        var rows = ToRows(problem.Dimension, records);
        float[] scales = Scales(problem.Layout, rows, all, targets.ScaleOfOtherColumns);
        rows.Scale(scales);
        var fitted = DualFit.Solve(rows, targets, all, ToleranceFactor * tolerance);

        var shape = ModelShape.Of(problem, intercept: true);
        float[] parameters = ToParameters(shape, fitted, scales, isRegression ? (float)unit : targets.LogOddsPerUnit);
        return LinearModel.From(shape, parameters, RidgeFit.LossFor(problem), origin);
    }

    private static SparseRows ToRows(int dimension, WeightedExample[] records)
    {
        var rows = new SparseRows(dimension, records.Sum(weighted => weighted.Record.Features.Storage.Count));
        foreach (var weighted in records)
        {
            var (indices, values) = weighted.Record.Features.SparseEntries();
            rows.Add(indices, values);
            rows.EndRow();
        }

        return rows;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] Scales(FeatureLayout layout, SparseRows rows, int[] all, float ofOtherColumns)
    {
        float[] inverseFrequencies = rows.InverseFrequencies(all);
        var scales = new float[rows.Width];
        foreach (var text in layout.Texts)
        {
            Array.Copy(inverseFrequencies, text.First, scales, text.First, text.Count);
        }

        double meanSquare = all.Average(row => SquaredNorm(rows, row, scales));
        bool isAlone = layout.Texts.Sum(text => text.Count) == rows.Width;
        double wanted = isAlone ? SquaredNormAlone : SquaredNormBesideColumns;
        float factor = meanSquare > 0 ? (float)Math.Sqrt(wanted / meanSquare) : 1;
        for (int feature = 0; feature < scales.Length; feature++)
        {
            scales[feature] = layout.IsText(feature) ? factor * scales[feature] : ofOtherColumns;
        }

        return scales;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float SquaredNorm(SparseRows rows, int row, float[] scales)
    {
        var columns = rows.Columns(row);
        var values = rows.Values(row);
        float sum = 0;
        for (int entry = 0; entry < columns.Length; entry++)
        {
            float scaled = values[entry] * scales[columns[entry]];
            sum += scaled * scaled;
        }

        return sum;
    }

    /// <summary>The weights of the features as they are, with each score times a factor.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static float[] ToParameters(ModelShape shape, ColumnWeights fitted, float[] scales, float factor)
    {
        var parameters = new float[shape.Length];
        for (int feature = 0; feature < shape.Dimension; feature++)
        {
            var weights = fitted[feature];
            for (int output = 0; output < weights.Length; output++)
            {
                parameters[(output * shape.Dimension) + feature] = factor * scales[feature] * weights[output];
            }
        }

        for (int output = 0; output < shape.Outputs; output++)
        {
            parameters[shape.WeightCount + output] = factor * fitted.Intercepts[output];
        }

        return parameters;
    }
}
