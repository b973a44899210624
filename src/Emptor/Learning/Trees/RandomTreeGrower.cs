using System.Runtime.CompilerServices;
using Emptor.Learning.Members;

namespace Emptor.Learning.Trees;

/// <summary>
/// Grows one extremely randomised tree (Geurts, Ernst and Wehenkel): each split is the best of a few inputs, each cut
/// at a random threshold. The best leaves the least weighted variance in the targets, which for classes is Gini's rule.
/// </summary>
internal sealed class RandomTreeGrower
{
    /// <summary>
    /// With more classes than this, a leaf holds no row of values, but only the class that it votes for.
    /// </summary>
    public const int MostClassesInALeaf = 32;

    /// <summary>
    /// With many records, small nodes are left whole, so that a tree has about this many leaves at most.
    /// </summary>
    private const int MostLeaves = 4_000;

    /// <summary>A split tries this many times the square root of the number of inputs.</summary>
    private const double TriesPerRoot = 2.5;

    private const int FewestNumbersToSplit = 4;

    private readonly TrainingSet _set;
    private readonly float[][] _columns;
    private readonly Random _random;
    private readonly Tree _tree;
    private readonly int _tries;
    private readonly int _fewestToSplit;

    /// <summary>The rows. Each node has a run of them.</summary>
    private readonly int[] _rows;

    /// <summary>The inputs. Those that are constant in the present node come first.</summary>
    private readonly int[] _inputs;

    /// <summary>The row of values that all pure leaves of a class share.</summary>
    private readonly int?[] _pureLeaves;

    // For each row of the present node: its weight, the output that it adds to, what it adds, and one input's value.
    private readonly float[] _weights;
    private readonly int[] _outputs;
    private readonly float[] _amounts;
    private readonly float[] _values;

    // The present node's weighted targets, those of a split's second child, and the outputs that the node has.
    private readonly float[] _sums;
    private readonly float[] _sumsAbove;
    private readonly List<int> _present = [];
    private float _weight;

    private RandomTreeGrower(TrainingSet set, int[] rows, Random random)
    {
        (_set, _columns, _rows, _random, _tree) = (set, set.Columns, rows, random, new Tree(set.Outputs));
        int inputs = set.Inputs.Count;
        _inputs = [.. Enumerable.Range(0, inputs)];
        _tries = (int)Math.Ceiling(Math.Sqrt(inputs) * TriesPerRoot);
        _fewestToSplit = Math.Max(set.IsRegression ? FewestNumbersToSplit : 2, 2 * rows.Length / MostLeaves);
        _pureLeaves = new int?[Math.Max(2, set.Outputs)];
        (_weights, _amounts, _values) = (new float[rows.Length], new float[rows.Length], new float[rows.Length]);
        _outputs = new int[rows.Length];
        (_sums, _sumsAbove) = (new float[set.Outputs], new float[set.Outputs]);
    }

    /// <param name="set">The records.</param>
    /// <param name="rows">At least one row to grow on. They are reordered.</param>
    /// <param name="random">Picks the inputs and thresholds.</param>
    public static Tree Grow(TrainingSet set, int[] rows, Random random) =>
        new RandomTreeGrower(set, rows, random).Grow();

    private Tree Grow()
    {
        Stack<(int Node, int Start, int Count, int Constants)> pending = [];
        pending.Push((0, 0, _rows.Length, 0));
        while (pending.TryPop(out var next))
        {
            var (node, start, count, constants) = next;
            var rows = _rows.AsSpan(start, count);
            bool isPure = Gather(rows);
            if (isPure || count < _fewestToSplit || BestSplit(rows, ref constants) is not var (input, threshold))
            {
                _tree.End(node, Leaf(isPure, rows[0]));
                continue;
            }

            int below = RowPartition.Apply(rows, _columns[input], threshold, _outputs);
            int child = _tree.Split(node, input, threshold);
            pending.Push((child + 1, start + below, count - below, constants));
            pending.Push((child, start, below, constants));
        }

        return _tree;
    }

