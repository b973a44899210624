using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Why a worker gets no item.</summary>
internal enum NoItem
{
    /// <summary>None that they have not had is worth another answer.</summary>
    NoneIsWorthIt,

    /// <summary>Others hold the items, or the latest answers have not been weighed yet.</summary>
    NoneIsFree,

    /// <summary>The money is short, and better workers are here.</summary>
    Outdone,
}

/// <summary>Picks a worker's next item as <see cref="LabelBuyer" /> does, with the campaign's own books.</summary>
internal static class ItemChoice
{
    /// <summary>The item, or else why there is none.</summary>
    public static (int? Item, NoItem Reason) Choose(LabelCampaign campaign, int invite, Money price, PoolAdvice advice)
    {
        bool lacksItems = advice.Items < campaign.Totals.Items;
        if (advice.Plan is not { } plan)
        {
            return (null, lacksItems ? NoItem.NoneIsFree : NoItem.NoneIsWorthIt);
        }

        var pool = campaign.Pool;
        int number = pool.NumberOf(invite);
        var worker = new KnownWorker(number - 1, new LabelWorker("", price));
        var policy = new AskingPolicy(plan, pool.Assignments, campaign.Ledger.Account.Free);
        pool.Visitors.Add(worker);
        var sample = advice.Sample;
        if ((sample is null ? policy.BestFor(worker) : policy.NextOf(sample.ToAsk, worker)) is not { } best)
        {
            bool mayComeFree =
                lacksItems || pool.Assignments.MayComeFree(worker.Number, sample?.ToAsk ?? worker.ToAsk(plan), plan);
            return (null, mayComeFree ? NoItem.NoneIsFree : NoItem.NoneIsWorthIt);
        }

        if (sample is null && policy.IsOutdone(best, pool.Visitors))
        {
            return (null, NoItem.Outdone);
        }

        // The checks follow from the campaign's secret, which is published in the end. With the invite's own number,
        // they would then show who is who.
        long seed = BitConverter.DoubleToInt64Bits(campaign.Plan.Secret.For(number).Main);
        return (policy.ItemOrCheck(best, campaign.Settings.Pool.CheckShare, seed), default);
    }
}
