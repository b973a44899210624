using Emptor.Learning.Algebra;

namespace Emptor.Learning.Members;

/// <summary>A model within a blend, other than the linear one. Immutable.</summary>
/// <remarks>
/// Purchased records can be recovered from it: whole from a kernel, nearly so from trees, and word by word from a model
/// of text.
/// </remarks>
internal abstract class Member
{
    /// <summary>So many rows are scored at once.</summary>
    public const int BlockRows = 32 * PackedMatrix.TileRows;

    /// <summary>Writes the scores of a block of rows. A regression's are in standard deviations of the label.</summary>
    /// <param name="inputs">Each one's <see cref="InputColumns"/>.</param>
    /// <param name="scores">One row for each of those, with a column for each output.</param>
    public abstract void Score(ReadOnlySpan<FeatureVector> records, Matrix inputs, Matrix scores);
}

/// <summary>A member that reads nothing but the <see cref="InputColumns"/>.</summary>
internal abstract class DenseMember : Member
{
    public abstract void Score(Matrix inputs, Matrix scores);

    public sealed override void Score(ReadOnlySpan<FeatureVector> records, Matrix inputs, Matrix scores) =>
        Score(inputs, scores);
}
