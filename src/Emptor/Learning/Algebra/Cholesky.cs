using System.Numerics.Tensors;

namespace Emptor.Learning.Algebra;

/// <summary>The lower triangular L with L·Lᵀ = A, for a symmetric positive definite A.</summary>
/// <remarks>It works on blocks of columns, so that nearly all of the work is matrix products.</remarks>
internal sealed class Cholesky : IDisposable
{
    private const int BlockColumns = 64;
    private const int RowsAtOnce = 16 * PackedMatrix.TileRows;

    private readonly Matrix _factor;
    private readonly List<Block> _blocks = [];
    private readonly List<Matrix.Lease> _leases = [];

    /// <summary>Factors a matrix in place. It reads the lower triangle, and may overwrite the rest.</summary>
    /// <param name="matrix">A, which becomes L.</param>
    /// <param name="leastPivot">A bound on A's least eigenvalue. Only rounding can take a pivot below it.</param>
    public Cholesky(Matrix matrix, float leastPivot, Threads threads)
    {
        _factor = matrix;
        for (int first = 0; first < matrix.Rows; first += BlockColumns)
        {
            int width = Math.Min(BlockColumns, matrix.Rows - first);
            var block = FactorBlock(first, width, leastPivot);
            var below = matrix.SliceRows(first + width, matrix.Rows - first - width);
            threads.ForBlocks(below.Rows, RowsAtOnce, (start, count) => block.Solve(below.SliceRows(start, count)));
            _blocks.Add(block);
        }
    }

    public void Dispose()
    {
        _leases.ForEach(lease => lease.Dispose());
        _leases.Clear();
        _blocks.Clear();
    }

    /// <summary>Replaces each row b by L⁻¹·b.</summary>
    public void Whiten(Matrix rows)
    {
        foreach (var block in _blocks)
        {
            block.Solve(rows);
        }
    }

    /// <summary>Replaces each row b by L⁻ᵀ·b.</summary>
    public void SubstituteBack(Matrix rows)
    {
        for (int unknown = _factor.Rows - 1; unknown >= 0; unknown--)
        {
            var factors = _factor[unknown];
            for (int row = 0; row < rows.Rows; row++)
            {
                var values = rows[row];
                values[unknown] /= factors[unknown];
                var unsolved = values[..unknown];
                TensorPrimitives.MultiplyAdd(factors[..unknown], -values[unknown], unsolved, unsolved);
            }
        }
    }

    /// <summary>Replaces each row b by A⁻¹·b.</summary>
    public void Solve(Matrix rows)
    {
        Whiten(rows);
        SubstituteBack(rows);
    }

    /// <summary>The diagonal of A⁻¹: the squared lengths of the columns of L⁻¹.</summary>
    public float[] InverseDiagonal()
    {
        var diagonal = new float[_factor.Rows];
        using var lease = Matrix.Rent(BlockColumns, diagonal.Length, out var buffer);
        foreach (var (index, block) in _blocks.Index())
        {
            // Forward substitution turns this block's unit vectors into its columns of L⁻¹.
            var columns = buffer.SliceRows(0, block.Width);
            columns.Clear();
            for (int i = 0; i < block.Width; i++)
            {
                columns[i][block.First + i] = 1;
            }

            foreach (var step in _blocks.Skip(index))
            {
                step.Solve(columns, leadingZeros: block.First);
            }

            for (int i = 0; i < block.Width; i++)
            {
                diagonal[block.First + i] = TensorPrimitives.SumOfSquares<float>(columns[i]);
            }
        }

        return diagonal;
    }

    /// <summary>Factors a small matrix in place, and clears what lies above its diagonal.</summary>
    public static void FactorUnblocked(Matrix matrix, float leastPivot)
    {
        for (int column = 0; column < matrix.Rows; column++)
        {
            var pivotRow = matrix[column];
            var known = pivotRow[..column];
            float pivot = pivotRow[column] - TensorPrimitives.SumOfSquares<float>(known);
            pivotRow[column] = MathF.Sqrt(Math.Max(leastPivot, pivot));
            for (int row = column + 1; row < matrix.Rows; row++)
            {
                var values = matrix[row];
                float remainder = values[column] - TensorPrimitives.Dot<float>(values[..column], known);
                values[column] = remainder / pivotRow[column];
            }
        }

        ClearAboveDiagonal(matrix);
    }

    private static void ClearAboveDiagonal(Matrix matrix)
    {
        for (int row = 0; row < matrix.Rows; row++)
        {
            matrix[row][(row + 1)..].Clear();
        }
    }

    private static Matrix Invert(Matrix lower)
    {
        var inverse = new Matrix(lower.Rows, lower.Rows);
        for (int row = 0; row < lower.Rows; row++)
        {
            var values = inverse[row];
            var factors = lower[row];
            values[row] = 1;
            for (int earlier = 0; earlier < row; earlier++)
            {
                TensorPrimitives.MultiplyAdd(inverse[earlier], -factors[earlier], values, values);
            }

            TensorPrimitives.Divide(values, factors[row], values);
        }

        return inverse;
    }

    /// <summary>Factors the part on the diagonal of some rows, whose earlier columns are already those of L.</summary>
    private Block FactorBlock(int first, int width, float leastPivot)
    {
        var rows = _factor.SliceRows(first, width);
        var earlier = rows.SliceColumns(0, first);
        var diagonal = rows.SliceColumns(first, width);
        _leases.Add(PackedMatrix.Rent(earlier, out var packedEarlier));

        ClearAboveDiagonal(diagonal);
        packedEarlier.AddProduct(earlier, diagonal, factor: -1);
        FactorUnblocked(diagonal, leastPivot);
        return new Block(first, packedEarlier, new PackedMatrix(Invert(diagonal)));
    }

    /// <summary>A block of L's rows: the part left of the diagonal, and the inverse of the part on it.</summary>
    private sealed record Block(int First, PackedMatrix Earlier, PackedMatrix InverseOfDiagonal)
    {
        public int Width => Earlier.Rows;

        /// <summary>One step of forward substitution, for rows whose earlier columns are already solved.</summary>
        /// <param name="rows">The right-hand sides, which are solved in place.</param>
        /// <param name="leadingZeros">How many of their first columns are zero, and so can be skipped.</param>
        public void Solve(Matrix rows, int leadingZeros = 0)
        {
            using var lease = Matrix.Rent(rows.Rows, Width, out var remainder);
            var unknowns = rows.SliceColumns(First, Width);
            unknowns.CopyTo(remainder);
            var solved = rows.SliceColumns(leadingZeros, First - leadingZeros);
            Earlier.AddProduct(solved, remainder, factor: -1, firstColumn: leadingZeros);
            unknowns.Clear();
            InverseOfDiagonal.AddProduct(remainder, unknowns);
        }
    }
}
