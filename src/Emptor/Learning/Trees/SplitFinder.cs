using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Emptor.Learning.Trees;

/// <summary>Finds the split of a node that a Newton step on each child gains most from.</summary>
/// <remarks>
/// A row's statistics fill one small vector: three slopes of the loss, then its curvature. So a histogram takes one
/// instruction a row, whatever the number of classes.
/// </remarks>
internal sealed class SplitFinder
{
    /// <summary>The number of slopes in a row's statistics.</summary>
    public const int Slopes = 3;

    /// <summary>Where the curvature is in a row's statistics.</summary>
    public const int CurvatureIndex = Slopes;

    /// <summary>The L2 penalty on a leaf's value.</summary>
    public const float Penalty = 1;

    /// <summary>Inputs are compared on 2⁴ merged bins, and only the winner is searched bin by bin.</summary>
    private const int CoarseBits = 4;

    /// <summary>Moving the merged bins' edges can add one bin.</summary>
    private const int CoarseBins = (1 << CoarseBits) + 1;

    /// <summary>A split must gain more than this over leaving the node whole.</summary>
    private const float LeastGain = 1e-6f;

    /// <summary>The number of an edge fits in a byte.</summary>
    private const int EdgeBits = 8;

    private readonly BinnedColumn[] _columns;
    private readonly Vector128<float>[] _statistics;
    private readonly float _leastCurvature;

    // The inputs of the present tree, the number of edges that each has left, and each row's merged bins.
    private readonly int[] _inputs;
    private readonly int[] _coarseEdges;
    private readonly byte[] _coarseBins;

    private readonly Vector128<float>[] _coarseHistograms;
    private readonly Vector128<float>[] _histogram = new Vector128<float>[BinnedColumn.MostBins];

    /// <param name="columns">The inputs.</param>
    /// <param name="statistics">Every row's statistics, which the caller renews for each tree.</param>
    /// <param name="inputsInATree">How many of the inputs a tree may use.</param>
    /// <param name="leastCurvature">The least that a child may have.</param>
    public SplitFinder(BinnedColumn[] columns, Vector128<float>[] statistics, int inputsInATree, float leastCurvature)
    {
        _columns = columns;
        _statistics = statistics;
        _leastCurvature = leastCurvature;
        _inputs = new int[inputsInATree];
        _coarseEdges = new int[inputsInATree];
        _coarseBins = new byte[statistics.Length * inputsInATree];
        _coarseHistograms = new Vector128<float>[inputsInATree * CoarseBins];
    }

    /// <summary>
    /// Draws a tree's inputs, and where their merged bins start, so that no threshold is always missed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    public void StartTree(ReadOnlySpan<int> rows, Random random)
    {
        int[] order = [.. Enumerable.Range(0, _columns.Length)];
        int stride = _inputs.Length;
        for (int place = 0; place < stride; place++)
        {
            // One step of a Fisher–Yates shuffle, so that no input is drawn twice.
            int drawn = random.Next(place, order.Length);
            _inputs[place] = order[drawn];
            order[drawn] = order[place];

            // Bins are merged by dropping the low bits of their numbers.
            var column = _columns[_inputs[place]];
            int fineBits = BitOperations.Log2((uint)column.Edges.Length) + 1;
            int droppedBits = Math.Max(0, fineBits - CoarseBits);
            int offset = random.Next(1 << droppedBits);
            _coarseEdges[place] = (column.Edges.Length + offset) >> droppedBits;

            byte[] fine = column.Bins;
            byte[] coarse = _coarseBins;
            foreach (int row in rows)
            {
                coarse[(row * stride) + place] = (byte)((fine[row] + offset) >> droppedBits);
            }
        }
    }

    /// <summary>The best split of some of the tree's rows, or null if none gains anything.</summary>
    public Split? Find(ReadOnlySpan<int> rows)
    {
        var total = Vector128<float>.Zero;
        foreach (int row in rows)
        {
            total += _statistics[row];
        }

        if (total[CurvatureIndex] < 2 * _leastCurvature)
        {
            return null;
        }

        if (BestInput(rows, total) is not { } input)
        {
            return null;
        }

        return new Split(input, BestThreshold(rows, _columns[input], total));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Gain(Vector128<float> sums)
    {
        var squares = sums * sums;
        return (squares[0] + squares[1] + squares[2]) / (sums[CurvatureIndex] + Penalty);
    }

    /// <summary>The input whose merged bins give the best split, or null if none gains anything.</summary>
    private int? BestInput(ReadOnlySpan<int> rows, Vector128<float> total)
    {
        FillCoarseHistograms(rows);
        int? best = null;
        float bestGain = Gain(total) + LeastGain;
        for (int place = 0; place < _inputs.Length; place++)
        {
            var histogram = _coarseHistograms.AsSpan(place * CoarseBins, _coarseEdges[place] + 1);
            float gain = BestEdge(histogram, total).Gain;
            if (gain > bestGain)
            {
                best = _inputs[place];
                bestGain = gain;
            }
        }

        return best;
    }

    /// <summary>Sums the rows' statistics in the merged bins of every input.</summary>
    /// <remarks>
    /// The outer loop is over rows. If it were over inputs, rows that follow each other into one bin would each have
    /// to wait for the sum before.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void FillCoarseHistograms(ReadOnlySpan<int> rows)
    {
        Array.Clear(_coarseHistograms);
        foreach (int row in rows)
        {
            var statistics = _statistics[row];
            ref var histogram = ref _coarseHistograms[0];
            foreach (byte bin in _coarseBins.AsSpan(row * _inputs.Length, _inputs.Length))
            {
                Unsafe.Add(ref histogram, bin) += statistics;
                histogram = ref Unsafe.Add(ref histogram, CoarseBins);
            }
        }
    }

    private float BestThreshold(ReadOnlySpan<int> rows, BinnedColumn column, Vector128<float> total)
    {
        var histogram = _histogram.AsSpan(0, column.Edges.Length + 1);
        histogram.Clear();
        foreach (int row in rows)
        {
            histogram[column.Bins[row]] += _statistics[row];
        }

        // Where empty bins follow the best edge, the middle of the gap is the safest place to cut.
        int first = BestEdge(histogram, total).Edge;
        int last = first;
        while (last + 1 < column.Edges.Length && histogram[last + 1][CurvatureIndex] == 0)
        {
            last++;
        }

        return column.Edges[(first + last) / 2];
    }

    /// <summary>The best edge between a histogram's bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private (float Gain, int Edge) BestEdge(ReadOnlySpan<Vector128<float>> histogram, Vector128<float> total)
    {
        var below = Vector128<float>.Zero;
        float least = _leastCurvature;

        // This loop has no branch that the data decides. A gain is never negative, so its bits sort as it does. A key
        // holds those bits and then the edge's, inverted so that the first edge wins a tie. The greatest key is best.
        long bestKey = 0;
        for (int edge = 0; edge < histogram.Length - 1; edge++)
        {
            below += histogram[edge];
            var above = total - below;
            int isAllowed = float.MinNative(below[CurvatureIndex], above[CurvatureIndex]) >= least ? 1 : 0;
            long gainBits = isAllowed * BitConverter.SingleToInt32Bits(Gain(below) + Gain(above));
            long key = (gainBits << EdgeBits) | (byte)~edge;
            bestKey += PositivePart(key - bestKey);
        }

        float gain = BitConverter.Int32BitsToSingle((int)(bestKey >> EdgeBits));
        return (gain, Edge: (byte)~bestKey);
    }

    /// <summary>max(value, 0) without a branch: the shifted sign masks out a negative value.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long PositivePart(long value) => value & ~(value >> 63);
}