    /// <summary>Sums up a node's rows, and says whether they all have one label.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private bool Gather(ReadOnlySpan<int> rows)
    {
        foreach (int output in _present)
        {
            _sums[output] = 0;
        }

        _present.Clear();
        var (labels, weights) = (_set.Labels, _set.Weights);
        bool isSingle = _sums.Length == 1;
        bool isPure = true;
        _weight = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            var (label, weight) = (labels[rows[i]], weights[rows[i]]);
            int output = isSingle ? 0 : (int)label;
            if (isSingle ? i == 0 : _sums[output] == 0)
            {
                _present.Add(output);
            }

            (_weights[i], _outputs[i], _amounts[i]) = (weight, output, isSingle ? weight * label : weight);
            _sums[output] += _amounts[i];
            _weight += weight;
            isPure &= label == labels[rows[0]];
        }

        return isPure;
    }

    /// <summary>Tries inputs in random order, and moves those that turn out to be constant to the front.</summary>
    private (int Input, float Threshold)? BestSplit(ReadOnlySpan<int> rows, ref int constants)
    {
        (int, float)? best = null;
        double bestScore = double.NegativeInfinity;
        int untried = _inputs.Length;
        for (int tried = 0; tried < _tries && constants < untried; )
        {
            int place = _random.Next(constants, untried);
            int input = _inputs[place];
            var (least, greatest) = ReadValues(rows, _columns[input]);
            int newPlace = least == greatest ? constants++ : --untried;
            (_inputs[place], _inputs[newPlace]) = (_inputs[newPlace], input);
            if (least == greatest)
            {
                continue;
            }

            tried++;
            float cut = float.Lerp(least, greatest, (float)_random.NextDouble());
            float threshold = cut >= least && cut < greatest ? cut : least;
            double score = ScoreSplit(rows.Length, threshold);
            if (score > bestScore)
            {
                (best, bestScore) = ((input, threshold), score);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private (float Least, float Greatest) ReadValues(ReadOnlySpan<int> rows, float[] column)
    {
        var values = _values.AsSpan(0, rows.Length);
        float least = float.PositiveInfinity;
        float greatest = float.NegativeInfinity;
        for (int i = 0; i < rows.Length; i++)
        {
            float value = values[i] = column[rows[i]];
            least = float.MinNative(least, value);
            greatest = float.MaxNative(greatest, value);
        }

        return (least, greatest);
    }

    /// <summary>The sum, over children and outputs, of the squared weighted target over the child's weight.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private double ScoreSplit(int count, float threshold)
    {
        float weightAbove = _sums.Length == 1 ? SumOneOutputAbove(count, threshold) : SumClassesAbove(count, threshold);
        float squaresAbove = 0;
        float squaresBelow = 0;
        foreach (int output in _present)
        {
            float above = _sumsAbove[output];
            float below = _sums[output] - above;
            squaresAbove += above * above;
            squaresBelow += below * below;
            _sumsAbove[output] = 0;
        }

        // Rounding can leave next to nothing of a light child's weight.
        float weightBelow = Math.Max(_weight - weightAbove, 1e-6f * _weight);
        return (squaresAbove / weightAbove) + (squaresBelow / weightBelow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float SumOneOutputAbove(int count, float threshold)
    {
        var (values, weights, amounts) = (_values, _weights, _amounts);
        float weight = 0;
        float sum = 0;
        for (int i = 0; i < count; i++)
        {
            int isAbove = values[i] > threshold ? 1 : 0;
            weight += isAbove * weights[i];
            sum += isAbove * amounts[i];
        }

        _sumsAbove[0] = sum;
        return weight;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float SumClassesAbove(int count, float threshold)
    {
        var (values, weights, outputs, sums) = (_values, _weights, _outputs, _sumsAbove);
        float weight = 0;
        for (int i = 0; i < count; i++)
        {
            int isAbove = values[i] > threshold ? 1 : 0;
            float amount = isAbove * weights[i];
            weight += amount;
            sums[outputs[i]] += amount;
        }

        return weight;
    }

    private int Leaf(bool isPure, int firstRow)
    {
        if (_set.Outputs > MostClassesInALeaf)
        {
            return _present.MaxBy(output => _sums[output]);
        }

        return isPure && !_set.IsRegression ? _pureLeaves[(int)_set.Labels[firstRow]] ??= MixedLeaf() : MixedLeaf();
    }

    private int MixedLeaf()
    {
        Span<float> means = stackalloc float[_sums.Length];
        foreach (int output in _present)
        {
            means[output] = _sums[output] / _weight;
        }

        return _tree.AddValues(means);
    }
}
