using Emptor.Learning.Algebra;

namespace Emptor.Learning.Members;

/// <summary>A nonlinear model within a blend. Immutable.</summary>
/// <remarks>Purchased records can be recovered from it: whole from a kernel, and nearly so from trees.</remarks>
internal abstract class Member
{
    /// <summary>So many rows are scored at once.</summary>
    public const int BlockRows = 32 * PackedMatrix.TileRows;

    /// <summary>Writes the scores of a block of rows. A regression's are in standard deviations of the label.</summary>
    /// <param name="inputs">Each row's <see cref="InputColumns"/>.</param>
    /// <param name="scores">One row for each of those, with a column for each output.</param>
    public abstract void Score(Matrix inputs, Matrix scores);
}
