using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>What the liars got in one strategy's runs, and what a <see cref="Review"/> made of them.</summary>
public sealed class LiarResult
{
    internal LiarResult(IReadOnlyList<LiarTally> runs)
    {
        MoneyShare = Estimate.Of(runs.Select(run => run.MoneyShare));
        Bought = Estimate.Of(runs.Select(run => (double)run.Bought));
        FlaggedRightly = Estimate.Of(runs.Select(run => (double)run.FlaggedRightly));
        FlaggedWrongly = Estimate.Of(runs.Select(run => (double)run.FlaggedWrongly));
        ShareWarned = (double)runs.Count(run => run.Warned) / runs.Count;
    }

    /// <summary>
    /// Their share of what was paid for records. Base pay, which is the same for all, is not counted.
    /// </summary>
    public Estimate MoneyShare { get; }

    /// <summary>The number of their records that were bought.</summary>
    public Estimate Bought { get; }

    /// <summary>The number of those that were flagged.</summary>
    public Estimate FlaggedRightly { get; }

    /// <summary>The number of honest records that were flagged.</summary>
    public Estimate FlaggedWrongly { get; }

    /// <summary>The share of the trials at whose end lies seemed common.</summary>
    public double ShareWarned { get; }
}

/// <summary>The same for one run.</summary>
internal sealed record LiarTally(double MoneyShare, int Bought, int FlaggedRightly, int FlaggedWrongly, bool Warned)
{
    /// <param name="purchases">Each purchase, and whether its seller lied.</param>
    /// <param name="review">Their review, which was not told.</param>
    public static LiarTally Of(List<(Purchase Purchase, bool IsLie)> purchases, Review review)
    {
        double paid = purchases.Sum(sale => sale.Purchase.Paid.ToDouble());
        var lies = purchases.FindAll(sale => sale.IsLie);
        var flagged = purchases.Where((_, index) => review.Doubts[index].IsFlagged).ToList();
        return new LiarTally(
            MoneyShare: paid > 0 ? lies.Sum(sale => sale.Purchase.Paid.ToDouble()) / paid : 0,
            Bought: lies.Count,
            FlaggedRightly: flagged.Count(sale => sale.IsLie),
            FlaggedWrongly: flagged.Count(sale => !sale.IsLie),
            review.LiesSeemCommon
        );
    }
}
