using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;

namespace Emptor.Campaigns.Rules;

/// <summary>What the operator can do to a campaign and its purchases. Each command is safe to repeat.</summary>
internal static class Operating
{
    public static void SetPaused(this Campaign campaign, bool paused)
    {
        campaign.RefuseIfClosed();
        bool isPaused = campaign.Ledger.Phase == Phase.Paused;
        if (paused != isPaused)
        {
            campaign.Append(paused ? new Paused() : new Resumed());

            // Nobody can come during a pause, so that time says nothing of their rate.
            campaign.Pacer.Forecast.SkipTo(Pacing.Seconds(campaign.EventTime));
        }
    }

    /// <summary>
    /// Raises the budget or the arrivals to new totals, so that a request which is sent twice adds nothing twice.
    /// </summary>
    public static void TopUp(this Campaign campaign, Money? budget, int? arrivals)
    {
        campaign.RefuseIfClosed();
        if (budget is null && arrivals is null)
        {
            throw new InputException("A top-up needs a new total for 'budget', for 'arrivals', or for both.", "budget");
        }

        var present = new ToppedUp(campaign.Totals.Budget, campaign.Totals.Arrivals);
        var wanted = new ToppedUp(budget ?? present.Budget, arrivals ?? present.Arrivals);
        if (wanted.Budget < present.Budget)
        {
            throw BelowPresentTotal("budget", present.Budget.ToString());
        }

        if (wanted.Arrivals < present.Arrivals)
        {
            throw BelowPresentTotal("arrivals", Phrase.Count(present.Arrivals));
        }

        CampaignTerms.CheckBudget(wanted.Budget, campaign.Settings.Currency);
        CampaignTerms.CheckArrivals(wanted.Arrivals);
        if (wanted.Arrivals > present.Arrivals && campaign.Totals.Deadline is null)
        {
            var currency = campaign.Settings.Currency;
            CampaignTerms.CheckCoversBasePay(campaign.Ledger.Account, wanted.Budget, wanted.Arrivals, currency);
        }

        if (wanted != present)
        {
            campaign.Append(wanted);
        }
    }

    /// <summary>Ends the open offers, and publishes the secret behind the draws.</summary>
    public static void Close(this Campaign campaign)
    {
        if (campaign.Ledger.Phase != Phase.Closed)
        {
            campaign.EndOffers(DateTime.MaxValue, OfferState.Closed);
            campaign.Append(new Closed(campaign.Totals.Balance.Spent, campaign.Plan.Secret.Hex));
        }
    }

    /// <summary>Removes a purchase's record. Voiding also returns its money to the budget.</summary>
    public static PurchaseRow Erase(this Campaign campaign, int number, bool voids, bool bySeller = false)
    {
        var purchase = campaign.Db.RequirePurchase(campaign.Id, number);
        bool wasVoided = purchase.State == PurchaseState.Voided;
        bool refunds = voids && !wasVoided;
        if (voids)
        {
            campaign.RefuseVoidAfterPayout(purchase);
        }

        if (purchase.State == PurchaseState.Held)
        {
            campaign.Db.OverwriteRecord(campaign.Id, number);
            campaign.Append(new Erased(number, bySeller ? true : null));
            if (bySeller)
            {
                campaign.Db.MarkWithdrawn(campaign.Id, number);
            }
        }

        if (refunds)
        {
            campaign.Append(new Voided(number, purchase.Price));
        }

        var state = voids || wasVoided ? PurchaseState.Voided : PurchaseState.Erased;
        campaign.Db.SetState(campaign.Id, number, state);
        return purchase with { State = state, Record = null, IsLeftOut = false };
    }

    public static void RefuseVoidAfterPayout(this Campaign campaign, PurchaseRow purchase)
    {
        if (purchase.State != PurchaseState.Voided && purchase.Number <= campaign.Totals.PaidThrough)
        {
            throw new RefusalException(
                Refusal.AlreadyPaid,
                $"Purchase {purchase.Number} is in a payout, so it cannot be voided. Its record can still be erased."
            );
        }
    }

    /// <summary>Takes all that is unpaid into one batch, or gives the batch that this key has already made.</summary>
    public static PayoutRow PayOut(this Campaign campaign, string? idempotencyKey)
    {
        if (idempotencyKey is not null && campaign.Db.FindPayout(campaign.Id, idempotencyKey) is { } earlier)
        {
            return earlier;
        }

        campaign.GatherEarnings();
        var totals = campaign.Totals;
        var payout = new PayoutRow(
            Number: totals.Payouts + 1,
            Created: campaign.EventTime,
            FirstPurchase: totals.PaidThrough + 1,
            LastPurchase: totals.Purchases,
            Total: totals.Unpaid,
            Fees: totals.UnpaidFees
        )
        {
            FirstExtra = totals.ExtrasPaid + 1,
            LastExtra = totals.Extras,
        };
        if (campaign.Settings.HasBasePay)
        {
            payout = payout with { FirstAnswer = totals.AnswersPaid + 1, LastAnswer = totals.Balance.Answers() };
        }

        campaign.Append(campaign.Ledger.NextPayout);
        campaign.Db.AddPayout(campaign.Id, payout, idempotencyKey);
        return payout;
    }

    /// <summary>Notes that a batch's file is being sent. It may be asked that none has been before.</summary>
    public static void RecordFetch(this Campaign campaign, FetchRow fetch, bool mustBeFirst)
    {
        if (campaign.Db.TransfersOf(campaign.Id, fetch.Payout).Count > 0)
        {
            throw new RefusalException(
                Refusal.AlreadyPaid,
                $"Batch {fetch.Payout} is paid through Prolific, so a file would pay it twice."
            );
        }

        if (mustBeFirst && campaign.Db.Fetches(campaign.Id).Any(earlier => earlier.Payout == fetch.Payout))
        {
            throw new RefusalException(
                Refusal.AlreadyFetched,
                $"Batch {fetch.Payout} has been fetched meanwhile, so find out whether someone else is paying it."
            );
        }

        campaign.Db.AddFetch(campaign.Id, fetch);
        campaign.Db.FixPayees(campaign.Id, fetch.Payout, campaign.Totals.PayeeChanges);
    }

    private static InputException BelowPresentTotal(string field, string present) =>
        new($"'{field}' is the new total, so it must be at least the present {present}.", field);
}
