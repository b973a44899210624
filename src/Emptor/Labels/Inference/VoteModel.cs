namespace Emptor.Labels;

/// <summary>
/// How sure some items' votes can make anyone, if items differ in difficulty. Each item has chances of its own for each
/// answer, drawn from a Dirichlet distribution, so its votes are Dirichlet-multinomial. Where many items split the
/// workers, the model infers that some others mislead them all.
/// </summary>
internal sealed class VoteModel
{
    /// <summary>What the correlation between two answers to one item is taken to be, until votes show it.</summary>
    private const double PresumedCorrelation = 0.1;

    /// <summary>
    /// Votes hardly tell good workers who err apart from poor ones who err together, and what little they seem to tell
    /// comes from the model's form. So against the presumptions they count as no more than so many items.
    /// </summary>
    private const double MostItemsOfEvidence = 200;

    // The search is on a grid, which is narrowed around its best point again and again.
    private const int GridPoints = 7;
    private const int Narrowings = 5;

    private readonly double[] _shares;
    private readonly double _presumedAccuracy;

    /// <summary>Each distinct list of an item's labels, with the number of items that have it.</summary>
    private readonly (byte[] Labels, int Items)[] _votes;

    private readonly double _weightOfAnItem;
    private readonly double _accuracy;
    private readonly double _correlation;

    /// <param name="items">The items to fit, which all have an answer.</param>
    /// <param name="shares">Each class's share of the items.</param>
    /// <param name="presumedAccuracy">The workers' accuracy before any answer.</param>
    public VoteModel(AnswersByItem answers, int[] items, double[] shares, double presumedAccuracy)
    {
        (_shares, _presumedAccuracy) = (shares, presumedAccuracy);
        var alike = items.Select(item => InOrder(answers.LabelsFor(item))).GroupBy(Convert.ToHexString);
        _votes = [.. alike.Select(same => (same.First(), same.Count()))];
        _weightOfAnItem = Math.Min(1, MostItemsOfEvidence / items.Count(item => answers.CountFor(item) > 1));
        (_accuracy, _correlation) = Search();
    }

    /// <summary>The mean over the items of the probability of the likeliest class.</summary>
    public double MeanConfidence()
    {
        var belief = new double[_shares.Length];
        double total = 0;
        foreach (var (labels, items) in _votes)
        {
            Weigh(labels, _accuracy, _correlation, belief);
            total += items * belief.Max();
        }

        return total / _votes.Sum(votes => votes.Items);
    }

    /// <summary>The first label stays first, and the others are sorted, so that equal labels stand together.</summary>
    private static byte[] InOrder(ReadOnlySpan<byte> labels)
    {
        byte first = labels[0];
        return [.. labels.ToArray().OrderBy(label => label != first).ThenBy(label => label)];
    }

    private static double LogPrior(double rate, double presumed) =>
        Shrinkage.PriorAnswers * ((presumed * Math.Log(rate)) + ((1 - presumed) * Math.Log(1 - rate)));

    private (double Accuracy, double Correlation) Search()
    {
        (double Low, double High) accuracies = (1.0 / _shares.Length, 1);
        (double Low, double High) correlations = (0, 1);
        (double Accuracy, double Correlation) best = default;
        for (int round = 0; round < Narrowings; round++)
        {
            var grid = Points(accuracies).SelectMany(_ => Points(correlations), (one, other) => (one, other));
            best = grid.MaxBy(point => LogPosterior(point.one, point.other));
            accuracies = Around(best.Accuracy, accuracies);
            correlations = Around(best.Correlation, correlations);
        }

        return best;

        static IEnumerable<double> Points((double Low, double High) range) =>
            Enumerable
                .Range(1, GridPoints)
                .Select(point => double.Lerp(range.Low, range.High, point / (GridPoints + 1.0)));

        static (double, double) Around(double point, (double Low, double High) range)
        {
            double reach = (range.High - range.Low) / 4;
            return (Math.Max(range.Low, point - reach), Math.Min(range.High, point + reach));
        }
    }

    private double LogPosterior(double accuracy, double correlation)
    {
        Span<double> belief = stackalloc double[_shares.Length];
        double total = LogPrior(accuracy, _presumedAccuracy) + LogPrior(correlation, PresumedCorrelation);
        foreach (var (labels, items) in _votes)
        {
            total += _weightOfAnItem * items * Weigh(labels, accuracy, correlation, belief);
        }

        return total;
    }

    /// <summary>Writes what is believed of an item after its votes, which are drawn as from Pólya's urn.</summary>
    /// <returns>
    /// The logarithm of the chance of its later votes, given its first. The first may have decided whether it got more.
    /// </returns>
    private double Weigh(byte[] labels, double accuracy, double correlation, Span<double> belief)
    {
        double urn = (1 / correlation) - 1;
        double ofTheTruth = urn * accuracy;
        double ofAnother = urn * (1 - accuracy) / (belief.Length - 1);
        double logChance = 0;
        int sameBefore = 0;
        _shares.CopyTo(belief);
        for (int vote = 0; vote < labels.Length; vote++)
        {
            sameBefore = vote > 0 && labels[vote] == labels[vote - 1] ? sameBefore + 1 : 0;
            double ifTrue = ofTheTruth + sameBefore;
            double ifFalse = ofAnother + sameBefore;
            double before = belief[labels[vote]];
            double chance = double.Lerp(ifFalse, ifTrue, before);
            Beliefs.Divide(belief, chance / ifFalse);
            belief[labels[vote]] = before * ifTrue / chance;
            logChance += vote > 0 ? Math.Log(chance / (urn + vote)) : 0;
        }

        return logChance;
    }
}
