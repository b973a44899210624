using System.Buffers.Binary;
using Emptor.Learning.Algebra;
using Emptor.Learning.Kernel;
using Emptor.Learning.Members;
using Emptor.Learning.Sparse;
using Emptor.Learning.Texts;
using Emptor.Learning.Trees;

namespace Emptor.Learning.Blending;

/// <summary>Reads a blend from a model file, and refuses one that could not be scored.</summary>
/// <param name="document">The blend as it stands in the file.</param>
/// <param name="schema">The file's schema.</param>
/// <param name="entries">Words the refusals.</param>
internal sealed class BlendReader(BlendDocument document, Schema schema, SchemaConverter entries)
{
    private int Inputs => document.Inputs.Length;

    private int Outputs => schema.Target.Outputs;

    public Blend Read()
    {
        entries.Check(HasValidInputs(), "its blend's inputs do not match its features");
        entries.Check(HasValidIntercepts(), "its blend's intercepts do not match its classes");
        return new Blend(
            new InputColumns(schema.Dimension, document.Inputs, schema.Layout),
            document.LinearWeight,
            Array.ConvertAll(document.Members, Read),
            document.Intercepts
        );
    }

    private bool HasValidInputs() =>
        Inputs <= InputColumns.Most
        && document.Inputs.All(feature => feature >= 0 && feature < schema.Dimension)
        && document.Inputs.Distinct().Count() == Inputs;

    private bool HasValidIntercepts() =>
        document.Intercepts.Length == Outputs
        && document.Intercepts.All(double.IsFinite)
        && double.IsFinite(document.LinearWeight);

    private WeightedMember Read(MemberDocument? entry)
    {
        Member? member = entry switch
        {
            { Kernel: { } kernel, Trees: null, Text: null } when Inputs > 0 => Read(kernel),
            { Kernel: null, Trees: { } trees, Text: null } => Read(trees),
            { Kernel: null, Trees: null, Text: { } text } => Read(text),
            _ => null,
        };
        entries.Check(
            entry is not null && member is not null && double.IsFinite(entry.Weight),
            "each member of its blend needs a weight, and one of a kernel, trees and a model of text"
        );
        return new WeightedMember(member, entry.Weight);
    }

    private TextModel Read(TextDocument text)
    {
        const string Mismatch = "its model of text does not match its features and classes";
        bool hasEachText = text.Terms.Length == schema.Layout.Texts.Length && text.Terms.All(list => list is not null);
        entries.Check(hasEachText && text.Encoder?.IsValid() != false, Mismatch);
        uint[][] terms = Array.ConvertAll(text.Terms, list =>
            Array.ConvertAll(Unpack(list), id => unchecked((uint)id))
        );
        entries.Check(terms.All(list => list.Distinct().Count() == list.Length), "its model of text repeats a term");

        var encoder = text.Encoder is { } named ? new AbsentEncoder(named.Id, named.Dimension) : null;
        var inputs = new TextInputs(schema.Layout, schema.Dimension, terms, encoder);
        float[] scales = UnpackFloats(text.Scales);
        var byColumn = ReadMatrix(text.Weights, Outputs);
        bool matchesInputs = scales.Length == inputs.Width && byColumn.Rows == inputs.Width;
        entries.Check(matchesInputs && text.Intercepts.Length == Outputs, Mismatch);
        CheckFinite([text.TextFactor, .. text.Intercepts]);

        var weights = new ColumnWeights(inputs.Width, Outputs);
        text.Intercepts.CopyTo(weights.Intercepts, 0);
        for (int column = 0; column < inputs.Width; column++)
        {
            byColumn[column].CopyTo(weights[column]);
        }

        return new TextModel(inputs, scales, text.TextFactor, weights);
    }

