namespace Emptor.Learning.Blending;

/// <summary>
/// The scores are linearWeight × the linear model's, plus each member's times its weight, plus the intercepts.
/// </summary>
/// <param name="Inputs">The positions in the feature vector that the members read.</param>
/// <param name="LinearWeight">The factor on the linear model's scores.</param>
/// <param name="Intercepts">One for each score.</param>
/// <param name="Members">The kernels and trees.</param>
internal sealed record BlendDocument(int[] Inputs, double LinearWeight, double[] Intercepts, MemberDocument[] Members);

/// <summary>Either a kernel or some trees.</summary>
internal sealed record MemberDocument(double Weight, KernelDocument? Kernel = null, TreesDocument? Trees = null);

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
