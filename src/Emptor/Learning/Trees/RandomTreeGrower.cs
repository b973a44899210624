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

    private const int FewestToSplitInRegression = 4;
    private const int FewestToSplitInClassification = 2;

    /// <summary>Rounding can leave next to nothing of a light child's weight, so it gets at least this share.</summary>
    private const float LeastWeightShare = 1e-6f;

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
        _set = set;
        _columns = set.Columns;
        _rows = rows;
        _random = random;
        _tree = new Tree(set.Outputs);
        _inputs = [.. Enumerable.Range(0, set.Inputs.Count)];
        _tries = (int)Math.Ceiling(Math.Sqrt(set.Inputs.Count) * TriesPerRoot);

        int fewest = set.IsRegression ? FewestToSplitInRegression : FewestToSplitInClassification;
        _fewestToSplit = Math.Max(fewest, 2 * rows.Length / MostLeaves);

        // Two classes have a single output.
        int classes = Math.Max(2, set.Outputs);
        _pureLeaves = new int?[classes];

        _weights = new float[rows.Length];
        _amounts = new float[rows.Length];
        _values = new float[rows.Length];
        _outputs = new int[rows.Length];
        _sums = new float[set.Outputs];
        _sumsAbove = new float[set.Outputs];
    }

    /// <param name="set">The records.</param>
    /// <param name="rows">At least one row to grow on. They are reordered.</param>
    /// <param name="random">Picks the inputs and thresholds.</param>
    public static Tree Grow(TrainingSet set, int[] rows, Random random) =>
        new RandomTreeGrower(set, rows, random).Grow();

    private Tree Grow()
    {
        Stack<PendingNode> pending = [];
        pending.Push(new PendingNode(Node: 0, Start: 0, _rows.Length, Constants: 0));
        while (pending.TryPop(out var next))
        {
            var (node, start, count, constants) = next;
            var rows = _rows.AsSpan(start, count);
            bool isPure = Gather(rows);
            bool maySplit = !isPure && count >= _fewestToSplit;
            var best = maySplit ? BestSplit(rows, ref constants) : null;
            if (best is not { } split)
            {
                _tree.MakeLeaf(node, LeafValues(isPure, rows[0]));
                continue;
            }

            // This node is done with its rows' outputs, so their array serves as working space.
            int below = RowPartition.Apply(rows, _columns[split.Input], split.Threshold, buffer: _outputs);
            int child = _tree.MakeSplit(node, split);
            pending.Push(new PendingNode(child + 1, start + below, count - below, constants));
            pending.Push(new PendingNode(child, start, below, constants));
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
        float[] labels = _set.Labels;
        float[] weights = _set.Weights;
        bool hasOneOutput = _sums.Length == 1;
        bool isPure = true;
        _weight = 0;
        for (int i = 0; i < rows.Length; i++)
        {
            float label = labels[rows[i]];
            float weight = weights[rows[i]];
            int output = hasOneOutput ? 0 : (int)label;
            if (hasOneOutput ? i == 0 : _sums[output] == 0)
            {
                _present.Add(output);
            }

            float amount = hasOneOutput ? weight * label : weight;
            _weights[i] = weight;
            _outputs[i] = output;
            _amounts[i] = amount;
            _sums[output] += amount;
            _weight += weight;
            isPure &= label == labels[rows[0]];
        }

        return isPure;
    }

    /// <summary>Tries inputs in random order, and moves those that turn out to be constant to the front.</summary>
    private Split? BestSplit(ReadOnlySpan<int> rows, ref int constants)
    {
        Split? best = null;
        double bestScore = double.NegativeInfinity;

        // The inputs that have been tried move to the back. Those left to draw lie between them and the constants.
        int tried = 0;
        while (tried < _tries && constants + tried < _inputs.Length)
        {
            int firstTried = _inputs.Length - tried;
            int place = _random.Next(constants, firstTried);
            int input = _inputs[place];
            var (least, greatest) = ReadValues(rows, _columns[input]);
            if (least == greatest)
            {
                SwapInputs(place, constants);
                constants++;
                continue;
            }

            SwapInputs(place, firstTried - 1);
            tried++;
            float threshold = DrawThreshold(least, greatest);
            double score = ScoreSplit(rows.Length, threshold);
            if (score > bestScore)
            {
                best = new Split(input, threshold);
                bestScore = score;
            }
        }

        return best;
    }

    private void SwapInputs(int one, int other) => (_inputs[one], _inputs[other]) = (_inputs[other], _inputs[one]);

    /// <summary>A random threshold that leaves a row on each side, whatever the rounding.</summary>
    private float DrawThreshold(float least, float greatest)
    {
        float cut = float.Lerp(least, greatest, (float)_random.NextDouble());
        return cut >= least && cut < greatest ? cut : least;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private (float Least, float Greatest) ReadValues(ReadOnlySpan<int> rows, float[] column)
    {
        var values = _values.AsSpan(0, rows.Length);
        float least = float.PositiveInfinity;
        float greatest = float.NegativeInfinity;
        for (int i = 0; i < rows.Length; i++)
        {
            float value = column[rows[i]];
            values[i] = value;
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

        float weightBelow = Math.Max(_weight - weightAbove, LeastWeightShare * _weight);
        return (squaresAbove / weightAbove) + (squaresBelow / weightBelow);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private float SumOneOutputAbove(int count, float threshold)
    {
        float[] values = _values;
        float[] weights = _weights;
        float[] amounts = _amounts;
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
        float[] values = _values;
        float[] weights = _weights;
        int[] outputs = _outputs;
        float[] sums = _sumsAbove;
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

    /// <summary>
    /// The number of the present node's row of values or, among many classes, the class it votes for.
    /// </summary>
    private int LeafValues(bool isPure, int firstRow)
    {
        if (_set.Outputs > MostClassesInALeaf)
        {
            return _present.MaxBy(output => _sums[output]);
        }

        if (!isPure || _set.IsRegression)
        {
            return AddMeans();
        }

        int label = (int)_set.Labels[firstRow];
        int shared = _pureLeaves[label] ?? AddMeans();
        _pureLeaves[label] = shared;
        return shared;
    }

    private int AddMeans()
    {
        Span<float> means = stackalloc float[_sums.Length];
        foreach (int output in _present)
        {
            means[output] = _sums[output] / _weight;
        }

        return _tree.AddValues(means);
    }

    /// <summary>A node that has yet to become a split or a leaf.</summary>
    /// <param name="Node">Its number in the tree.</param>
    /// <param name="Start">Where its run of rows starts.</param>
    /// <param name="Count">The length of that run.</param>
    /// <param name="Constants">How many of the first inputs are known to be constant in it.</param>
    private readonly record struct PendingNode(int Node, int Start, int Count, int Constants);
}
