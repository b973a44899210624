using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace Emptor.Learning.Algebra;

/// <summary>The matrix B of a product A·Bᵀ, laid out for vector instructions. Immutable.</summary>
/// <remarks>
/// Its rows are grouped into panels two vectors wide, and each panel is stored column by column. Six rows of A meet a
/// panel at a time, so their twelve sums stay in registers. Every entry is summed in the same order wherever it lies,
/// so a row's result does not depend on the rows beside it.
/// </remarks>
internal sealed class PackedMatrix
{
    /// <summary>A block of rows that is a multiple of this wastes no work.</summary>
    public const int TileRows = 6;

    /// <summary>So many columns of a panel fit in the fastest cache.</summary>
    private const int ColumnsAtOnce = 256;

    private readonly ArraySegment<float> _panels;

    public PackedMatrix(Matrix source)
        : this(source, new float[BufferLength(source)]) { }

    private PackedMatrix(Matrix source, float[] buffer)
    {
        Rows = source.Rows;
        Columns = source.Columns;
        int width = PanelWidth;
        _panels = CpuCache.Aligned(buffer, LengthOf(source));
        for (int row = 0; row < Rows; row++)
        {
            var values = source[row];
            int rowInPanel = row % width;
            var panel = _panels.AsSpan((row - rowInPanel) * Columns, width * Columns);
            for (int column = 0; column < values.Length; column++)
            {
                panel[(column * width) + rowInPanel] = values[column];
            }
        }
    }

    public int Rows { get; }

    public int Columns { get; }

    private static int PanelWidth => 2 * (Vector512.IsHardwareAccelerated ? WideLanes.Count : PortableLanes.Count);

    /// <summary>Packs a matrix into an array from the pool, for use until the lease is disposed of.</summary>
    public static Matrix.Lease Rent(Matrix source, out PackedMatrix packed)
    {
        float[] buffer = ArrayPool<float>.Shared.Rent(BufferLength(source));

        // The last panel's spare rows are multiplied too, and leftover values in them could slow the arithmetic.
        int lastPanel = Math.Max(0, LengthOf(source) - (PanelWidth * source.Columns));
        buffer.AsSpan(lastPanel..BufferLength(source)).Clear();
        packed = new PackedMatrix(source, buffer);
        return new Matrix.Lease(buffer);
    }

