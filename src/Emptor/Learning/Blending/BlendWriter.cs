using System.Buffers.Binary;
using Emptor.Learning.Algebra;
using Emptor.Learning.Kernel;
using Emptor.Learning.Texts;
using Emptor.Learning.Trees;

namespace Emptor.Learning.Blending;

/// <summary>Gives a blend the form that it has in a model file.</summary>
internal static class BlendWriter
{
    public static BlendDocument Write(Blend blend) =>
        new([.. blend.Inputs.Features], blend.LinearWeight, blend.Intercepts, [.. blend.Members.Select(Write)]);

    public static string NameOf(KernelShape shape) => shape.ToString().ToLowerInvariant();

    private static MemberDocument Write(WeightedMember weighted) =>
        weighted.Member switch
        {
            KernelModel kernel => new(weighted.Weight, Kernel: Write(kernel)),
            TextModel text => new(weighted.Weight, Text: Write(text)),
            var trees => new(weighted.Weight, Trees: Write((TreeEnsemble)trees)),
        };

    private static TextDocument Write(TextModel text) =>
        new(
            Array.ConvertAll(text.Inputs.Terms, terms => Pack(terms, term => unchecked((int)term))),
            Pack(text.Scales, BitConverter.SingleToInt32Bits),
            text.TextFactor,
            Pack(text.Weights.ToArray(), BitConverter.SingleToInt32Bits),
            text.Weights.Intercepts,
            text.Inputs.Encoder is { } encoder ? EncoderEntry.Of(encoder) : null
        );

    private static KernelDocument Write(KernelModel kernel) =>
        new(
            NameOf(kernel.Shape),
            kernel.Embedding.Normalizes,
            kernel.Embedding.Center,
            kernel.Embedding.Scales,
            Pack(kernel.Landmarks.Points),
            Pack(kernel.Coefficients),
            kernel.Intercepts,
            kernel.Embedding.Mixing is { } mixing ? Pack(mixing) : null
        );

    private static TreesDocument Write(TreeEnsemble trees) =>
        new(
            trees.Roots,
            Pack(trees.Nodes, node => node.Input),
            Pack(trees.Nodes, node => BitConverter.SingleToInt32Bits(node.Threshold)),
            Pack(trees.Nodes, node => node.Next),
            Pack(trees.Leaves),
            trees.Smoothing
        );

    private static byte[] Pack(Matrix matrix) => Pack(matrix.ToArray(), BitConverter.SingleToInt32Bits);

    private static byte[] Pack<T>(T[] items, Func<T, int> bitsOf)
    {
        var bytes = new byte[items.Length * sizeof(int)];
        for (int i = 0; i < items.Length; i++)
        {
            BinaryPrimitives.WriteInt32LittleEndian(bytes.AsSpan(i * sizeof(int)), bitsOf(items[i]));
        }

        return bytes;
    }
}
