using System.Numerics.Tensors;
using Emptor.Learning.Algebra;
using Emptor.Learning.Members;

namespace Emptor.Learning.Kernel;

/// <summary>Kernel ridge regression on weighted records. A class is learnt as a target of 1 among zeros.</summary>
/// <param name="set">The records.</param>
/// <param name="tuning">The kernel and the ridge.</param>
/// <param name="unitEmbedding">Sets the distances, before the tuning stretches them.</param>
internal sealed class KernelRidge(TrainingSet set, KernelTuning tuning, Embedding unitEmbedding)
{
    /// <summary>
    /// The exact fit takes cubic time. Beyond this many records, a sample of them serves as landmarks.
    /// </summary>
    public const int MostExact = 4_000;

    private const int SampledLandmarks = 2_500;

    /// <summary>With less on the diagonal, a factorisation in single precision would be unsound.</summary>
    private const float LeastRidge = 1e-3f;

    private const int RowsAtOnce = 16 * PackedMatrix.TileRows;
    private const int RowsInABatch = 16 * RowsAtOnce;

    private readonly Embedding _embedding = unitEmbedding.Stretch(tuning.Stretch);

    public KernelModel Fit(int[] rows) => rows.Length <= MostExact ? FitExactly(rows) : FitOnLandmarks(rows);

    /// <summary>The weighted sum of the squared errors that each row gets from a fit to the others.</summary>
    /// <param name="squaredDistances">Those between them in the unit embedding, which many tunings share.</param>
    public double LeaveOneOutError(int[] rows, Matrix squaredDistances)
    {
        using var lease = Matrix.Rent(rows.Length, rows.Length, out var gram);
        float squaredStretch = (float)(tuning.Stretch * tuning.Stretch);
        for (int row = 0; row < rows.Length; row++)
        {
            var lower = gram[row][..(row + 1)];
            TensorPrimitives.Multiply(squaredDistances[row][..lower.Length], squaredStretch, lower);
            tuning.Shape.Values(lower);
        }

        using var factor = Factor(rows, gram);
        var coefficients = Residuals(rows, set.MeanTargets(rows));
        factor.Solve(coefficients);

        // A row's error is its coefficient over its entry on the diagonal of the inverse.
        float[] inverse = factor.InverseDiagonal();
        float[] weights = Array.ConvertAll(rows, row => set.Weights[row]);
        double error = 0;
        for (int output = 0; output < set.Outputs; output++)
        {
            var errors = coefficients[output];
            TensorPrimitives.Divide(errors, inverse, errors);
            TensorPrimitives.Multiply(errors, errors, errors);
            error += TensorPrimitives.Dot<float>(errors, weights);
        }

        return double.IsFinite(error) ? error : double.MaxValue;
    }

    private KernelModel FitExactly(int[] rows)
    {
        var landmarks = new Landmarks(Embed(rows));
        float[] means = set.MeanTargets(rows);
        var coefficients = Residuals(rows, means);
        using var lease = Matrix.Rent(rows.Length, rows.Length, out var gram);
        landmarks.Gram(tuning.Shape, gram, set.Threads);
        using var factor = Factor(rows, gram);
        factor.Solve(coefficients);
        return new KernelModel(tuning.Shape, _embedding, landmarks, coefficients, Intercepts(means));
    }