    /// <summary>Adds factor · left · Bᵀ to a sum. A narrower sum takes the first rows of B alone.</summary>
    /// <param name="left">A.</param>
    /// <param name="sum">One row for each of A's.</param>
    /// <param name="factor">Scales the product.</param>
    /// <param name="firstColumn">The column of B that A's first column meets.</param>
    public void AddProduct(Matrix left, Matrix sum, float factor = 1, int firstColumn = 0)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(firstColumn);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstColumn + left.Columns, Columns);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(sum.Columns, Rows);
        ArgumentOutOfRangeException.ThrowIfNotEqual(sum.Rows, left.Rows);
        int width = PanelWidth;
        for (int done = 0; done < left.Columns; done += ColumnsAtOnce)
        {
            var part = left.SliceColumns(done, Math.Min(ColumnsAtOnce, left.Columns - done));
            for (int first = 0; first < sum.Columns; first += width)
            {
                int panelStart = (first * Columns) + ((firstColumn + done) * width);
                var panel = _panels.AsSpan(panelStart, part.Columns * width);
                var strip = sum.SliceColumns(first, Math.Min(width, sum.Columns - first));
                if (Vector512.IsHardwareAccelerated)
                {
                    AddPanel<WideLanes, Vector512<float>>(part, panel, strip, factor);
                }
                else
                {
                    AddPanel<PortableLanes, Vector<float>>(part, panel, strip, factor);
                }
            }
        }
    }

    private static int LengthOf(Matrix source)
    {
        int panels = checked(source.Rows + PanelWidth - 1) / PanelWidth;
        return checked(panels * PanelWidth * source.Columns);
    }

    /// <summary>Has enough to spare that the panels can start on a cache line.</summary>
    private static int BufferLength(Matrix source) => LengthOf(source) + CpuCache.FloatsPerLine;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPanel<TLanes, TVector>(in Matrix left, Span<float> panel, in Matrix sum, float factor)
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        Span<float> tile = stackalloc float[TileRows * 2 * TLanes.Count];
        for (int first = 0; first < left.Rows; first += TileRows)
        {
            MultiplyTile<TLanes, TVector>(left, first, panel, tile);
            for (int row = first; row < Math.Min(first + TileRows, left.Rows); row++)
            {
                var products = tile.Slice((row - first) * 2 * TLanes.Count, 2 * TLanes.Count);
                AddScaled<TLanes, TVector>(products, factor, sum[row]);
            }
        }
    }

    /// <summary>Writes the products of six rows with a panel. Past the last row, it repeats that row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static void MultiplyTile<TLanes, TVector>(in Matrix left, int first, Span<float> panel, Span<float> tile)
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        ref float row0 = ref RowStart(left, first);
        ref float row1 = ref RowStart(left, first + 1);
        ref float row2 = ref RowStart(left, first + 2);
        ref float row3 = ref RowStart(left, first + 3);
        ref float row4 = ref RowStart(left, first + 4);
        ref float row5 = ref RowStart(left, first + 5);

        // Each row has a sum for the panel's low vector and one for its high vector. As locals, they stay in registers.
        TVector low0 = default;
        TVector low1 = default;
        TVector low2 = default;
        TVector low3 = default;
        TVector low4 = default;
        TVector low5 = default;
        TVector high0 = default;
        TVector high1 = default;
        TVector high2 = default;
        TVector high3 = default;
        TVector high4 = default;
        TVector high5 = default;

        ref float next = ref MemoryMarshal.GetReference(panel);
        nint columns = left.Columns;
        for (nint column = 0; column < columns; column++)
        {
            var low = TLanes.Load(ref next, 0);
            var high = TLanes.Load(ref next, TLanes.Count);
            next = ref Unsafe.Add(ref next, 2 * TLanes.Count);
            Accumulate<TLanes, TVector>(Unsafe.Add(ref row0, column), low, high, ref low0, ref high0);
            Accumulate<TLanes, TVector>(Unsafe.Add(ref row1, column), low, high, ref low1, ref high1);
            Accumulate<TLanes, TVector>(Unsafe.Add(ref row2, column), low, high, ref low2, ref high2);
            Accumulate<TLanes, TVector>(Unsafe.Add(ref row3, column), low, high, ref low3, ref high3);
            Accumulate<TLanes, TVector>(Unsafe.Add(ref row4, column), low, high, ref low4, ref high4);
            Accumulate<TLanes, TVector>(Unsafe.Add(ref row5, column), low, high, ref low5, ref high5);
        }

        var products = MemoryMarshal.Cast<float, TVector>(tile);
        products[0] = low0;
        products[1] = high0;
        products[2] = low1;
        products[3] = high1;
        products[4] = low2;
        products[5] = high2;
        products[6] = low3;
        products[7] = high3;
        products[8] = low4;
        products[9] = high4;
        products[10] = low5;
        products[11] = high5;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref float RowStart(in Matrix matrix, int row) =>
        ref MemoryMarshal.GetReference(matrix[Math.Min(row, matrix.Rows - 1)]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Accumulate<TLanes, TVector>(
        float value,
        TVector low,
        TVector high,
        ref TVector lowSum,
        ref TVector highSum
    )
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        var factor = TLanes.Broadcast(value);
        lowSum = TLanes.MultiplyAdd(factor, low, lowSum);
        highSum = TLanes.MultiplyAdd(factor, high, highSum);
    }

    /// <summary>A sum that is narrower than the panel takes the first of the products.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void AddScaled<TLanes, TVector>(Span<float> products, float factor, Span<float> sum)
        where TLanes : struct, ILanes<TVector>
        where TVector : struct
    {
        if (sum.Length == products.Length)
        {
            var scale = TLanes.Broadcast(factor);
            ref float source = ref MemoryMarshal.GetReference(products);
            ref float target = ref MemoryMarshal.GetReference(sum);
            for (int lane = 0; lane < 2 * TLanes.Count; lane += TLanes.Count)
            {
                var total = TLanes.MultiplyAdd(TLanes.Load(ref source, lane), scale, TLanes.Load(ref target, lane));
                TLanes.Store(total, ref target, lane);
            }

            return;
        }

        for (int lane = 0; lane < sum.Length; lane++)
        {
            sum[lane] = float.MultiplyAddEstimate(products[lane], factor, sum[lane]);
        }
    }
}
