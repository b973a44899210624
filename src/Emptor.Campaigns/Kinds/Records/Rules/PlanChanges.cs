namespace Emptor.Campaigns.Kinds.Records;

/// <summary>Changes what the budget is paced over, and when to stop. It is safe to repeat.</summary>
internal sealed class PlanChanges(RecordCampaign campaign)
{
    /// <param name="change">Gives the new plan from the present one.</param>
    public void Replan(Func<Planned, Planned> change)
    {
        campaign.RefuseIfClosed();
        var totals = campaign.Totals;
        var present = new Planned(totals.Arrivals, totals.Deadline, totals.PointWorth, totals.Margin);
        var wanted = change(present);
        if (wanted == present)
        {
            return;
        }

        Check(wanted, present);
        campaign.Append(wanted);

        // If only the deadline moves, the rate that has been measured still holds.
        if (wanted.Arrivals != present.Arrivals || present.Deadline is null)
        {
            campaign.Pacer.Forecast.Restart();
        }

        if (campaign.Pacer.MeasurementIsDue)
        {
            campaign.PricingModels.ScheduleRefit(totals.Purchases);
        }
    }

    private void Check(Planned wanted, Planned present)
    {
        CampaignTerms.CheckArrivals(wanted.Arrivals);
        campaign.Settings.CheckPointWorth(wanted.PointWorth);
        campaign.Settings.CheckMargin(wanted.Margin);
        if (wanted.Deadline != present.Deadline)
        {
            Deadline.RequireAhead(wanted.Deadline, campaign.Now);
        }

        // Under a deadline the arrivals are only a guess, which limits nothing.
        if (wanted.Deadline is not null)
        {
            return;
        }

        var account = campaign.Ledger.Account;
        int arrived = account.Balance.ArrivalsUsed() + campaign.HeldPlaces;
        string expected = $"at least the {Phrase.Count(arrived)} who have had an offer, or hold a place";
        FieldCheck.Require(wanted.Arrivals >= arrived, "arrivals", expected);
        if (wanted.Arrivals > present.Arrivals || present.Deadline is not null)
        {
            CampaignTerms.CheckCoversBasePay(
                account,
                account.Terms.Budget,
                wanted.Arrivals,
                campaign.Settings.Currency
            );
        }
    }
}
