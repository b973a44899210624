using System.Runtime.CompilerServices;

namespace Emptor.Labels;

/// <summary>
/// What is believed of an item before its answers: the odds of each class, which are fitted to the answers, times what
/// its features say. The features were calibrated on answers and not on the truth, and are never made surer than that.
/// </summary>
/// <param name="classes">The number of classes.</param>
/// <param name="featureOdds">For each item and class, what the features say. Null if there are none.</param>
internal sealed class ItemPrior(int classes, float[]? featureOdds)
{
    private readonly double[] _odds = Even(classes);

    // What has been observed since the last update.
    private readonly double[] _believed = new double[classes];
    private readonly double[] _expected = new double[classes];

    /// <summary>Each class's share of the items that were observed before the last update.</summary>
    public double[] Shares { get; } = Even(classes);

    public bool HasFeatures => featureOdds is not null;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Write(int item, Span<double> prior)
    {
        _odds.CopyTo(prior);
        if (featureOdds is null)
        {
            return;
        }

        double total = 0;
        for (int truth = 0; truth < classes; truth++)
        {
            prior[truth] *= featureOdds[(item * classes) + truth];
            total += prior[truth];
        }

        Beliefs.Divide(prior, total);
    }

    /// <summary>Favours the labels that are given most, though by too little to outweigh an answer.</summary>
    public void BreakTiesBy(byte[] labels)
    {
        for (int truth = 0; truth < classes; truth++)
        {
            _odds[truth] = 1 + (labels.Count((byte)truth) / Math.Max(1.0, labels.Length));
        }

        Beliefs.Divide(_odds, _odds.Sum());
    }

    /// <summary>Notes how an item's answers changed what is believed of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Observe(ReadOnlySpan<double> prior, ReadOnlySpan<double> posterior)
    {
        for (int truth = 0; truth < classes; truth++)
        {
            _believed[truth] += posterior[truth];
            _expected[truth] += prior[truth];
        }
    }

    /// <summary>One step of iterative scaling.</summary>
    public void Update()
    {
        // Items with one answer cannot tell a rare class from workers' slips, and the class would dwindle away. Among
        // many classes the shares drift more, so the imagined items of each grow with their number.
        double imagined = Shrinkage.PriorAnswers * classes;
        for (int truth = 0; truth < classes; truth++)
        {
            _odds[truth] *= (_believed[truth] + imagined) / (_expected[truth] + (imagined * classes * _odds[truth]));
            Shares[truth] = _believed[truth] + imagined;
        }

        Beliefs.Divide(_odds, _odds.Sum());
        Beliefs.Divide(Shares, Shares.Sum());
        Array.Clear(_believed);
        Array.Clear(_expected);
    }

    private static double[] Even(int classes) => [.. Enumerable.Repeat(1.0 / classes, classes)];
}
