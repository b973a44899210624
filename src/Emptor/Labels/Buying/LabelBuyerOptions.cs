using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>What a <see cref="LabelBuyer" /> may spend, and when it stops.</summary>
public sealed class LabelBuyerOptions
{
    /// <summary>The most to spend, from zero to a trillion.</summary>
    public required Money Budget { get; init; }

    /// <summary>
    /// An item gets no more answers once its label is so likely. It is between 0.5 and 1, and 0.95 by default.
    /// </summary>
    public double Confidence { get; init; } = Settling.UsualConfidence;

    /// <summary>
    /// What it is worth to raise the accuracy by 0.01. No answer is then bought that is worth less than its price. The
    /// default is null, to go on until every item is settled.
    /// </summary>
    public Money? PointWorth { get; init; }

    /// <summary>
    /// How many random items the trusted workers get in the end, to measure the accuracy. The money for them is kept
    /// back from when the first of those workers comes. The default is null, for 100 or as many as a quarter of the
    /// budget covers, if that is fewer.
    /// </summary>
    public int? SpotChecks { get; init; }

    /// <summary>
    /// A class whose share of the pool is wanted, and not the labels. Trusted workers then get random items for most of
    /// the budget, and others answer only to make that sample go further. The default is null, to buy labels.
    /// </summary>
    public string? Share { get; init; }

    /// <summary>Fixes every random choice. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    internal double CheckShare { get; init; } = AskingPolicy.UsualCheckShare;

    /// <summary>The number of items that a point of accuracy is a hundredth of, if not all the pool's.</summary>
    internal int? ScoredItems { get; init; }

    internal Threads Threads { get; init; } = Threads.All;

    internal static void Check(double confidence, Money? pointWorth, int? spotChecks)
    {
        if (confidence is not (> 0.5 and < 1))
        {
            throw new InputException("The confidence must be between 0.5 and 1, such as 0.95.", nameof(Confidence));
        }

        if (pointWorth is { Micros: <= 0 })
        {
            throw new InputException("A point must be worth more than zero.", nameof(PointWorth));
        }

        if (spotChecks is < 0 or > Limits.SpotChecks)
        {
            throw new InputException(
                $"A spot check has 0 to {Phrase.Count(Limits.SpotChecks)} items.",
                nameof(SpotChecks)
            );
        }
    }

    internal LabelBuyerOptions Validate()
    {
        Check(Confidence, PointWorth, SpotChecks);
        return Budget >= Money.Zero && Budget <= Money.Limit
            ? this
            : throw new InputException($"The budget is {Budget}, but it must be from 0 to a trillion.", nameof(Budget));
    }
}
