namespace Emptor.Labels;

/// <summary>What one more answer would teach of an item, as a share of one right label.</summary>
internal static class AnswerGain
{
    /// <summary>The gain from an answer that is certain to be right.</summary>
    public static double OfATrustedAnswer(ReadOnlySpan<double> belief) =>
        Combine(belief, rightAfter: 1, purityAfter: 1);

    /// <param name="belief">What is believed of the item.</param>
    /// <param name="confusion">A worker's confusion matrix, label after label.</param>
    public static double Of(ReadOnlySpan<double> belief, ReadOnlySpan<double> confusion)
    {
        double rightAfter = 0;
        double purityAfter = 0;
        for (int start = 0; start < confusion.Length; start += belief.Length)
        {
            var likelihood = confusion.Slice(start, belief.Length);
            double chanceOfLabel = 0;
            double highest = 0;
            double squares = 0;
            for (int truth = 0; truth < belief.Length; truth++)
            {
                double joint = belief[truth] * likelihood[truth];
                chanceOfLabel += joint;
                squares += joint * joint;
                highest = double.MaxNative(highest, joint);
            }

            rightAfter += highest;
            purityAfter += squares / chanceOfLabel;
        }

        return Combine(belief, rightAfter, purityAfter);
    }

    /// <summary>
    /// The rise in the chance of a right label is zero wherever one answer cannot change the label, though two could.
    /// The fall in Gini impurity is never zero. The gain is the mean of the two.
    /// </summary>
    private static double Combine(ReadOnlySpan<double> belief, double rightAfter, double purityAfter)
    {
        double moreRight = rightAfter - belief[Beliefs.Likeliest(belief)];
        double morePure = purityAfter - Beliefs.Purity(belief);
        return Math.Max(0, (moreRight + morePure) / 2);
    }
}
