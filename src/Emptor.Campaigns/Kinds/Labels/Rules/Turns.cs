using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Storage;

namespace Emptor.Campaigns.Rules;

/// <summary>What a worker can do in a label campaign. Each command is safe to repeat.</summary>
internal static class Labelling
{
    /// <summary>Gives a worker an item, unless they hold one.</summary>
    public static WorkerView NextItem(this Campaign campaign, int invite, PoolAdvice advice)
    {
        var (state, awaitsAdvice) = campaign.Pool.Find(invite)?.Held is null
            ? campaign.TryToAssign(invite, advice)
            : (WorkState.Item, false);
        var worker = campaign.Pool.Find(invite);
        var totals = campaign.Totals;
        return new WorkerView(
            state,
            worker?.Answers ?? 0,
            worker?.Turn ?? 0,
            worker?.Held,
            totals.Balance.Answers(),
            totals.Items
        )
        {
            AwaitsAdvice = awaitsAdvice,
        };
    }

    /// <summary>Ends one of a worker's turns, unless they have answered it already.</summary>
    /// <param name="campaign">The campaign.</param>
    /// <param name="invite">The worker's invite.</param>
    /// <param name="turn">The turn.</param>
    /// <param name="label">The class, or null to skip the item.</param>
    public static void EndTurn(this Campaign campaign, int invite, int turn, int? label)
    {
        if (campaign.Pool.Find(invite) is not { } worker || turn < 1 || turn > worker.Turn)
        {
            throw new RefusalException(Refusal.NoOffer, $"You have had no turn {turn}. Ask for an item first.");
        }

        if (label is not null && worker.ReleasedTurns.Contains(turn))
        {
            throw new RefusalException(
                Refusal.OfferExpired,
                "That item is no longer yours, so the answer does not count."
            );
        }

        if (turn < worker.Turn || worker.Held is not { Item: var item })
        {
            return;
        }

        if (label is null)
        {
            campaign.Release(worker, item);
        }
        else
        {
            campaign.TakeAnswer(worker, item, label.Value);
        }
    }

    /// <summary>Takes back the items that are overdue by a given time.</summary>
    /// <returns>When the first of the others is, or null if none is held.</returns>
    public static DateTime? ReleaseUntil(this Campaign campaign, DateTime until)
    {
        foreach (var worker in campaign.Pool.Holders.OrderBy(worker => (worker.Held?.Since, worker.Number)).ToList())
        {
            var (item, since, _) = worker.Held.GetValueOrDefault();
            if (since + campaign.Settings.OfferTimeout > until)
            {
                return since + campaign.Settings.OfferTimeout;
            }

            campaign.Release(worker, item);
        }

        return null;
    }

    /// <summary>Makes one payment of each worker's unpaid answers, for the payout that follows.</summary>
    public static void GatherEarnings(this Campaign campaign)
    {
        var terms = campaign.Settings.Terms;
        foreach (var worker in campaign.Pool.Workers.Where(worker => worker.UnpaidAnswers > 0))
        {
            int number = campaign.Totals.Extras + 1;
            var item = PayoutItem.ForAnswers(
                PaymentReference.OfExtra(number),
                worker.Invite,
                worker.UnpaidAnswers,
                terms
            );
            campaign.Append(new Earned(number, worker.Number, item.Amount, item.Fee));
            campaign.Db.AddExtra(campaign.Id, new ExtraPayment(number, item, Reason: null, Repeats: null));
        }

        campaign.Pool.NotePayout(campaign.Totals.Balance.Answers());
    }

    private static (WorkState State, bool AwaitsAdvice) TryToAssign(
        this Campaign campaign,
        int invite,
        PoolAdvice advice
    )
    {
        var worker = campaign.Pool.Find(invite);
        if (worker is { IsDismissed: false } && advice.Stops(worker.Number) && campaign.Ledger.Phase == Phase.Open)
        {
            campaign.Record(new PoolEvent(PoolEventKind.Dismissed, invite, worker.Turn, Item: -1, campaign.EventTime));
            campaign.Append(new Dismissed(worker.Number));
            campaign.Db.MarkWork(campaign.Id, invite, SellerState.Dismissed);
        }

        if (campaign.WhyNoItems(worker) is { } state)
        {
            return (state, AwaitsAdvice: false);
        }

        var (chosen, reason) = campaign.Choose(invite, advice);
        if (chosen is not { } item)
        {
            return (reason == NoItem.NoneIsWorthIt ? WorkState.Done : WorkState.Wait, reason == NoItem.NoneIsFree);
        }

        worker = campaign.Record(
            new PoolEvent(PoolEventKind.Assigned, invite, (worker?.Turn ?? 0) + 1, item, campaign.EventTime)
        );
        campaign.Append(new Assigned(worker.Number, item + 1));
        campaign.ScheduleExpiry(campaign.EventTime + campaign.Settings.OfferTimeout);
        return (WorkState.Item, AwaitsAdvice: false);
    }

    private static WorkState? WhyNoItems(this Campaign campaign, PoolWorker? worker)
    {
        var account = campaign.Ledger.Account;
        bool canPay = account.HasArrivalsLeft && account.CanAffordOffer;
        return campaign.Ledger.Phase switch
        {
            _ when worker is { IsDismissed: true } => WorkState.Dismissed,
            Phase.Closed => WorkState.Closed,
            Phase.Paused => WorkState.Paused,
            _ when canPay => null,
            _ when account.IsSpent || account.Balance.OpenOffers == 0 => WorkState.BudgetSpent,
            _ => WorkState.Wait,
        };
    }

    private static void TakeAnswer(this Campaign campaign, PoolWorker worker, int item, int label)
    {
        var terms = campaign.Settings.Terms;
        var earlier = terms.MaxPrice.Times(worker.UnpaidAnswers);
        campaign.Append(
            new Answered(worker.Number, item + 1, earlier, terms.MaxPrice, terms.Fee.OnTop(earlier, terms.MaxPrice))
        );
        campaign.Record(
            new PoolEvent(PoolEventKind.Answered, worker.Invite, worker.Turn, item, campaign.EventTime)
            {
                Label = label,
                Answer = campaign.Totals.Balance.Answers(),
            }
        );
        if (worker.Answers == 1)
        {
            campaign.Db.MarkWork(campaign.Id, worker.Invite, SellerState.Answered);
        }
    }

    private static void Release(this Campaign campaign, PoolWorker worker, int item)
    {
        campaign.Append(new Released(worker.Number, item + 1));
        campaign.Record(new PoolEvent(PoolEventKind.Released, worker.Invite, worker.Turn, item, campaign.EventTime));
    }

    private static PoolWorker Record(this Campaign campaign, PoolEvent happened)
    {
        var pool = campaign.Pool;
        campaign.Db.AddPoolEvent(campaign.Id, pool.Events + 1, happened);
        return pool.Apply(happened);
    }
}
