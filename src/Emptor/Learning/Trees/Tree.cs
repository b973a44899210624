namespace Emptor.Learning.Trees;

/// <summary>A split or a leaf.</summary>
/// <param name="Input">The input that a split tests, or <see cref="NoInput"/> for a leaf.</param>
/// <param name="Threshold">A row whose input is above this goes to the second child.</param>
/// <param name="Next">A split's first child, which the second follows; or a leaf's row of values.</param>
internal readonly record struct TreeNode(int Input, float Threshold, int Next)
{
    public const int NoInput = -1;

    public bool IsLeaf => Input == NoInput;

    public static TreeNode Leaf(int values) => new(NoInput, 0, values);
}

/// <summary>A test that divides a node's rows: those whose input is above the threshold, and the others.</summary>
internal readonly record struct Split(int Input, float Threshold);

/// <summary>A decision tree as it grows. Its root is node 0, and a child always comes after its parent.</summary>
/// <param name="outputs">The number of values in a leaf.</param>
internal sealed class Tree(int outputs)
{
    public List<TreeNode> Nodes { get; } = [default];

    /// <summary>The leaves' values, row after row.</summary>
    public List<float> Values { get; } = [];

    /// <summary>Makes a node a split, and returns its first child.</summary>
    public int MakeSplit(int node, Split split)
    {
        int firstChild = Nodes.Count;
        Nodes[node] = new TreeNode(split.Input, split.Threshold, firstChild);
        Nodes.AddRange([default, default]);
        return firstChild;
    }

    /// <summary>Stores a row of values that leaves can share, and returns its number.</summary>
    public int AddValues(ReadOnlySpan<float> values)
    {
        Values.AddRange(values);
        return (Values.Count / outputs) - 1;
    }

    /// <summary>Makes a node a leaf, given the number of its row of values.</summary>
    public void MakeLeaf(int node, int values) => Nodes[node] = TreeNode.Leaf(values);
}
