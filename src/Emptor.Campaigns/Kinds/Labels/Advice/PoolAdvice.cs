using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// What a pool's answers say, as they stood at one commit. Workers' items, the dashboard and the exports all come from
/// this. It follows from what is stored, so it is never stored itself. Immutable.
/// </summary>
/// <param name="Contents">The workers and their answers.</param>
/// <param name="Labels">What is believed of the items, or null while there are none.</param>
internal sealed record PoolAdvice(PoolContents Contents, PoolLabels? Labels)
{
    /// <summary>The number of items that it knows, the erased among them.</summary>
    public int Items => Labels?.Fit.Pool.Items.Count ?? 0;

    /// <summary>Whether it has weighed all that could change a label, as far as some totals go.</summary>
    public bool HasWeighed(LabelTotals totals) => Items >= totals.Items && Contents.News >= totals.News();

    public bool LacksARevision(LabelTotals totals) => Contents.Revisions < totals.Revisions;

    /// <summary>What the answers that it does not know have cost.</summary>
    public Money SpentSince(LabelTotals totals) =>
        totals.Balance.Spent - totals.Balance.Fees - totals.Balance.Compensation - Contents.Spent;

    /// <summary>Whether it is too old to choose an item by, however fast the answers have come.</summary>
    public bool IsTooOld(LabelTotals totals) =>
        LacksARevision(totals) || BuyingPlan.IsOutspent(SpentSince(totals), totals.Budget);

    /// <summary>Whether the worker in some place gets no more items, and their answers count for nothing.</summary>
    public bool Stops(int place) => Labels?.Plan.Stops(place) ?? false;
}

/// <summary>What is believed of a pool's items, and what is worth asking. Immutable.</summary>
internal sealed class PoolLabels
{
    public PoolLabels(BuyingPlan plan, PoolContents contents)
    {
        Plan = plan;
        Check = new LiveCheck(plan.Fit, contents.Draw);
        string[] names = Array.ConvertAll(contents.Workers, worker => worker.Name);
        var sample = Check.Checked > 0 ? Check.Items : null;
        Inference = new LabelInference(plan.Fit, plan.Accuracies, names, sample, Check.TrustedSince);
    }

    public BuyingPlan Plan { get; }

    public LabelFit Fit => Plan.Fit;

    public LiveCheck Check { get; }

    /// <summary>The labels as the buyer gets them: with those of the spot check, and with what that measures.</summary>
    public LabelInference Inference { get; }

    /// <summary>Whether an item has a trusted label, or has been checked.</summary>
    public bool IsCertain(int item) => (Fit.Trusted.LabelOf(item) ?? Check.LabelOf(item)) is not null;

    public bool IsSettled(int item) => Plan.IsSettled(item) || IsCertain(item);

    /// <summary>The number of items that are worth another answer from one of some tiers.</summary>
    public int CountToAsk(LabelSettings settings, IEnumerable<TierEntry> tiers)
    {
        if (settings.ShareClass is not null)
        {
            return Check.Unchecked;
        }

        var planned = tiers.Select(tier => Plan.TierOf(new WorkerProfile(tier.Price.ToDouble(), tier.Trusted)));
        var rankings = planned.Distinct().Select(Plan.ToAsk).ToList();
        return Fit.Items.Count(item => rankings.Exists(ranking => ranking.ScoreOf(item) > 0) && !IsCertain(item));
    }

    /// <summary>Whether anything but its features speaks for an item's label.</summary>
    public bool HasEvidence(int item) => Fit.HasEvidence(item) || IsCertain(item);
}
