namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>The ledger's rules for items and answers. An item that a worker holds is an open offer.</summary>
/// <param name="terms">The terms at the start.</param>
/// <param name="totals">The sum of the events so far.</param>
/// <param name="tiers">All the tiers, the usual one among them.</param>
internal sealed class LabelLedger(Terms terms, Totals totals, TierEntry[] tiers) : Ledger(terms, totals)
{
    public override LabelTotals Totals => (LabelTotals)base.Totals;

    /// <summary>The tier that an event names.</summary>
    public TierEntry TierOf(string? name) =>
        Array.Find(tiers, tier => tier.StoredName() == name)
        ?? throw new InvalidOperationException("The campaign has no such tier.");

    /// <summary>What an item reserves: its price, and the most that it can add in fees.</summary>
    public Money CostOf(TierEntry tier) => tier.Machine ? tier.Price : Account.Terms.CostOfSale(tier.Price);

    protected override Totals? ApplyOwn(JournalEvent happened) =>
        happened switch
        {
            ItemsAdded { Items: > 0 } added => Totals with { Items = checked(Totals.Items + added.Items) },
            TierChanged => Totals,
            Assigned assigned => Assign(assigned),
            Answered answered => PayFor(answered),
            Released released => Release(released),
            Dismissed => Totals with { Dismissals = Totals.Dismissals + 1 },
            Earned earned => OweExtra(earned.Extra, Money.Zero, Money.Zero),
            AnswerChanged changed when HasItem(changed.Item) => WithCorrection(),
            Corrected corrected when HasItem(corrected.Item) => WithCorrection(),
            Imported { Answers: > 0 and var answers } => WithRevisions(answers) with
            {
                Imports = Totals.Imports + answers,
            },
            Drawn drawn when drawn.Items > 0 && drawn.Items <= drawn.From && HasItem(drawn.From) => WithRevisions(
                drawn.Items
            ),
            ItemErased erased when HasItem(erased.Item) => WithRevisions(1) with
            {
                ErasedItems = Totals.ErasedItems + 1,
            },
            AnswersErased or Reinstated => WithRevisions(1),
            _ => null,
        };

    protected override bool MayFollowClose(JournalEvent happened) =>
        happened is Earned or Corrected or Drawn or ItemErased or AnswersErased or Reinstated
        || base.MayFollowClose(happened);

    private bool HasItem(int item) => item >= 1 && item <= Totals.Items;

    private LabelTotals WithCorrection() => Totals with { Corrections = Totals.Corrections + 1 };

    private LabelTotals WithRevisions(int count) => Totals with { Revisions = checked(Totals.Revisions + count) };

    private LabelTotals Assign(Assigned assigned)
    {
        Ensure(Phase == Phase.Open, "An item was given out while the campaign was paused.");
        Ensure(assigned.Worker >= 1 && assigned.Worker <= Totals.Invites, "The worker was not invited.");
        Ensure(HasItem(assigned.Item), "The pool has no such item.");
        var tier = TierOf(assigned.Tier);
        if (tier.Machine)
        {
            Account.ReserveForMachine(tier.Price);
        }
        else
        {
            Account.ReserveAgreed(tier.Price);
        }

        return Totals;
    }

    /// <summary>
    /// A person's money is unpaid from now on. Its <see cref="Earned"/> only says which payment has it.
    /// </summary>
    private Totals PayFor(Answered answered)
    {
        var tier = TierOf(answered.Tier);
        var fee = tier.Machine ? Money.Zero : Account.Terms.Fee.OnTop(answered.Earlier, answered.Price);
        Ensure(answered.Price == tier.Price, "The pay is not the tier's price.");
        Ensure(answered.Fee == fee, "The fee is not the one for that pay.");
        if (tier.Machine)
        {
            Account.EndForMachine(tier.Price, wasAnswered: true);
            return Totals with { MachineCosts = Totals.MachineCosts + tier.Price };
        }

        Account.Settle(answered.Price, answered.Price, answered.Earlier);
        return Owe(answered.Price, fee);
    }

    private LabelTotals Release(Released released)
    {
        var tier = TierOf(released.Tier);
        if (tier.Machine)
        {
            Account.EndForMachine(tier.Price, wasAnswered: false);
        }
        else
        {
            Account.Lapse(tier.Price);
        }

        return Totals;
    }
}
