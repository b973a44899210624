using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;
using Emptor.Reports;
using Emptor.Server.Access;
using Emptor.Server.Operating;
using Emptor.Server.Payouts;

namespace Emptor.Server.Dashboard.Overview;

/// <summary>The figures that a campaign's overview shows.</summary>
internal sealed class CampaignOverview(OpenedCampaign campaign, Snapshot snapshot)
{
    private const int ChartPoints = 100;

    /// <summary>
    /// Pacing is off beyond this share of the budget, plus two sales at the max price, which chance alone explains.
    /// </summary>
    private const double PacingSlack = 0.15;

    /// <summary>From this much evidence that cost goes with the record, the operator is told.</summary>
    private const double EvidenceToMention = 0.5;

    public CampaignSettings Settings => campaign.Settings;

    public CampaignStatus Status { get; } = CampaignStatus.Of(campaign.Live, snapshot);

    /// <summary>The batches of payments, which only the operator sees.</summary>
    public IReadOnlyList<PayoutDocument> Payouts { get; } = campaign.CallerIsOperator ? campaign.Payouts() : [];

    /// <summary>A number that grows whenever the page would change.</summary>
    public required long Revision { get; init; }

    public ErrorEstimate? Estimate { get; init; }

    /// <summary>Whether a newer estimate is being worked out.</summary>
    public bool EstimateIsPending { get; init; }

    /// <summary>What would be spent by now if every planned arrival took an equal share.</summary>
    public Money Planned => Money.FromMicros((long)((Int128)Status.Budget.Micros * Answers / Status.PlannedArrivals));

    private int Answers { get; } = snapshot.Totals.Balance.Answers();

    public IEnumerable<Warning> Warnings()
    {
        foreach (var payout in Payouts.Where(payout => payout.AwaitsFetching()))
        {
            string extent = payout.State == PayoutState.PartlyFetched ? " in full" : "";
            yield return new Warning(
                $"Batch {payout.Id} has not been fetched{extent}.",
                $"It pays {Settings.Currency.Show(payout.Total)} to {Wording.Count(payout.Payments, "seller")}."
            )
            {
                Link = ("#payouts", "Go to its files"),
            };
        }

        if (campaign.CallerIsOperator && Status is { Invites: 0, State: not Phase.Closed })
        {
            foreach (var doubt in SettingWarnings.OfMoney(Settings).Concat(SettingWarnings.OfPrivacy(Settings)))
            {
                yield return new Warning(doubt.Message, SettingWarnings.Remedy);
            }
        }

        if (PacingWarning() is { } pacing)
        {
            yield return pacing;
        }

        var model = campaign.Store.Read(db => db.FindModel(campaign.Id, snapshot.Totals.Model));
        if (model?.Evidence >= EvidenceToMention)
        {
            yield return new Warning(
                "Dear records differ from cheap ones.",
                "Emptor moves money to higher prices and corrects its model for this. "
                    + "If you train your own, use the weights in the export."
            );
        }

        if (Status.NeedsMoreBudget())
        {
            yield return new Warning(
                "The budget is spent.",
                "Further sellers are turned away. Their links work again if the budget is topped up."
            );
        }

        if (Status.NeedsMoreArrivals())
        {
            yield return new Warning(
                "Every planned offer has been made.",
                "Further sellers are turned away unless the arrivals are topped up."
            );
        }
    }

    public Chart SpendingChart()
    {
        int answersPerPoint = ((Status.PlannedArrivals - 1) / ChartPoints) + 1;
        List<ChartPoint> spent = [new(0, 0)];
        foreach (var (answer, amount) in campaign.Store.Read(db => db.SpendByAnswer(campaign.Id, answersPerPoint)))
        {
            spent.Add(new ChartPoint(answer, spent[^1].Y + amount.ToDouble()));
        }

        // The line runs on to the latest answer, though that may have been no sale.
        spent.Add(spent[^1] with { X = Math.Max(Answers, spent[^1].X) });

        List<ChartPoint> plan = [new(0, 0), new(Status.PlannedArrivals, Status.Budget.ToDouble())];
        return new Chart(
            new ChartAxis("Sellers who have answered"),
            new ChartAxis(Status.Currency),
            [new("Plan", Colour: 5, plan, Stroke.Dashed), new("Spent", Colour: 0, spent, Stroke.Line)]
        );
    }

    private Warning? PacingWarning()
    {
        double gap = (Status.Spent - Planned).ToDouble();
        double slack = (PacingSlack * Status.Budget.ToDouble()) + (2 * Settings.Terms.MaxPrice.ToDouble());
        if (Status.State == Phase.Closed || Status.BudgetIsSpent || Math.Abs(gap) <= slack)
        {
            return null;
        }

        if (gap > 0)
        {
            return new Warning(
                "Spending is ahead of plan.",
                "The budget still holds, but later sellers will get lower prices than earlier ones did."
            );
        }

        return new Warning(
            "Spending is behind plan.",
            "Prices rise to catch up. "
                + "If this lasts, sellers may want more than the max price, or be leaving without an answer."
        );
    }

    public sealed record Warning(string Title, string Text)
    {
        public (string Address, string Text)? Link { get; init; }
    }
}
