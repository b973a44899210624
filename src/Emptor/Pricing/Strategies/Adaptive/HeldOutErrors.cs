namespace Emptor.Pricing.Adaptive;

/// <summary>The cross-validated errors of some purchases, in the task's metric.</summary>
/// <param name="Rows">The indexes of the purchases. With very many purchases, these are a random sample.</param>
/// <param name="HeldOut">Each one's error when it was left out.</param>
/// <param name="Likely">The same, corrected for the likely bias of leaving it out.</param>
/// <param name="Least">The same, corrected for the most bias that it could have.</param>
internal sealed record HeldOutErrors(int[] Rows, double[] HeldOut, double[] Likely, double[] Least);
