using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Emptor.Learning.Algebra;
using Emptor.Learning.Members;

namespace Emptor.Learning.Trees;

/// <summary>Gradient boosting, one tree at a time, on the logistic or the squared loss.</summary>
/// <remarks>
/// One tree serves all the classes. With more than three, it is grown on a random projection of their slopes, as in
/// the SketchBoost of Iosipoi and Vakhrushev, and its leaves are then fitted to every class.
/// </remarks>
internal sealed class Booster
{
    private const int MostRowsInATree = 20_000;
    private const int MostInputsInATree = 64;
    private const int GreatestDepth = 8;

    /// <summary>Each tree is grown on a random sample of this share of the rows.</summary>
    private const double RowShare = 0.9;

    private const float LeastWeightInALeaf = 4;

    /// <summary>A leaf needs as much curvature as two records on the boundary have.</summary>
    private const float LeastCurvatureForClasses = 0.5f;

    /// <summary>Every row has some curvature, so a bin that has none is empty.</summary>
    private const float LeastCurvatureOfARow = 1e-6f;

    private readonly TrainingSet _set;
    private readonly int[] _rows;
    private readonly float _rate;
    private readonly int _depth;
    private readonly double _rowShare;
    private readonly Random _random;
    private readonly SplitFinder _finder;
    private readonly int[] _sample;
    private readonly int[] _partitionBuffer;

    // For each row of the set: the loss's weighted slopes and curvatures, and the statistics that splits are found by.
    private readonly Matrix _slopes;
    private readonly Matrix _curvatures;
    private readonly Vector128<float>[] _statistics;

    /// <param name="set">The records.</param>
    /// <param name="columns">Their inputs in bins.</param>
    /// <param name="rows">The rows to learn from.</param>
    /// <param name="rate">The share of each tree's Newton step that is taken.</param>
    /// <param name="random">Picks each tree's rows and inputs.</param>
    public Booster(TrainingSet set, BinnedColumn[] columns, int[] rows, float rate, Random random)
    {
        _set = set;
        _rows = rows;
        _rate = rate;
        _random = random;

        // A tree has up to about twice the square root of the rows as leaves.
        _depth = Math.Min(GreatestDepth, 1 + (int)(Math.Log2(rows.Length) / 2));
        _rowShare = Math.Min(RowShare, (double)MostRowsInATree / rows.Length);

        int count = set.AllRows.Length;
        _sample = new int[count];
        _partitionBuffer = new int[count];
        _statistics = new Vector128<float>[count];
        _slopes = new Matrix(count, set.Outputs);
        _curvatures = new Matrix(count, set.Outputs);
        Scores = new Matrix(count, set.Outputs);

        int inputsInATree = Math.Min(columns.Length, MostInputsInATree);
        float leastCurvature = set.IsRegression ? LeastWeightInALeaf : LeastCurvatureForClasses;
        _finder = new SplitFinder(columns, _statistics, inputsInATree, leastCurvature);

        var constant = new Tree(set.Outputs);
        float[] firstScores = Array.ConvertAll(set.MeanTargets(rows), FirstScore);
        constant.MakeLeaf(node: 0, constant.AddValues(firstScores));
        Append(constant);
    }

    /// <summary>The trees so far. The first is a single leaf.</summary>
    public List<Tree> Trees { get; } = [];

    /// <summary>Their scores for every row of the set, whether it is learnt from or not.</summary>
    public Matrix Scores { get; }

    public void AddTree()
    {
        var rows = SampleRows();
        var projection = Projection();
        foreach (int row in rows)
        {
            Differentiate(row, projection);
        }

        _finder.StartTree(rows, _random);
        var tree = new Tree(_set.Outputs);
        Grow(tree, node: 0, rows, _depth);
        Append(tree);
    }

    /// <summary>The log odds of a class's share, kept finite, or a regression's mean.</summary>
    private float FirstScore(float mean)
    {
        if (_set.IsRegression)
        {
            return mean;
        }

        float smoothing = 0.5f / _rows.Length;
        if (_set.Outputs == 1)
        {
            return MathF.Log((mean + smoothing) / (1 - mean + smoothing));
        }

        return MathF.Log(mean + smoothing);
    }

