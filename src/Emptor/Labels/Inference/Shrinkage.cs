namespace Emptor.Labels;

/// <summary>Keeps an estimate from few answers near what was presumed.</summary>
internal static class Shrinkage
{
    /// <summary>Whatever is presumed of workers counts as so many answers.</summary>
    public const double PriorAnswers = 10;

    /// <summary>A rate that was seen in some trials, shrunk toward a presumed one that counts as some more.</summary>
    public static double Rate(double hits, double trials, double presumed, double presumedTrials) =>
        (hits + (presumed * presumedTrials)) / (trials + presumedTrials);

    public static double Rate(double hits, double trials, double presumed) =>
        Rate(hits, trials, presumed, PriorAnswers);
}
