namespace Emptor.Campaigns.Kinds.Records;

/// <summary>How good the kept model is, and what more data would do for it.</summary>
/// <param name="Through">The number of the last purchase that counts.</param>
/// <param name="Amendments">How many amendments there had been by then.</param>
/// <param name="Error">The estimate of its error, unless the records are too few.</param>
/// <param name="Curve">The learning curve, likewise.</param>
internal sealed record Assessment(int Through, int Amendments, ErrorEstimate? Error, LearningCurve? Curve)
{
    /// <summary>What guessing would get, unless the records are too few.</summary>
    public BlindGuess? Guess { get; init; }

    /// <summary>The errors of models of the first purchases.</summary>
    public EarlierError[] Earlier { get; init; } = [];
}
