namespace Emptor.Labels;

/// <summary>The stopping rule: which items need no more answers.</summary>
internal static class Settling
{
    public const double UsualConfidence = 0.95;

    /// <summary>A class is rare if it has less than this part of an even share.</summary>
    private const double RareShare = 0.5;

    /// <summary>
    /// An item is settled by a trusted label, or once it has an answer and its label is likely enough. The label must
    /// stay so likely if each rare class is taken to be as common as the commonest. That is Wald's sequential test,
    /// which bounds the share of a class that is missed, however rare the class.
    /// </summary>
    /// <param name="fit">What is believed.</param>
    /// <param name="confidence">How likely is enough.</param>
    public static bool[] Of(LabelFit fit, double confidence)
    {
        double[] shares = fit.Beliefs.ClassShares();
        double commonest = shares.Max();
        double[] logBoosts = Array.ConvertAll(shares, share =>
            share < RareShare / shares.Length ? Math.Log(commonest / Math.Max(share, 1.0 / fit.Beliefs.Items)) : 0
        );

        var settled = new bool[fit.Beliefs.Items];
        Span<double> boosted = stackalloc double[shares.Length];
        for (int item = 0; item < settled.Length; item++)
        {
            // The classes' shares were discounted with the rest of the item's odds, so what undoes them is too.
            logBoosts.CopyTo(boosted);
            Beliefs.Softmax(boosted, fit.Tier(0).FactorOf(item));
            Beliefs.Update(boosted, fit.Beliefs[item]);
            int label = fit.Beliefs.LabelOf(item);
            bool isLikely = Math.Min(fit.Beliefs[item][label], boosted[label]) >= confidence;
            settled[item] = fit.Trusted.LabelOf(item) is not null || (isLikely && fit.HasEvidence(item));
        }

        return settled;
    }
}
