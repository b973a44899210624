using System.Numerics.Tensors;
using Emptor.Learning.Algebra;

namespace Emptor.Learning.Kernel;

/// <summary>
/// Stretches the directions along which a fitted model changes, and shrinks the others. The measure is the mean outer
/// product of its gradients, as in the recursive feature machines of Radhakrishnan, Beaglehole, Pandit and Belkin.
/// </summary>
internal static class MetricLearning
{
    /// <summary>The gradient is taken at this many landmarks at most.</summary>
    private const int MostPoints = 256;

    /// <summary>The gradient is taken for this many outputs at most.</summary>
    private const int MostOutputs = 32;

    /// <summary>With more inputs than this, each is only scaled.</summary>
    private const int MostMixed = 64;

    /// <summary>Every input keeps this share of the mean importance.</summary>
    private const double LeastImportance = 0.05;

    /// <summary>With so many records for each entry of the gradients' correlation, it is half trusted.</summary>
    private const double RecordsPerCorrelation = 1.5;

    private const double MostTrust = 0.95;

    /// <summary>A model whose inputs have no more mean importance than this is flat, and shows no direction.</summary>
    private const double NegligibleImportance = 1e-30;

    /// <summary>An input's gradients are divided by at least this, so that zeros stay zero.</summary>
    private const float LeastLength = 1e-15f;

    /// <param name="model">A model whose embedding treats every input alike.</param>
    /// <param name="records">The number of records that it was fitted to.</param>
    public static Embedding Learn(KernelModel model, int records)
    {
        var gradients = Gradients(model).Transpose();
        int inputs = gradients.Rows;
        var importances = new double[inputs];
        for (int input = 0; input < inputs; input++)
        {
            importances[input] = TensorPrimitives.SumOfSquares<float>(gradients[input]);
        }

        double mean = importances.Average();
        if (!(mean > NegligibleImportance))
        {
            return model.Embedding;
        }

        float[] scales = Array.ConvertAll(importances, value => (float)Math.Sqrt((value / mean) + LeastImportance));

        double trust = MostTrust * records / (records + (RecordsPerCorrelation * inputs * inputs));
        return model.Embedding.WithMetric(scales, inputs <= MostMixed ? Mixing(gradients, trust) : null);
    }

    /// <summary>A row for each output at each of a sample of the landmarks.</summary>
    private static Matrix Gradients(KernelModel model)
    {
        var landmarks = model.Landmarks;
        var points = EvenlySpaced(landmarks.Points, MostPoints);
        var coefficients = EvenlySpaced(model.Coefficients, MostOutputs);
        var slopes = new Matrix(points.Rows, landmarks.Count);
        landmarks.SquaredDistances(points, slopes);
        for (int point = 0; point < points.Rows; point++)
        {
            model.Shape.Slopes(slopes[point]);
        }

        // The gradient at x is the sum over the landmarks z of coefficient · slope · (z − x).
        var coordinates = new PackedMatrix(landmarks.Points.Transpose());
        var factors = new Matrix(points.Rows, landmarks.Count);
        var gradients = new Matrix(coefficients.Rows * points.Rows, points.Columns);
        for (int output = 0; output < coefficients.Rows; output++)
        {
            var outputGradients = gradients.SliceRows(output * points.Rows, points.Rows);
            for (int point = 0; point < points.Rows; point++)
            {
                TensorPrimitives.Multiply(slopes[point], coefficients[output], factors[point]);
                float sumOfFactors = TensorPrimitives.Sum<float>(factors[point]);
                TensorPrimitives.Multiply(points[point], -sumOfFactors, outputGradients[point]);
            }

            coordinates.AddProduct(factors, outputGradients);
        }

        return gradients;
    }

    /// <summary>The matrix Lᵀ, where L·Lᵀ is the gradients' correlation, shrunk toward none.</summary>
    private static Matrix Mixing(Matrix gradients, double trust)
    {
        int inputs = gradients.Rows;
        for (int input = 0; input < inputs; input++)
        {
            float length = TensorPrimitives.Norm<float>(gradients[input]);
            TensorPrimitives.Divide(gradients[input], Math.Max(length, LeastLength), gradients[input]);
        }

        var correlations = new Matrix(inputs, inputs);
        new PackedMatrix(gradients).AddProduct(gradients, correlations, (float)trust);
        for (int input = 0; input < inputs; input++)
        {
            correlations[input][input] = 1;
        }

        Cholesky.FactorUnblocked(correlations, leastPivot: (float)(1 - trust));
        return correlations.Transpose();
    }

    private static Matrix EvenlySpaced(Matrix matrix, int most)
    {
        var chosen = new Matrix(Math.Min(most, matrix.Rows), matrix.Columns);
        for (int row = 0; row < chosen.Rows; row++)
        {
            matrix[row * matrix.Rows / chosen.Rows].CopyTo(chosen[row]);
        }

        return chosen;
    }
}
