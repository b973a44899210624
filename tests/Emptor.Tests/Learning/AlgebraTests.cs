using Emptor.Learning.Algebra;

namespace Emptor.Tests.Learning;

/// <summary>
/// The vectorised routines against plain loops in double precision, at sizes around their blocks' edges.
/// </summary>
public class AlgebraTests
{
    private static Matrix RandomMatrix(int rows, int columns, int seed)
    {
        var random = new SeededRandom(seed);
        return new Matrix(
            [.. Enumerable.Range(0, rows * columns).Select(_ => (float)SeededRandom.Normal(random))],
            rows,
            columns
        );
    }

    private static double Dot(Span<float> one, Span<float> other) =>
        one.ToArray().Zip(other.ToArray(), (a, b) => (double)a * b).Sum();

    /// <summary>B·Bᵀ / size + I, whose eigenvalues lie between 1 and about 5.</summary>
    private static Matrix PositiveDefinite(int size)
    {
        var (root, matrix) = (RandomMatrix(size, size, 3), new Matrix(size, size));
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                matrix[row, column] = (float)(Dot(root[row], root[column]) / size) + (row == column ? 1 : 0);
            }
        }

        return matrix;
    }

    [Theory]
    [InlineData(1, 1, 1)]
    [InlineData(6, 32, 7)]
    [InlineData(7, 33, 256)]
    [InlineData(13, 5, 257)]
    [InlineData(5, 70, 600)]
    public void A_product_is_added_to_the_sum(int rows, int columns, int depth)
    {
        var (left, right, sum) = (
            RandomMatrix(rows, depth, 1),
            RandomMatrix(columns, depth, 2),
            RandomMatrix(rows, columns, 3)
        );
        var before = RandomMatrix(rows, columns, 3);
        new PackedMatrix(right).AddProduct(left, sum, factor: -2);
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                Assert.Equal(
                    before[row, column] - (2 * Dot(left[row], right[column])),
                    sum[row, column],
                    1e-6 * (depth + 5)
                );
            }
        }
    }

    [Fact]
    public void A_row_s_product_is_the_same_alone_as_among_others()
    {
        var (left, right) = (RandomMatrix(11, 300, 1), new PackedMatrix(RandomMatrix(45, 300, 2)));
        var (together, alone) = (new Matrix(11, 45), new Matrix(1, 45));
        right.AddProduct(left, together);
        right.AddProduct(left.SliceRows(8, 1), alone);
        Assert.Equal(together[8].ToArray(), alone[0].ToArray());
    }

    [Theory]
    [InlineData(1, 1)]
    [InlineData(63, 1)]
    [InlineData(64, 1)]
    [InlineData(65, 1)]
    [InlineData(230, 3)]
    public void A_factor_solves_equations_and_gives_the_inverse_s_diagonal(int size, int threads)
    {
        var (matrix, spoilt) = (PositiveDefinite(size), PositiveDefinite(size));
        var units = new Matrix(size, size);
        for (int row = 0; row < size; row++)
        {
            // Only the lower triangle may be read.
            spoilt[row][(row + 1)..].Fill(float.NaN);
            units[row, row] = 1;
        }

        using var factor = new Cholesky(spoilt, leastPivot: 0.5f, new Threads(threads));
        factor.Solve(units);
        float[] diagonal = factor.InverseDiagonal();
        for (int row = 0; row < size; row++)
        {
            Assert.Equal(units[row, row], diagonal[row], 1e-5);
            Assert.Equal(1, Dot(matrix[row], units[row]), 1e-5);
            Assert.Equal(size == 1 ? 1 : 0, Dot(matrix[(row + 1) % size], units[row]), 1e-5);
        }
    }
}
