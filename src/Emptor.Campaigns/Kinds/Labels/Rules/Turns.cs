namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>What a worker can do in a label campaign. Each command is safe to repeat.</summary>
internal sealed class Turns(LabelCampaign campaign)
{
    /// <summary>Gives a worker an item, unless they hold one.</summary>
    public WorkerView NextItem(int invite, PoolAdvice advice)
    {
        var tier = campaign.TierOf(invite);
        var (state, awaitsAdvice) = campaign.Pool.Find(invite)?.Held is null
            ? TryToAssign(invite, tier, advice)
            : (WorkState.Item, false);
        var worker = campaign.Pool.Find(invite);
        return new WorkerView(
            state,
            tier,
            worker?.Answers ?? 0,
            worker?.Turns.Count ?? 0,
            worker?.Held,
            campaign.Totals
        )
        {
            AwaitsAdvice = awaitsAdvice,
            LastAnswer =
                worker is { LastAnsweredTurn: > 0 and var last } && CanChange(worker, last)
                    ? (last, worker.Turns[last - 1])
                    : null,
        };
    }

    /// <summary>
    /// Ends one of a worker's turns. Another label for a turn that they have answered changes that answer.
    /// </summary>
    /// <param name="invite">The worker's invite.</param>
    /// <param name="turn">The turn's number.</param>
    /// <param name="label">The class, or null to skip the item.</param>
    /// <param name="confidence">How sure they say that they are.</param>
    public void EndTurn(int invite, int turn, int? label, double? confidence = null)
    {
        var worker = RequireTurn(invite, turn);
        var past = worker.Turns[turn - 1];
        bool isHeld = worker.Held is not null && turn == worker.Turns.Count;
        if (label is not { } given)
        {
            if (isHeld)
            {
                Release(worker);
            }
        }
        else if (isHeld)
        {
            TakeAnswer(worker, past.Item, given, confidence);
        }
        else if (past.IsReleased)
        {
            throw new RefusalException(
                Refusal.OfferExpired,
                "That item is no longer yours, so the answer does not count."
            );
        }
        else if (past.FirstLabel is { } first && first != given && !campaign.Pool.IsErased(past.Item))
        {
            // A late copy of the first request must not undo a change.
            Change(invite, turn, given, confidence);
        }
    }

    /// <summary>Gives one of a worker's recent answers another label, for no more pay.</summary>
    public void Change(int invite, int turn, int label, double? confidence = null)
    {
        var worker = RequireTurn(invite, turn);
        var past = worker.Turns[turn - 1];
        if (past.Label == label && !campaign.Pool.IsErased(past.Item))
        {
            return;
        }

        campaign.RefuseIfClosed();
        if (!CanChange(worker, turn))
        {
            throw new RefusalException(
                Refusal.AnswerIsFinal,
                past.Label is null || campaign.Pool.IsErased(past.Item)
                    ? "That item has no answer of yours to change."
                    : "That answer stays as it was, "
                        + $"since you have had more than {LabelLimits.TurnsToChange} items after it."
            );
        }

        campaign.Append(new AnswerChanged(worker.Number, past.Item + 1));
        var changed = campaign.NewEvent(PoolEventKind.Changed, invite, turn, past.Item);
        campaign.Record(changed with { Label = label, Confidence = confidence });
    }

    /// <summary>Takes back the items that are overdue by a given time.</summary>
    /// <returns>When the first of the others is, or null if none is held.</returns>
    public DateTime? ReleaseUntil(DateTime until)
    {
        foreach (var worker in Holders())
        {
            var due = worker.Held?.Since + campaign.Settings.OfferTimeout;
            if (due > until)
            {
                return due;
            }

            Release(worker);
        }

        return null;
    }

    /// <summary>Takes an item from all who hold it.</summary>
    public void TakeBack(int item) => Holders().FindAll(worker => worker.Held?.Item == item).ForEach(Release);

    /// <summary>Makes one payment of each person's unpaid answers, for the payout that follows.</summary>
    public void GatherEarnings()
    {
        foreach (var worker in campaign.Pool.Workers)
        {
            if (Unpaid(worker) is { Micros: > 0 } earned)
            {
                int number = campaign.Totals.Extras + 1;
                var item = WorkerRoster.Earnings(
                    PaymentReference.OfExtra(number),
                    worker.Invite,
                    earned,
                    campaign.Settings
                );
                campaign.Append(new Earned(number, worker.Number, item.Amount, item.Fee));
                campaign.Db.AddExtra(campaign.Id, new ExtraPayment(number, item, Reason: null, Repeats: null));
            }
        }

        campaign.Pool.NotePayout(campaign.Totals.Balance.Answers());
    }

    private List<PoolWorker> Holders() =>
        [.. campaign.Pool.Holders.OrderBy(worker => (worker.Held?.Since, worker.Number))];

