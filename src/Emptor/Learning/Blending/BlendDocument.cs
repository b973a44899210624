namespace Emptor.Learning.Blending;

/// <summary>
/// The scores are linearWeight × the linear model's, plus each member's times its weight, plus the intercepts.
/// </summary>
/// <param name="Inputs">The positions in the feature vector that the members read.</param>
/// <param name="LinearWeight">The factor on the linear model's scores.</param>
/// <param name="Intercepts">One for each score.</param>
/// <param name="Members">The kernels, trees and models of text.</param>
internal sealed record BlendDocument(int[] Inputs, double LinearWeight, double[] Intercepts, MemberDocument[] Members);

/// <summary>One of a kernel, some trees and a model of text.</summary>
internal sealed record MemberDocument(
    double Weight,
    KernelDocument? Kernel = null,
    TreesDocument? Trees = null,
    TextDocument? Text = null
);

/// <summary>A model of text. Its long lists are 32-bit numbers, little-endian, in Base64.</summary>
/// <param name="Terms">For each column of text, the ids of its known terms.</param>
/// <param name="Scales">A float for each term, then each other feature, then each number from the encoder.</param>
/// <param name="TextFactor">The factor on the terms, once each kind has its norm.</param>
/// <param name="Weights">For each of the scales, a float for each score.</param>
/// <param name="Intercepts">One for each score.</param>
/// <param name="Encoder">The sentence encoder that it needs, if it needs one.</param>
internal sealed record TextDocument(
    byte[][] Terms,
    byte[] Scales,
    float TextFactor,
    byte[] Weights,
    float[] Intercepts,
    EncoderEntry? Encoder = null
);

/// <summary>A kernel model. Its matrices are 32-bit floats, little-endian and row by row, in Base64.</summary>
/// <param name="Shape">matern or gaussian.</param>
/// <param name="Normalizes">Whether the inputs are first replaced by their square roots, at unit length.</param>
/// <param name="Center">Subtracted from the inputs.</param>
/// <param name="Scales">The factors on the differences.</param>
/// <param name="Landmarks">A row for each purchased record, after the same steps.</param>
/// <param name="Coefficients">A row for each score, with a column for each landmark.</param>
/// <param name="Intercepts">One for each score.</param>
/// <param name="Mixing">A square matrix, applied after the scales.</param>
internal sealed record KernelDocument(
    string Shape,
    bool Normalizes,
    float[] Center,
    float[] Scales,
    byte[] Landmarks,
    byte[] Coefficients,
    float[] Intercepts,
    byte[]? Mixing = null
);

/// <summary>Decision trees. Their long lists are 32-bit numbers, little-endian, in Base64.</summary>
/// <param name="Roots">The node at which each tree starts.</param>
/// <param name="Inputs">For each node, the input that it tests, or −1 for a leaf.</param>
/// <param name="Thresholds">For each node, the float above which a record goes to the second child.</param>
/// <param name="Next">For each node, its first child, which the second follows; or a leaf's row of values.</param>
/// <param name="Leaves">Rows of floats, one for each score. A record's are summed over the trees.</param>
/// <param name="Smoothing">
/// If present, the sums are shares of a vote, and this is added before taking logarithms.
/// </param>
internal sealed record TreesDocument(
    int[] Roots,
    byte[] Inputs,
    byte[] Thresholds,
    byte[] Next,
    byte[] Leaves,
    float? Smoothing = null
);
