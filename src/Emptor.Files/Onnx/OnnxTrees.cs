using Emptor.Learning.Trees;
using static Emptor.Files.Onnx.GraphBuilder;
using static Onnx.TensorProto.Types;

namespace Emptor.Files.Onnx;

/// <summary>The part of a graph that gives a tree ensemble's scores.</summary>
internal static class OnnxTrees
{
    /// <param name="trees">The ensemble.</param>
    /// <param name="inputs">The blend's inputs, in single precision.</param>
    public static string Score(GraphBuilder graph, TreeEnsemble trees, string inputs)
    {
        string sums = graph.Cast(Sum(graph, trees, inputs), DataType.Double);
        if (trees.Smoothing is not { } smoothing)
        {
            return sums;
        }

        string odds = graph.Apply("Add", sums, graph.Scalar(smoothing));
        if (trees.Leaves.Columns == 1)
        {
            odds = graph.Apply("Div", odds, graph.Apply("Sub", graph.Scalar(1.0 + smoothing), sums));
        }

        return graph.Apply("Log", odds);
    }

    private static string Sum(GraphBuilder graph, TreeEnsemble trees, string inputs)
    {
        List<Entry> nodes = [.. Entries(trees)];
        var values = nodes.Where(entry => entry.Node.IsLeaf).SelectMany(leaf => Values(trees, leaf)).ToList();
        return graph.Apply(
            "TreeEnsembleRegressor",
            [inputs],
            Attribute("n_targets", trees.Leaves.Columns),
            Attribute("nodes_treeids", nodes.Select(entry => entry.Tree)),
            Attribute("nodes_nodeids", nodes.Select(entry => entry.Number)),
            Attribute("nodes_modes", nodes.Select(entry => entry.Node.IsLeaf ? "LEAF" : "BRANCH_LEQ")),
            Attribute("nodes_featureids", nodes.Select(entry => entry.Node.IsLeaf ? 0L : entry.Node.Input)),
            Attribute("nodes_values", nodes.Select(entry => entry.Node.Threshold)),
            Attribute("nodes_truenodeids", nodes.Select(entry => entry.Child(0))),
            Attribute("nodes_falsenodeids", nodes.Select(entry => entry.Child(1))),
            Attribute("target_treeids", values.Select(value => value.Leaf.Tree)),
            Attribute("target_nodeids", values.Select(value => value.Leaf.Number)),
            Attribute("target_ids", values.Select(value => value.Output)),
            Attribute("target_weights", values.Select(value => value.Value))
        );
    }

    private static IEnumerable<Entry> Entries(TreeEnsemble trees)
    {
        foreach (var (tree, root) in trees.Roots.Index())
        {
            int end = tree + 1 < trees.Roots.Length ? trees.Roots[tree + 1] : trees.Nodes.Length;
            for (int node = root; node < end; node++)
            {
                yield return new Entry(tree, node - root, root, trees.Nodes[node]);
            }
        }
    }

    /// <summary>A leaf's values other than zero, or its first if it has no other.</summary>
    private static IEnumerable<(Entry Leaf, long Output, float Value)> Values(TreeEnsemble trees, Entry leaf) =>
        trees
            .Leaves[leaf.Node.Next]
            .ToArray()
            .Select((value, output) => (Leaf: leaf, Output: (long)output, Value: value))
            .Where(entry => entry.Value != 0)
            .DefaultIfEmpty((leaf, 0, 0));

    /// <summary>A node as ONNX numbers it: by its tree, and from that tree's root.</summary>
    private readonly record struct Entry(long Tree, long Number, int Root, TreeNode Node)
    {
        public long Child(int which) => Node.IsLeaf ? 0 : Node.Next + which - Root;
    }
}
