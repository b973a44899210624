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
    private readonly List<Matrix.Loan> _loans = [];

    /// <summary>Factors a matrix in place. It reads the lower triangle, and may overwrite the rest.</summary>
    /// <param name="matrix">A, which becomes L.</param>
    /// <param name="leastPivot">A bound on A's least eigenvalue. Only rounding can take a pivot below it.</param>
    /// <param name="workers">The threads.</param>
    public Cholesky(Matrix matrix, float leastPivot, Workers workers)
    {
        _factor = matrix;
        for (int first = 0; first < matrix.Rows; first += BlockColumns)
        {
            int width = Math.Min(BlockColumns, matrix.Rows - first);
            var rows = matrix.SliceRows(first, width);
            _loans.Add(PackedMatrix.Borrow(rows.SliceColumns(0, first), out var earlier));
            var diagonal = rows.SliceColumns(first, width);
            ClearAboveDiagonal(diagonal);
            earlier.AddProduct(rows.SliceColumns(0, first), diagonal, factor: -1);
            FactorDiagonal(diagonal, leastPivot);

            var block = new Block(first, earlier, new PackedMatrix(Invert(diagonal)));
            var below = matrix.SliceRows(first + width, matrix.Rows - first - width);
            workers.ForBlocks(below.Rows, RowsAtOnce, (start, count) => block.Solve(below.SliceRows(start, count), 0));
            _blocks.Add(block);
        }
    }

    public void Dispose()
    {
        _loans.ForEach(loan => loan.Dispose());
        _loans.Clear();
        _blocks.Clear();
    }

    /// <summary>Replaces each row b by L⁻¹·b.</summary>
    public void Whiten(Matrix rows)
    {
        foreach (var block in _blocks)
        {
            block.Solve(rows, 0);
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
                TensorPrimitives.MultiplyAdd(
                    factors[..unknown],
                    -values[unknown],
                    values[..unknown],
                    values[..unknown]
                );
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
        using var loan = Matrix.Borrow(BlockColumns, diagonal.Length, out var room);
        foreach (var (index, own) in _blocks.Index())
        {
            var units = room.SliceRows(0, own.Width);
            units.Clear();
            for (int row = 0; row < own.Width; row++)
            {
                units[row][own.First + row] = 1;
            }

            foreach (var block in _blocks.Skip(index))
            {
                block.Solve(units, leadingZeros: own.First);
            }

            for (int row = 0; row < own.Width; row++)
            {
                diagonal[own.First + row] = TensorPrimitives.SumOfSquares<float>(units[row]);
            }
        }

        return diagonal;
    }

    /// <summary>Factors a small matrix in place, and clears what lies above its diagonal.</summary>
    public static void FactorDiagonal(Matrix matrix, float leastPivot)
    {
        for (int column = 0; column < matrix.Rows; column++)
        {
            var own = matrix[column];
            var known = own[..column];
            float pivot = own[column] - TensorPrimitives.SumOfSquares<float>(known);
            own[column] = MathF.Sqrt(Math.Max(leastPivot, pivot));
            for (int row = column + 1; row < matrix.Rows; row++)
            {
                var values = matrix[row];
                values[column] = (values[column] - TensorPrimitives.Dot<float>(values[..column], known)) / own[column];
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

    /// <summary>A block of L's rows: the part left of the diagonal, and the inverse of the part on it.</summary>
    private sealed record Block(int First, PackedMatrix Earlier, PackedMatrix InverseOfDiagonal)
    {
        public int Width => Earlier.Rows;

        /// <summary>One step of forward substitution, for rows whose earlier columns are already solved.</summary>
        public void Solve(Matrix rows, int leadingZeros)
        {
            using var loan = Matrix.Borrow(rows.Rows, Width, out var remainder);
            var unknowns = rows.SliceColumns(First, Width);
            unknowns.CopyTo(remainder);
            var solved = rows.SliceColumns(leadingZeros, First - leadingZeros);
            Earlier.AddProduct(solved, remainder, factor: -1, firstColumn: leadingZeros);
            unknowns.Clear();
            InverseOfDiagonal.AddProduct(remainder, unknowns);
        }
    }
}