    private KernelModel Read(KernelDocument kernel)
    {
        var shape = ReadShape(kernel.Shape);
        var landmarks = ReadMatrix(kernel.Landmarks, Inputs);
        var coefficients = ReadMatrix(kernel.Coefficients, landmarks.Rows);
        Matrix? mixing = kernel.Mixing is null ? null : ReadMatrix(kernel.Mixing, Inputs);

        bool isMixingSquare = mixing is null || mixing.Value.Rows == Inputs;
        bool matchesInputs = kernel.Center.Length == Inputs && kernel.Scales.Length == Inputs && isMixingSquare;
        bool matchesOutputs = coefficients.Rows == Outputs && kernel.Intercepts.Length == Outputs;
        entries.Check(matchesInputs && matchesOutputs, "a kernel does not match the blend's inputs and classes");
        CheckFinite([.. kernel.Center, .. kernel.Scales, .. kernel.Intercepts]);

        var embedding = new Embedding(kernel.Normalizes, kernel.Center, kernel.Scales, mixing);
        return new KernelModel(shape, embedding, new Landmarks(landmarks), coefficients, kernel.Intercepts);
    }

    private KernelShape ReadShape(string name)
    {
        var matches = Array.FindAll(Enum.GetValues<KernelShape>(), shape => BlendWriter.NameOf(shape) == name);
        entries.Check(matches.Length == 1, $"a kernel has the unknown shape {Phrase.Quote(name)}");
        return matches[0];
    }

    private TreeEnsemble Read(TreesDocument trees)
    {
        int[] inputs = Unpack(trees.Inputs);
        float[] thresholds = UnpackFloats(trees.Thresholds);
        int[] next = Unpack(trees.Next);
        var leaves = ReadMatrix(trees.Leaves, Outputs);
        bool haveOneLength = inputs.Length == thresholds.Length && inputs.Length == next.Length;
        entries.Check(haveOneLength, "its trees' lists differ in length");

        TreeNode[] nodes = [.. inputs.Select((input, node) => new TreeNode(input, thresholds[node], next[node]))];
        bool areRootsValid = trees.Roots.All(root => root >= 0 && root < nodes.Length);
        bool areNodesValid = Enumerable.Range(0, nodes.Length).All(index => IsValidNode(nodes, index, leaves.Rows));
        entries.Check(areRootsValid && areNodesValid, "a node of a tree leads nowhere");
        entries.Check(trees.Smoothing is null or (> 0 and <= 1), "its trees' smoothing is not between 0 and 1");
        return new TreeEnsemble(nodes, trees.Roots, leaves, trees.Smoothing);
    }

    private bool IsValidNode(TreeNode[] nodes, int index, int leafCount)
    {
        var node = nodes[index];
        if (node.IsLeaf)
        {
            return node.Next >= 0 && node.Next < leafCount;
        }

        // Both children must come after their parent, so that every path ends.
        bool hasChildren = node.Next > index && node.Next < nodes.Length - 1;
        return hasChildren && node.Input >= 0 && node.Input < Inputs;
    }

    private Matrix ReadMatrix(byte[] bytes, int columns)
    {
        float[] values = UnpackFloats(bytes);
        entries.Check(values.Length > 0 && values.Length % columns == 0, "a matrix of its blend has the wrong size");
        return new Matrix(values, values.Length / columns, columns);
    }

    private float[] UnpackFloats(byte[] bytes)
    {
        float[] values = Array.ConvertAll(Unpack(bytes), BitConverter.Int32BitsToSingle);
        CheckFinite(values);
        return values;
    }

    private int[] Unpack(byte[] bytes)
    {
        entries.Check(bytes.Length % sizeof(int) == 0, "a list of its blend is cut short");
        var values = new int[bytes.Length / sizeof(int)];
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = BinaryPrimitives.ReadInt32LittleEndian(bytes.AsSpan(i * sizeof(int)));
        }

        return values;
    }

    private void CheckFinite(float[] values) =>
        entries.Check(Array.TrueForAll(values, float.IsFinite), "a number of its blend is too large");
}
