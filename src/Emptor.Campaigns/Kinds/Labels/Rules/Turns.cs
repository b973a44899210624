namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>What a worker can do in a label campaign. Each command is safe to repeat.</summary>
internal sealed class Turns(LabelCampaign campaign)
{
    /// <summary>Gives a worker an item, unless they hold one.</summary>
    public WorkerView NextItem(int invite, PoolAdvice advice)
    {
        var own = campaign.OwnPriceOf(invite);
        var (state, awaitsAdvice) = campaign.Pool.Find(invite)?.Held is null
            ? TryToAssign(invite, own, advice)
            : (WorkState.Item, false);
        var worker = campaign.Pool.Find(invite);
        var totals = campaign.Totals;
        return new WorkerView(
            state,
            campaign.Ledger.PriceOf(own),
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
    /// <param name="invite">The worker's invite.</param>
    /// <param name="label">The class, or null to skip the item.</param>
    public void EndTurn(int invite, int turn, int? label)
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
            Release(worker, item);
        }
        else
        {
            TakeAnswer(worker, item, label.Value);
        }
    }

    /// <summary>Takes back the items that are overdue by a given time.</summary>
    /// <returns>When the first of the others is, or null if none is held.</returns>
    public DateTime? ReleaseUntil(DateTime until)
    {
        foreach (var worker in campaign.Pool.Holders.OrderBy(worker => (worker.Held?.Since, worker.Number)).ToList())
        {
            var (item, since, _) = worker.Held.GetValueOrDefault();
            if (since + campaign.Settings.OfferTimeout > until)
            {
                return since + campaign.Settings.OfferTimeout;
            }

            Release(worker, item);
        }

        return null;
    }

    /// <summary>Makes one payment of each worker's unpaid answers, for the payout that follows.</summary>
    public void GatherEarnings()
    {
        foreach (var worker in campaign.Pool.Workers.Where(worker => worker.UnpaidAnswers > 0))
        {
            int number = campaign.Totals.Extras + 1;
            var earned = campaign.Ledger.PriceOf(worker.Price).Times(worker.UnpaidAnswers);
            var item = WorkerRoster.Earnings(
                PaymentReference.OfExtra(number),
                worker.Invite,
                earned,
                campaign.Settings
            );
            campaign.Append(new Earned(number, worker.Number, item.Amount, item.Fee));
            campaign.Db.AddExtra(campaign.Id, new ExtraPayment(number, item, Reason: null, Repeats: null));
        }

        campaign.Pool.NotePayout(campaign.Totals.Balance.Answers());
    }

    private (WorkState State, bool AwaitsAdvice) TryToAssign(int invite, Money? own, PoolAdvice advice)
    {
        var worker = campaign.Pool.Find(invite);
        var price = campaign.Ledger.PriceOf(own);
        if (worker is { IsDismissed: false } && advice.Stops(worker.Number) && campaign.Ledger.Phase == Phase.Open)
        {
            Record(new PoolEvent(PoolEventKind.Dismissed, invite, worker.Turn, Item: -1, campaign.EventTime));
            campaign.Append(new Dismissed(worker.Number));
            campaign.Db.MarkWork(campaign.Id, invite, ParticipantState.Dismissed);
        }

        if (WhyNoItems(worker, price) is { } state)
        {
            return (state, AwaitsAdvice: false);
        }

        var (chosen, reason) = ItemChoice.Choose(campaign, invite, price, advice);
        if (chosen is not { } item)
        {
            return (reason == NoItem.NoneIsWorthIt ? WorkState.Done : WorkState.Wait, reason == NoItem.NoneIsFree);
        }

        worker = Record(
            new PoolEvent(PoolEventKind.Assigned, invite, (worker?.Turn ?? 0) + 1, item, campaign.EventTime)
            {
                Price = own,
            }
        );
        campaign.Append(new Assigned(worker.Number, item + 1, own));
        campaign.ScheduleExpiry(campaign.EventTime + campaign.Settings.OfferTimeout);
        return (WorkState.Item, AwaitsAdvice: false);
    }

    private WorkState? WhyNoItems(PoolWorker? worker, Money price)
    {
        var account = campaign.Ledger.Account;
        var cost = account.Terms.CostOfSale(price);
        bool canPay = account.HasArrivalsLeft && cost <= account.Free;
        bool isSpent = cost > account.Free + account.Balance.Reserved;
        return campaign.Ledger.Phase switch
        {
            _ when worker is { IsDismissed: true } => WorkState.Dismissed,
            Phase.Closed => WorkState.Closed,
            Phase.Paused => WorkState.Paused,
            _ when canPay => null,
            _ when isSpent || account.Balance.OpenOffers == 0 => WorkState.BudgetSpent,
            _ => WorkState.Wait,
        };
    }

    private void TakeAnswer(PoolWorker worker, int item, int label)
    {
        var price = campaign.Ledger.PriceOf(worker.Price);
        var earlier = price.Times(worker.UnpaidAnswers);
        var fee = campaign.Settings.Terms.Fee.OnTop(earlier, price);
        campaign.Append(new Answered(worker.Number, item + 1, earlier, price, fee));
        Record(
            new PoolEvent(PoolEventKind.Answered, worker.Invite, worker.Turn, item, campaign.EventTime)
            {
                Label = label,
                Answer = campaign.Totals.Balance.Answers(),
            }
        );
        if (worker.Answers == 1)
        {
            campaign.Db.MarkWork(campaign.Id, worker.Invite, ParticipantState.Answered);
        }
    }

    private void Release(PoolWorker worker, int item)
    {
        campaign.Append(new Released(worker.Number, item + 1, worker.Price));
        Record(new PoolEvent(PoolEventKind.Released, worker.Invite, worker.Turn, item, campaign.EventTime));
    }

    private PoolWorker Record(PoolEvent happened)
    {
        var pool = campaign.Pool;
        campaign.Db.AddPoolEvent(campaign.Id, pool.Events + 1, happened);
        return pool.Apply(happened);
    }
}
