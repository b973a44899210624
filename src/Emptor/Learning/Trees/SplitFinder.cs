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
    /// <summary>The number of slopes in a row's statistics, and the place of its curvature.</summary>
    public const int Slopes = 3;

    /// <summary>The L2 penalty on a leaf's value.</summary>
    public const float Penalty = 1;

    /// <summary>Inputs are compared on 2⁴ merged bins, and only the winner is searched bin by bin.</summary>
    private const int CoarseBits = 4;

    /// <summary>Moving the merged bins' edges can add one bin.</summary>
    private const int CoarseBins = (1 << CoarseBits) + 1;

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
        (_columns, _statistics, _leastCurvature) = (columns, statistics, leastCurvature);
        (_inputs, _coarseEdges) = (new int[inputsInATree], new int[inputsInATree]);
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
        for (int place = 0, stride = _inputs.Length; place < stride; place++)
        {
            int drawn = random.Next(place, order.Length);
            (_inputs[place], order[drawn]) = (order[drawn], order[place]);
            var column = _columns[_inputs[place]];
            int merge = Math.Max(0, BitOperations.Log2((uint)column.Edges.Length) + 1 - CoarseBits);
            int offset = random.Next(1 << merge);
            _coarseEdges[place] = (column.Edges.Length + offset) >> merge;
            var (fine, coarse) = (column.Bins, _coarseBins);
            foreach (int row in rows)
            {
                coarse[(row * stride) + place] = (byte)((fine[row] + offset) >> merge);
            }
        }
    }

    /// <summary>The best split of some of the tree's rows, or null if none gains anything.</summary>
    public (int Input, float Threshold)? Find(ReadOnlySpan<int> rows)
    {
        var total = Vector128<float>.Zero;
        foreach (int row in rows)
        {
            total += _statistics[row];
        }

        if (total[Slopes] < 2 * _leastCurvature)
        {
            return null;
        }

        CountCoarsely(rows);
        int? winner = null;
        float bestGain = Gain(total) + 1e-6f;
        for (int place = 0; place < _inputs.Length; place++)
        {
            float gain = Scan(_coarseHistograms.AsSpan(place * CoarseBins, _coarseEdges[place] + 1), total).Gain;
            if (gain > bestGain)
            {
                (winner, bestGain) = (_inputs[place], gain);
            }
        }

        return winner is { } input ? (input, BestThreshold(rows, _columns[input], total)) : null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Gain(Vector128<float> sums)
    {
        var squares = sums * sums;
        return (squares[0] + squares[1] + squares[2]) / (sums[Slopes] + Penalty);
    }

    /// <summary>
    /// Goes row by row. Input by input, a run of rows in one bin would each wait for the last one's sum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void CountCoarsely(ReadOnlySpan<int> rows)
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
        int first = Scan(histogram, total).Edge;
        int last = first;
        while (last + 1 < column.Edges.Length && histogram[last + 1][Slopes] == 0)
        {
            last++;
        }

        return column.Edges[(first + last) / 2];
    }

    /// <summary>The best edge between a histogram's bins.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private (float Gain, int Edge) Scan(ReadOnlySpan<Vector128<float>> histogram, Vector128<float> total)
    {
        var below = Vector128<float>.Zero;
        float least = _leastCurvature;

        // Gains are not negative, so their bits are in their order. With the edge below them, a maximum finds both.
        long best = 0;
        for (int edge = 0; edge < histogram.Length - 1; edge++)
        {
            below += histogram[edge];
            var above = total - below;
            int isAllowed = float.MinNative(below[Slopes], above[Slopes]) >= least ? 1 : 0;
            long bits = isAllowed * BitConverter.SingleToInt32Bits(Gain(below) + Gain(above));
            long lead = ((bits << 8) | (byte)~edge) - best;
            best += lead & ~(lead >> 63);
        }

        return (BitConverter.Int32BitsToSingle((int)(best >> 8)), (byte)~best);
    }
}