    private Money Unpaid(PoolWorker worker) =>
        campaign.Settings.TierOf(worker.Tier) is { Machine: false } tier
            ? tier.Price.Times(worker.UnpaidAnswers)
            : Money.Zero;

    private PoolWorker RequireTurn(int invite, int turn) =>
        campaign.Pool.Find(invite) is { } worker && turn >= 1 && turn <= worker.Turns.Count
            ? worker
            : throw new RefusalException(Refusal.NoOffer, $"You have had no turn {turn}. Ask for an item first.");

    private bool CanChange(PoolWorker worker, int turn) =>
        worker.Turns[turn - 1] is { Label: not null, Item: var item }
        && !campaign.Pool.IsErased(item)
        && worker.Turns.Count - turn <= LabelLimits.TurnsToChange
        && campaign.Ledger.Phase != Phase.Closed;

    private (WorkState State, bool AwaitsAdvice) TryToAssign(int invite, TierEntry tier, PoolAdvice advice)
    {
        var worker = campaign.Pool.Find(invite);
        if (worker is { IsDismissed: false, IsReinstated: false } && campaign.Ledger.Phase == Phase.Open)
        {
            DismissIfStopped(worker, advice);
        }

        if (WhyNoItems(worker, tier, advice) is { } state)
        {
            return (state, AwaitsAdvice: false);
        }

        var choice = ItemChoice.Choose(campaign, invite, tier, advice);
        if (choice.Draw is { } draw)
        {
            campaign.SpotChecks.Draw(draw, advice);
        }

        if (choice.Item is not { } item)
        {
            return (StateFor(choice.Reason), AwaitsAdvice: choice.Reason == NoItem.NoneIsFree);
        }

        var kind = choice.Probability is null ? PoolEventKind.Assigned : PoolEventKind.AssignedToCheck;
        campaign.Append(new Assigned(campaign.Pool.NumberOf(invite), item + 1, tier.StoredName(), choice.Probability));
        campaign.Record(
            campaign.NewEvent(kind, invite, (worker?.Turns.Count ?? 0) + 1, item) with
            {
                Tier = tier.StoredName(),
            }
        );
        campaign.ScheduleExpiry(campaign.EventTime + campaign.Settings.OfferTimeout);
        return (WorkState.Item, AwaitsAdvice: false);

        static WorkState StateFor(NoItem reason) =>
            reason switch
            {
                NoItem.NoneIsWorthIt => WorkState.Done,
                NoItem.MoneyIsKeptBack => WorkState.BudgetSpent,
                _ => WorkState.Wait,
            };
    }

    private void DismissIfStopped(PoolWorker worker, PoolAdvice advice)
    {
        if (advice.Stops(worker.Place) && !advice.LacksARevision(campaign.Totals))
        {
            campaign.Append(new Dismissed(worker.Number));
            campaign.Record(campaign.NewEvent(PoolEventKind.Dismissed, worker.Invite, worker.Turns.Count));
            campaign.Db.MarkWork(campaign.Id, worker.Invite, ParticipantState.Dismissed);
        }
    }

    private WorkState? WhyNoItems(PoolWorker? worker, TierEntry tier, PoolAdvice advice)
    {
        var account = campaign.Ledger.Account;
        var cost = campaign.Ledger.CostOf(tier);
        bool canPay = account.HasArrivalsLeft && cost <= account.Free;
        bool hasDoneItsCheck = tier.Trusted && advice.Labels?.Check is { IsDrawn: true, Open: [] };
        bool isSpent =
            cost > account.Free + account.Balance.Reserved || (hasDoneItsCheck && campaign.Settings.ShareClass is null);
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

    private void TakeAnswer(PoolWorker worker, int item, int label, double? confidence)
    {
        var tier = campaign.Settings.TierOf(worker.Tier);
        var earlier = Unpaid(worker);
        var fee = tier.Machine ? Money.Zero : campaign.Settings.Terms.Fee.OnTop(earlier, tier.Price);
        campaign.Append(new Answered(worker.Number, item + 1, earlier, tier.Price, fee, worker.Tier));
        campaign.Record(
            campaign.NewEvent(PoolEventKind.Answered, worker.Invite, worker.Turns.Count, item) with
            {
                Label = label,
                Confidence = confidence,
                Answer = campaign.Totals.Balance.Answers(),
            }
        );
        if (worker.Answers == 1)
        {
            campaign.Db.MarkWork(campaign.Id, worker.Invite, ParticipantState.Answered);
        }
    }

    private void Release(PoolWorker worker)
    {
        int item = worker.Turns[^1].Item;
        campaign.Append(new Released(worker.Number, item + 1, worker.Tier));
        campaign.Record(campaign.NewEvent(PoolEventKind.Released, worker.Invite, worker.Turns.Count, item));
    }
}
