using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Emptor.Learning.Algebra;
using Emptor.Learning.Members;

namespace Emptor.Learning.Trees;

/// <summary>Scores a record by the sum of the leaves that it reaches in some trees.</summary>
/// <param name="nodes">The nodes of all the trees, tree after tree.</param>
/// <param name="roots">Where each tree starts.</param>
/// <param name="leaves">The rows of values that leaves point to.</param>
/// <param name="smoothing">
/// If the sums are the classes' shares of a vote, what is added to each before its logarithm is taken. Otherwise null.
/// </param>
internal sealed class TreeEnsemble(TreeNode[] nodes, int[] roots, Matrix leaves, float? smoothing) : DenseMember
{
    public TreeNode[] Nodes => nodes;

    public int[] Roots => roots;

    public Matrix Leaves => leaves;

    public float? Smoothing => smoothing;

    /// <summary>Joins trees, with each leaf's values times a factor.</summary>
    public static TreeEnsemble Of(IReadOnlyList<Tree> trees, int outputs, float factor, float? smoothing = null)
    {
        List<TreeNode> nodes = new(trees.Sum(tree => tree.Nodes.Count));
        List<float> values = new(trees.Sum(tree => tree.Values.Count));
        List<int> roots = [];
        foreach (var tree in trees)
        {
            int root = nodes.Count;
            int firstLeaf = values.Count / outputs;
            roots.Add(root);
            foreach (var node in tree.Nodes)
            {
                int offset = node.IsLeaf ? firstLeaf : root;
                nodes.Add(node with { Next = node.Next + offset });
            }

            values.AddRange(tree.Values);
        }

        float[] scaled = [.. values];
        TensorPrimitives.Multiply(scaled, factor, scaled);
        var leaves = new Matrix(scaled, scaled.Length / outputs, outputs);
        return new TreeEnsemble([.. nodes], [.. roots], leaves, smoothing);
    }

    /// <summary>Joins trees whose leaves name a class, and have no values. Each tree has one vote.</summary>
    public static TreeEnsemble OfVotes(IReadOnlyList<Tree> trees, int classes, float smoothing)
    {
        var joined = Of(trees, classes, factor: 1);
        var votes = new Matrix(classes, classes);
        for (int label = 0; label < classes; label++)
        {
            votes[label, label] = 1f / trees.Count;
        }

        return new TreeEnsemble(joined.Nodes, joined.Roots, votes, smoothing);
    }

    public override void Score(Matrix inputs, Matrix scores)
    {
        scores.Clear();
        Span<int> reached = stackalloc int[inputs.Rows];
        Span<int> descending = stackalloc int[inputs.Rows];
        foreach (int root in roots)
        {
            Descend(root, inputs, reached, descending);
            AddLeaves(reached, scores);
        }

        if (smoothing is { } added)
        {
            for (int row = 0; row < scores.Rows; row++)
            {
                TakeLogOdds(scores[row], added);
            }
        }
    }

    private static void TakeLogOdds(Span<float> shares, float added)
    {
        if (shares.Length == 1)
        {
            shares[0] = MathF.Log((shares[0] + added) / (1 - shares[0] + added));
            return;
        }

        TensorPrimitives.Add(shares, added, shares);
        TensorPrimitives.Log(shares, shares);
    }

    /// <summary>Takes all the rows down a tree a level at a time, with no branch that the data decides.</summary>
    /// <param name="root">Where the tree starts.</param>
    /// <param name="inputs">The rows.</param>
    /// <param name="reached">Gets the leaf that each row reaches.</param>
    /// <param name="descending">Working space, for the rows that have not reached a leaf yet.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Descend(int root, in Matrix inputs, Span<int> reached, Span<int> descending)
    {
        var all = nodes;
        reached.Fill(root);
        int count = all[root].IsLeaf ? 0 : inputs.Rows;
        for (int row = 0; row < count; row++)
        {
            descending[row] = row;
        }

        while (count > 0)
        {
            int kept = 0;
            foreach (int row in descending[..count])
            {
                var node = all[reached[row]];
                int child = node.Next + (inputs[row, node.Input] > node.Threshold ? 1 : 0);
                reached[row] = child;
                descending[kept] = row;
                kept += all[child].IsLeaf ? 0 : 1;
            }

            count = kept;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void AddLeaves(ReadOnlySpan<int> reached, in Matrix scores)
    {
        for (int row = 0; row < reached.Length; row++)
        {
            int leaf = nodes[reached[row]].Next;
            if (leaves.Columns == 1)
            {
                scores[row, 0] += leaves[leaf, 0];
            }
            else
            {
                TensorPrimitives.Add(scores[row], leaves[leaf], scores[row]);
            }
        }
    }
}
