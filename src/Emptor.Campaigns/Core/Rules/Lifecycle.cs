namespace Emptor.Campaigns;

/// <summary>Pauses, tops up and closes a campaign. Each command is safe to repeat.</summary>
internal sealed class Lifecycle(Campaign campaign)
{
    public void SetPaused(bool paused)
    {
        campaign.RefuseIfClosed();
        bool isPaused = campaign.Ledger.Phase == Phase.Paused;
        if (paused != isPaused)
        {
            campaign.Append(paused ? new Paused() : new Resumed());
        }
    }

    /// <summary>
    /// Raises the budget or the arrivals to new totals, so that a request which is sent twice adds nothing twice.
    /// </summary>
    public void TopUp(Money? budget, int? arrivals)
    {
        campaign.RefuseIfClosed();
        if (budget is null && arrivals is null)
        {
            throw new InputException(
                "A top-up needs a new total for the budget, for the arrivals, or for both.",
                "budget"
            );
        }

        var present = new ToppedUp(campaign.Totals.Budget, campaign.Totals.Arrivals);
        var wanted = new ToppedUp(budget ?? present.Budget, arrivals ?? present.Arrivals);
        bool applies = campaign.Settings.PlansArrivals || wanted.Arrivals == present.Arrivals;
        FieldCheck.Require(applies, "arrivals", "left out, since only its budget limits this campaign");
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
    public void Close()
    {
        if (campaign.Ledger.Phase != Phase.Closed)
        {
            campaign.EndOffers(DateTime.MaxValue, OfferState.Closed);
            campaign.Append(new Closed(campaign.Totals.Balance.Spent, campaign.Plan.Secret.Hex));
        }
    }

    private static InputException BelowPresentTotal(string field, string present) =>
        new($"'{field}' is the new total, so it must be at least the present {present}.", field);
}
