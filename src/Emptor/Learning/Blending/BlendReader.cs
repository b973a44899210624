using System.Buffers.Binary;
using Emptor.Learning.Algebra;
using Emptor.Learning.Kernel;
using Emptor.Learning.Members;
using Emptor.Learning.Trees;
using Emptor.Records;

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
        entries.Check(
            Inputs is > 0 and <= InputColumns.Most
                && document.Inputs.All(feature => feature >= 0 && feature < schema.Dimension)
                && document.Inputs.Distinct().Count() == Inputs,
            "its blend's inputs do not match its features"
        );
        entries.Check(
            document.Intercepts.Length == Outputs
                && document.Intercepts.Append(document.LinearWeight).All(double.IsFinite),
            "its blend's intercepts do not match its classes"
        );
        return new Blend(
            new InputColumns(schema.Dimension, document.Inputs),
            document.LinearWeight,
            Array.ConvertAll(document.Members, Read),
            document.Intercepts
        );
    }

    private WeightedMember Read(MemberDocument? entry)
    {
        Member? member = entry switch
        {
            { Kernel: { } kernel, Trees: null } => Read(kernel),
            { Kernel: null, Trees: { } trees } => Read(trees),
            _ => null,
        };
        entries.Check(
            entry is not null && member is not null && double.IsFinite(entry.Weight),
            "each member of its blend needs a weight, and either a kernel or trees"
        );
        return new WeightedMember(member, entry.Weight);
    }

    private KernelModel Read(KernelDocument kernel)
    {
        var shapes = Array.FindAll(Enum.GetValues<KernelShape>(), shape => BlendWriter.NameOf(shape) == kernel.Shape);
        entries.Check(shapes.Length == 1, $"a kernel has the unknown shape {Wording.Quote(kernel.Shape)}");
        var landmarks = ReadMatrix(kernel.Landmarks, Inputs);
        var coefficients = ReadMatrix(kernel.Coefficients, landmarks.Rows);
        Matrix? mixing = kernel.Mixing is null ? null : ReadMatrix(kernel.Mixing, Inputs);
        entries.Check(
            kernel.Center.Length == Inputs
                && kernel.Scales.Length == Inputs
                && (mixing?.Rows ?? Inputs) == Inputs
                && coefficients.Rows == Outputs
                && kernel.Intercepts.Length == Outputs,
            "a kernel does not match the blend's inputs and classes"
        );
        CheckFinite([.. kernel.Center, .. kernel.Scales, .. kernel.Intercepts]);
        var embedding = new Embedding(kernel.Normalizes, kernel.Center, kernel.Scales, mixing);
        return new KernelModel(shapes[0], embedding, new Landmarks(landmarks), coefficients, kernel.Intercepts);
    }

    private TreeEnsemble Read(TreesDocument trees)
    {
        var (inputs, thresholds, next) = (Unpack(trees.Inputs), UnpackFloats(trees.Thresholds), Unpack(trees.Next));
        var leaves = ReadMatrix(trees.Leaves, Outputs);
        entries.Check(
            inputs.Length == thresholds.Length && inputs.Length == next.Length,
            "its trees' lists differ in length"
        );
        TreeNode[] nodes = [.. inputs.Select((input, node) => new TreeNode(input, thresholds[node], next[node]))];
        entries.Check(
            trees.Roots.All(root => root >= 0 && root < nodes.Length) && nodes.Index().All(LeadsOn),
            "a node of a tree leads nowhere"
        );
        entries.Check(trees.Smoothing is null or (> 0 and <= 1), "its trees' smoothing is not between 0 and 1");
        return new TreeEnsemble(nodes, trees.Roots, leaves, trees.Smoothing);

        // A child always comes after its parent, so every path ends.
        bool LeadsOn((int Index, TreeNode Node) entry) =>
            entry.Node.IsLeaf
                ? entry.Node.Next >= 0 && entry.Node.Next < leaves.Rows
                : entry.Node.Input >= 0
                    && entry.Node.Input < Inputs
                    && entry.Node.Next > entry.Index
                    && entry.Node.Next < nodes.Length - 1;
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
