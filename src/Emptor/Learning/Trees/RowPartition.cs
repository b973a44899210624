using System.Runtime.CompilerServices;

namespace Emptor.Learning.Trees;

/// <summary>Divides a node's rows between its children.</summary>
internal static class RowPartition
{
    /// <summary>
    /// Moves the rows at or below a threshold to the front, and counts them. Each part keeps its order.
    /// </summary>
    /// <param name="column">The value of every row of the set.</param>
    /// <param name="threshold">The greatest value that goes to the front.</param>
    /// <param name="buffer">Working space, at least as long as the rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public static int Apply(Span<int> rows, float[] column, float threshold, Span<int> buffer)
    {
        int below = 0;
        int above = 0;
        foreach (int row in rows)
        {
            // Both are written and one is kept, since a branch here could not be predicted.
            int isAbove = column[row] > threshold ? 1 : 0;
            rows[below] = row;
            buffer[above] = row;
            below += 1 - isAbove;
            above += isAbove;
        }

        buffer[..above].CopyTo(rows[below..]);
        return below;
    }
}
