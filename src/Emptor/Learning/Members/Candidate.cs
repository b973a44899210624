using Emptor.Learning.Algebra;

namespace Emptor.Learning.Members;

/// <summary>
/// A kind of member that has been cross-validated. It is fitted to all the records only if it is wanted.
/// </summary>
/// <param name="HeldOut">Its scores for <see cref="Folds.HeldOutRows"/>, from fits that did not see them.</param>
/// <param name="TypicalScale">A guess at the factor that turns its scores into log odds.</param>
/// <param name="Fit">Fits it to all the records.</param>
internal sealed record Candidate(Matrix HeldOut, double TypicalScale, Func<Member> Fit)
{
    /// <summary>The held-out scores, row after row.</summary>
    public double[] HeldOutScores() => Array.ConvertAll(HeldOut.ToArray(), score => (double)score);
}
