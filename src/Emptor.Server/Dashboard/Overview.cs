using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;
using Emptor.Reports;
using Emptor.Server.Access;
using Emptor.Server.Operating;

namespace Emptor.Server.Dashboard;

/// <summary>What a campaign's page shows.</summary>
internal sealed class Overview(OpenedCampaign campaign, Snapshot snapshot)
{
    private const int ChartPoints = 100,
        PriceBands = 8;

    /// <summary>Pacing is off beyond this share of the budget, and two sales at the max price, which chance alone explains.</summary>
    private const double PacingSlack = 0.15;

    private const double TellingEvidence = 0.5;

    public OpenedCampaign Campaign => campaign;

    public CampaignSettings Settings => campaign.Settings;

    public Totals Totals => snapshot.Totals;

    public CampaignStatus Status { get; } = CampaignStatus.Of(campaign.Live.Plan, snapshot);

    public ErrorEstimate? Estimate { get; init; }

    /// <summary>Whether a newer estimate is being worked out.</summary>
    public bool EstimateIsPending { get; init; }

    public int Answers => Status.Arrivals - Status.OpenOffers;

    /// <summary>What would be spent by now if every planned arrival took an equal share.</summary>
    public Money Planned => Money.FromMicros((long)((Int128)Status.Budget.Micros * Answers / Status.PlannedArrivals));

    public IEnumerable<(string Title, string Text)> Warnings()
    {
        foreach (
            var doubt in campaign.CallerIsOperator && Status is { Invites: 0, State: not Phase.Closed }
                ? SettingWarnings.OfMoney(Settings)
                : []
        )
        {
            yield return (doubt.Message, SettingWarnings.Remedy);
        }

        double gap = (Status.Spent - Planned).ToDouble(),
            slack = (PacingSlack * Status.Budget.ToDouble()) + (2 * Settings.Terms.MaxPrice.ToDouble());
        if (Status.State != Phase.Closed && Math.Abs(gap) > slack)
        {
            yield return gap > 0
                ? (
                    "Spending is ahead of plan.",
                    "The budget still holds, but later sellers will get lower prices than earlier ones did."
                )
                : (
                    "Spending is behind plan.",
                    "Prices rise to catch up. If this lasts, sellers may want more than the max price, or be leaving without an answer."
                );
        }

        if (campaign.Store.Read(db => db.FindModel(campaign.Id, Totals.Model))?.Evidence >= TellingEvidence)
        {
            yield return (
                "Dear records differ from cheap ones.",
                "Emptor moves money to higher prices and corrects its model for this. If you train your own, use the weights in the export."
            );
        }

        if (Status.TurnsSellersAway())
        {
            yield return (
                "Every planned offer has been made.",
                "Further sellers are turned away unless the arrivals are topped up."
            );
        }
    }

    public Chart Spending()
    {
        int stretch = ((Status.PlannedArrivals - 1) / ChartPoints) + 1;
        List<ChartPoint> spent = [new(0, 0)];
        foreach (var (answer, amount) in campaign.Store.Read(db => db.SpendByAnswer(campaign.Id, stretch)))
        {
            spent.Add(new ChartPoint(answer, spent[^1].Y + amount.ToDouble()));
        }

        spent.Add(spent[^1] with { X = Math.Max(Answers, spent[^1].X) });
        return new Chart(
            new ChartAxis("Sellers who have answered"),
            new ChartAxis(Status.Currency),
            [
                new("Plan", 5, [new(0, 0), new(Status.PlannedArrivals, Status.Budget.ToDouble())], Stroke.Dashed),
                new("Spent", 0, spent, Stroke.Line),
            ]
        );
    }

    /// <summary>Most prices are small and a few are large, so the bands widen geometrically from the lowest to the highest.</summary>
    public List<(Money From, Money To, int Purchases)> Prices()
    {
        var (step, paid) = (Settings.Terms.PriceStep, campaign.Store.Read(db => db.CountByPrice(campaign.Id)));
        var most = paid.Count > 0 ? paid.Max(price => price.Price) : Settings.Terms.MaxPrice;
        var least = paid.Count > 0 ? paid.Min(price => price.Price) : Money.Zero;
        double ratio = Math.Pow((double)(least + step).Micros / (most + step).Micros, 1.0 / PriceBands);
        List<Money> tops =
        [
            .. Enumerable
                .Range(1, PriceBands - 1)
                .Reverse()
                .Select(band =>
                    Money.Max(
                        least,
                        Money.FromMicros((long)(most.Micros * Math.Pow(ratio, band)) / step.Micros * step.Micros)
                    )
                )
                .Append(most)
                .Distinct(),
        ];
        return
        [
            .. tops.Select((top, i) => (From: i == 0 ? least : tops[i - 1] + step, To: top))
                .Select(band =>
                    (
                        band.From,
                        band.To,
                        paid.Where(price => price.Price >= band.From && price.Price <= band.To)
                            .Sum(price => price.Purchases)
                    )
                ),
        ];
    }
}