    /// <summary>
    /// Nyström's method: ridge regression of every row on its whitened similarities to the landmarks.
    /// </summary>
    private KernelModel FitOnLandmarks(int[] rows)
    {
        int[] sample = TrainingSet.Sample(rows, SampledLandmarks, TrainingSet.RandomFor(RandomUse.Landmarks));
        var landmarks = new Landmarks(Embed(sample));
        using var gramLease = Matrix.Rent(landmarks.Count, landmarks.Count, out var gram);
        landmarks.Gram(tuning.Shape, gram, set.Threads);
        using var whitening = Factor(gram, _ => LeastRidge);

        float[] means = set.MeanTargets(rows);
        using var productsLease = Matrix.Rent(landmarks.Count, landmarks.Count, out var products);
        products.Clear();
        var coefficients = new Matrix(set.Outputs, landmarks.Count);

        // The normal equations are summed a batch at a time. The coefficients start as their right-hand side.
        foreach (int[] batch in rows.Chunk(RowsInABatch))
        {
            using var featuresLease = Matrix.Rent(landmarks.Count, batch.Length, out var features);
            WriteFeatures(batch, landmarks, whitening, features);
            var residuals = Residuals(batch, means);
            ScaleColumns(features, batch);
            ScaleColumns(residuals, batch);
            AddToNormalEquations(features, residuals, products, coefficients);
        }

        // Sums over more rows carry more rounding, which the ridge must outweigh.
        float ridge = Math.Max(tuning.Ridge, LeastRidge * rows.Length / MostExact);
        using var factor = Factor(products, _ => ridge);
        factor.Solve(coefficients);
        whitening.SubstituteBack(coefficients);
        return new KernelModel(tuning.Shape, _embedding, landmarks, coefficients, Intercepts(means));
    }

    /// <summary>
    /// Writes the whitened similarities, with a row for each landmark and a column for each of the rows.
    /// </summary>
    private void WriteFeatures(int[] rows, Landmarks landmarks, Cholesky whitening, Matrix features) =>
        set.Threads.ForBlocks(rows.Length, RowsAtOnce, (start, count) =>
        {
            using var lease = Matrix.Rent(count, landmarks.Count, out var similarities);
            landmarks.Similarities(tuning.Shape, Embed(rows[start..(start + count)]), similarities);
            whitening.Whiten(similarities);
            similarities.TransposeTo(features.SliceColumns(start, count));
        });

    /// <summary>
    /// For features F, adds F·Fᵀ to the products' lower triangle, and residuals·Fᵀ to the right side.
    /// </summary>
    private void AddToNormalEquations(Matrix features, Matrix residuals, Matrix products, Matrix rightSide)
    {
        using var lease = PackedMatrix.Rent(features, out var packed);
        packed.AddProduct(residuals, rightSide);
        set.Threads.ForBlocks(features.Rows, RowsAtOnce, (start, count) =>
        {
            var upToDiagonal = products.SliceRows(start, count).SliceColumns(0, start + count);
            packed.AddProduct(features.SliceRows(start, count), upToDiagonal);
        });
    }

    /// <summary>Weighted least squares is plain least squares on rows times the roots of their weights.</summary>
    private void ScaleColumns(Matrix matrix, int[] rows)
    {
        float[] roots = Array.ConvertAll(rows, row => MathF.Sqrt(set.Weights[row]));
        for (int row = 0; row < matrix.Rows; row++)
        {
            TensorPrimitives.Multiply(matrix[row], roots, matrix[row]);
        }
    }

    /// <summary>A heavier record gets less ridge, and so is fitted more closely.</summary>
    private Cholesky Factor(int[] rows, Matrix gram) =>
        Factor(gram, i => Math.Max(LeastRidge, tuning.Ridge / set.Weights[rows[i]]));

    /// <summary>Adds a ridge to each entry on the diagonal, and factors the matrix in place.</summary>
    private Cholesky Factor(Matrix matrix, Func<int, float> ridgeOf)
    {
        for (int i = 0; i < matrix.Rows; i++)
        {
            matrix[i][i] += ridgeOf(i);
        }

        return new Cholesky(matrix, LeastRidge, set.Threads);
    }

    private Matrix Embed(int[] rows) => _embedding.PointsOf(set, rows);

    /// <summary>A row for each output, with each record's target less the mean.</summary>
    private Matrix Residuals(int[] rows, float[] means)
    {
        var residuals = new Matrix(set.Outputs, rows.Length);
        for (int output = 0; output < set.Outputs; output++)
        {
            var values = residuals[output];
            for (int i = 0; i < rows.Length; i++)
            {
                values[i] = set.Target(rows[i], output) - means[output];
            }
        }

        return residuals;
    }

    /// <summary>A binary model's boundary lies at a score of zero, halfway between its targets.</summary>
    private float[] Intercepts(float[] means)
    {
        bool isBinary = set.Outputs == 1 && !set.IsRegression;
        return isBinary ? [means[0] - 0.5f] : means;
    }
}
