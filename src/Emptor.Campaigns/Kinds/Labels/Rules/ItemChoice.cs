using Emptor.Labels;

namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>Why a worker gets no item.</summary>
internal enum NoItem
{
    /// <summary>None that they have not had is worth another answer.</summary>
    NoneIsWorthIt,

    /// <summary>Others hold the items, or the latest answers have not been weighed yet.</summary>
    NoneIsFree,

    /// <summary>Others who are here would do more for the money.</summary>
    Outdone,

    /// <summary>The money that is left is for the spot check.</summary>
    MoneyIsKeptBack,
}

/// <summary>A worker's next item, or else why there is none.</summary>
/// <param name="Item">The item.</param>
/// <param name="Reason">Why there is none.</param>
internal readonly record struct Choice(int? Item, NoItem Reason = NoItem.NoneIsFree)
{
    /// <summary>If the item is one of the spot check: its chance of being in that.</summary>
    public double? Probability { get; init; }

    /// <summary>What must be drawn for the spot check before the worker gets an item.</summary>
    public NextDraw? Draw { get; init; }
}

/// <summary>Picks a worker's next item as <see cref="LabelBuyer" /> does, with the campaign's own books.</summary>
internal sealed class ItemChoice
{
    private readonly LabelCampaign _campaign;
    private readonly BuyingPlan _plan;
    private readonly LiveCheck _check;
    private readonly CheckTerms _terms;
    private readonly TierEntry _tier;
    private readonly KnownWorker _worker;
    private readonly Money _free;

    /// <summary>The free money that the spot check does not need.</summary>
    private readonly Money _spare;

    private readonly AskingPolicy _policy;

    private ItemChoice(LabelCampaign campaign, int invite, TierEntry tier, PoolLabels labels)
    {
        (_campaign, _tier, _plan, _check) = (campaign, tier, labels.Plan, labels.Check);
        _worker = new KnownWorker(
            campaign.Pool.PlaceOf(invite),
            new LabelWorker("", tier.Price) { IsTrusted = tier.Trusted }
        );
        _terms = campaign.SpotChecks.Terms;
        _free = campaign.Ledger.Account.Free;
        _spare = Money.Max(Money.Zero, _free - _check.KeptBack(_terms, _free));
        _policy = new AskingPolicy(_plan, Assignments, _spare);
    }

    private Assignments Assignments => _campaign.Pool.Assignments;

    private IEnumerable<KnownWorker> OthersAtWork => _campaign.Pool.Visitors.Where(TakesQuestions);

    private bool CanCheck => _tier.Trusted && _terms.CanPay(_campaign.SpotChecks.PriceOf(_tier), _spare);

    public static Choice Choose(LabelCampaign campaign, int invite, TierEntry tier, PoolAdvice advice)
    {
        bool lacksItems = advice.Items < campaign.Totals.Items;
        if (advice.IsTooOld(campaign.Totals) || advice.Labels is not { } labels)
        {
            return new Choice(null, campaign.Totals.Items > 0 ? NoItem.NoneIsFree : NoItem.NoneIsWorthIt);
        }

        var choice = new ItemChoice(campaign, invite, tier, labels);
        campaign.Pool.Visitors.Add(choice._worker);
        return choice.OfTheSpotCheck()
            ?? choice.OfThePlan(campaign.Pool.NumberOf(invite))
            ?? (lacksItems ? new Choice(null, NoItem.NoneIsFree) : choice.WithoutAnItem());
    }

    /// <summary>Whether a worker gets items besides the spot check.</summary>
    private bool TakesQuestions(KnownWorker known) =>
        _terms.HasOtherWorkFor(known.Worker)
        && (!known.Worker.IsTrusted || _check.LeavesWorkForTheTrusted(_terms, _free));

    private Choice? OfTheSpotCheck()
    {
        if (!CanCheck)
        {
            return null;
        }

        // A share's sample takes most of the money, which must not go on one that misses much of the pool.
        if (_terms.IsTheGoal && _check.IsOutOfDate && _check.Next(_terms, _free) is { IsNew: true, Count: > 0 } draw)
        {
            return new Choice(null) { Draw = draw };
        }

        return _policy.NextOf(_check.OpenForWorkers(_terms), _worker) is { } next
            ? new Choice(next.Item) { Probability = _check.Items[0].Probability }
            : null;
    }

    private Choice? OfThePlan(int number)
    {
        if (
            !TakesQuestions(_worker)
            || _campaign.Ledger.CostOf(_tier) > _spare
            || _policy.BestFor(_worker) is not { } best
        )
        {
            return null;
        }

        if (_policy.IsOutdone(best, OthersAtWork))
        {
            return new Choice(null, NoItem.Outdone);
        }

        // The checks follow from the campaign's secret, which is published in the end. With the invite's own number,
        // they would then show who is who.
        long seed = BitConverter.DoubleToInt64Bits(_campaign.Plan.Secret.For(number).Main);
        return new Choice(_policy.ItemOrCheck(best, _campaign.Settings.Pool.CheckShare, seed));
    }

    private Choice WithoutAnItem()
    {
        bool mayHaveWork = _terms.HasOtherWorkFor(_worker.Worker) && MayComeFree(_worker.ToAsk(_plan));
        bool hasMoney = TakesQuestions(_worker) && _campaign.Ledger.CostOf(_tier) <= _spare;
        if ((mayHaveWork && hasMoney) || (CanCheck && MayComeFree(_check.OpenForWorkers(_terms))))
        {
            return new Choice(null, NoItem.NoneIsFree);
        }

        if (CanCheck && _check.Next(_terms, _free) is { Count: > 0 } draw)
        {
            // A share's draw takes the money, so those who make its sample go further come first.
            bool isOutdone = _terms.IsTheGoal && OthersAtWork.Any(other => _policy.BestFor(other) is not null);
            return isOutdone ? new Choice(null, NoItem.Outdone) : new Choice(null) { Draw = draw };
        }

        return new Choice(
            null,
            !mayHaveWork ? NoItem.NoneIsWorthIt
                : MoneyMayComeBack() ? NoItem.NoneIsFree
                : NoItem.MoneyIsKeptBack
        );
    }

    /// <summary>
    /// Items that others hold may be given back, and checks that the plan has not heard of are still kept back.
    /// </summary>
    private bool MoneyMayComeBack()
    {
        var totals = _campaign.Totals;
        var most = _free + totals.Balance.Reserved - _check.KeptBack(_terms, _free);
        return _plan.News < totals.News() || (TakesQuestions(_worker) && _campaign.Ledger.CostOf(_tier) <= most);
    }

    private bool MayComeFree(int[] items) => Assignments.MayComeFree(_worker.Number, items, _plan);
}