    private Span<int> SampleRows()
    {
        int count = 0;
        foreach (int row in _rows)
        {
            // Every row is written, and one that is not drawn is overwritten by the next. That saves a branch.
            _sample[count] = row;
            count += _random.NextDouble() < _rowShare ? 1 : 0;
        }

        return _sample.AsSpan(0, count);
    }

    /// <summary>What a unit of each output's slope adds to a row's statistics.</summary>
    private Vector128<float>[] Projection()
    {
        var projection = new Vector128<float>[_set.Outputs];
        for (int output = 0; output < projection.Length; output++)
        {
            projection[output] =
                projection.Length <= SplitFinder.Slopes
                    ? Vector128<float>.Zero.WithElement(output, 1)
                    : Vector128.Create(Normal(), Normal(), Normal(), 0);
        }

        return projection;

        float Normal() => (float)(SeededRandom.Normal(_random) / Math.Sqrt(SplitFinder.Slopes));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Differentiate(int row, Vector128<float>[] projection)
    {
        var slopes = _slopes[row];
        var curvatures = _curvatures[row];
        Predict(Scores[row], slopes);
        float weight = _set.Weights[row];
        float curvature = 0;
        var statistics = Vector128<float>.Zero;
        for (int output = 0; output < slopes.Length; output++)
        {
            float predicted = slopes[output];
            slopes[output] = weight * (predicted - _set.Target(row, output));
            curvatures[output] = _set.IsRegression ? weight : weight * predicted * (1 - predicted);
            statistics += projection[output] * slopes[output];
            curvature += curvatures[output];
        }

        _statistics[row] = statistics.WithElement(
            SplitFinder.CurvatureIndex,
            Math.Max(curvature, LeastCurvatureOfARow)
        );
    }

    /// <summary>Writes the predicted targets: a regression's score itself, or the classes' probabilities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Predict(ReadOnlySpan<float> scores, Span<float> targets)
    {
        if (scores.Length == 1)
        {
            targets[0] = _set.IsRegression ? scores[0] : 1 / (1 + MathF.Exp(-scores[0]));
            return;
        }

        TensorPrimitives.Subtract(scores, TensorPrimitives.Max(scores), targets);
        TensorPrimitives.Exp(targets, targets);
        TensorPrimitives.Divide(targets, TensorPrimitives.Sum<float>(targets), targets);
    }

    private void Grow(Tree tree, int node, Span<int> rows, int depthLeft)
    {
        var best = depthLeft > 0 ? _finder.Find(rows) : null;
        if (best is not { } split)
        {
            tree.MakeLeaf(node, AddLeafValues(tree, rows));
            return;
        }

        int below = RowPartition.Apply(rows, _set.Columns[split.Input], split.Threshold, _partitionBuffer);
        int child = tree.MakeSplit(node, split);
        Grow(tree, child, rows[..below], depthLeft - 1);
        Grow(tree, child + 1, rows[below..], depthLeft - 1);
    }

    /// <summary>Stores each output's Newton step for a leaf's rows, and returns the number of those values.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int AddLeafValues(Tree tree, ReadOnlySpan<int> rows)
    {
        Span<float> steps = stackalloc float[_set.Outputs];
        for (int output = 0; output < steps.Length; output++)
        {
            float slope = 0;
            float curvature = SplitFinder.Penalty;
            foreach (int row in rows)
            {
                slope += _slopes[row, output];
                curvature += _curvatures[row, output];
            }

            steps[output] = -_rate * slope / curvature;
        }

        return tree.AddValues(steps);
    }

    /// <summary>Keeps a tree, and adds it to every row's scores.</summary>
    private void Append(Tree tree)
    {
        Trees.Add(tree);
        _set.AllRows.CopyTo(_sample, 0);
        AddToScores(tree, node: 0, _sample);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddToScores(Tree tree, int node, Span<int> rows)
    {
        var (input, threshold, next) = tree.Nodes[node];
        if (input != TreeNode.NoInput)
        {
            int below = RowPartition.Apply(rows, _set.Columns[input], threshold, _partitionBuffer);
            AddToScores(tree, next, rows[..below]);
            AddToScores(tree, next + 1, rows[below..]);
            return;
        }

        var values = CollectionsMarshal.AsSpan(tree.Values).Slice(next * _set.Outputs, _set.Outputs);
        foreach (int row in rows)
        {
            var scores = Scores[row];
            for (int output = 0; output < values.Length; output++)
            {
                scores[output] += values[output];
            }
        }
    }
}
