using System.Text.Json.Serialization;
using Emptor.Files.Tables;

namespace Emptor.Server;

/// <summary>A campaign as it stands.</summary>
/// <param name="Id">Its id.</param>
/// <param name="Name">Its title.</param>
/// <param name="State">Whether it makes offers.</param>
/// <param name="Protocol">What sellers send, and when.</param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="Budget">The most that may be spent: base pay, prices and fees.</param>
/// <param name="Spent">What sellers were paid or are owed, with the fees on it.</param>
/// <param name="Reserved">The most that the open offers could still cost.</param>
/// <param name="Free">The budget less what is spent and reserved.</param>
/// <param name="Fees">The part of spent that is fees.</param>
/// <param name="Unpaid">What sellers are owed and no payout has taken.</param>
/// <param name="Invites">The number of sellers invited.</param>
/// <param name="Arrivals">The number of sellers who have had an offer, less those who gave the arrival back.</param>
/// <param name="PlannedArrivals">The number of offers that the budget is paced over.</param>
/// <param name="OpenOffers">The number of offers that await an answer.</param>
/// <param name="Purchases">The number of purchases that were not voided, or of answers about items.</param>
/// <param name="Records">The number of those whose record was not erased.</param>
/// <param name="Journal">The journal's last entry.</param>
/// <param name="BudgetIsSpent">Whether too little is left to pay anyone, so that sellers are turned away.</param>
/// <param name="Lapsed">The number of offers that expired, and gave their arrival back.</param>
/// <param name="Deadline">When sellers stop coming. The planned arrivals are then a guess, and no limit.</param>
/// <param name="ExpectedArrivals">Under a deadline: the arrivals in all that the budget is now paced over.</param>
/// <param name="PointWorth">What the buyer would pay for 0.01 less error, or 1% less RMSE.</param>
/// <param name="HasEnoughData">
/// Whether another seller would cost more than that, or the margin is reached, so that sellers are turned away.
/// </param>
internal sealed record CampaignStatus(
    string Id,
    string Name,
    Phase State,
    Protocol Protocol,
    string Currency,
    Money Budget,
    Money Spent,
    Money Reserved,
    Money Free,
    Money Fees,
    Money Unpaid,
    int Invites,
    int Arrivals,
    int PlannedArrivals,
    int OpenOffers,
    int Purchases,
    int Records,
    JournalHead Journal,
    bool BudgetIsSpent = false,
    int Lapsed = 0,
    DateTime? Deadline = null,
    int? ExpectedArrivals = null,
    Money? PointWorth = null,
    bool HasEnoughData = false
)
{
    /// <summary>
    /// Whether it can buy nothing more as it stands, and awaits no answer. A top-up or a new plan can change that.
    /// </summary>
    public bool Finished { get; init; }

    /// <summary>The number of the wording that sellers now read.</summary>
    [JsonPropertyName("wording")]
    public int? WordingNumber { get; init; }

    /// <summary>The number of records that their sellers have erased.</summary>
    public int Withdrawn { get; init; }

    /// <summary>
    /// If it buys labels: the number of its items. Each item that a worker gets then counts as an offer.
    /// </summary>
    public int? Items { get; init; }

    /// <summary>If it buys a number: that number's name. The route for statistics has its value.</summary>
    public string? Statistic { get; init; }

    /// <summary>The margin of error at which it stops buying that number.</summary>
    public double? Margin { get; init; }

    /// <summary>Whether it has columns for a model to learn from.</summary>
    public bool? HasModel { get; init; }

    /// <summary>The part of spent that is base pay.</summary>
    public Money BasePay { get; init; }

    /// <summary>The part of spent that is compensation.</summary>
    public Money Compensation { get; init; }

    /// <summary>The part of the prices that machines cost. No payout has it.</summary>
    public Money? MachineCosts { get; init; }

    /// <summary>The part of spent that is prices.</summary>
    public Money Prices => Spent - BasePay - Compensation - Fees;

    /// <summary>All that follows from the books. The campaign's kind adds the rest.</summary>
    public static CampaignStatus Of(LiveCampaign campaign, Snapshot snapshot)
    {
        var plan = campaign.Plan;
        var account = plan.LedgerOf(snapshot.Totals).Account;
        var totals = snapshot.Totals;
        var balance = totals.Balance;
        return new CampaignStatus(
            Id: plan.Id,
            Name: campaign.WordingOf(totals.Wording()).Name,
            State: totals.Phase,
            Protocol: Protocol.Direct,
            Currency: plan.Settings.Currency.Code,
            Budget: totals.Budget,
            Spent: balance.Spent,
            Reserved: balance.Reserved,
            Free: account.Free,
            Fees: balance.Fees,
            Unpaid: totals.Unpaid,
            Invites: totals.Invites,
            Arrivals: balance.ArrivalsUsed(),
            PlannedArrivals: totals.Arrivals,
            OpenOffers: balance.OpenOffers,
            Purchases: totals.Bought(),
            Records: 0,
            Journal: snapshot.Head,
            BudgetIsSpent: account.IsSpent,
            Lapsed: balance.Lapsed,
            Deadline: totals.Deadline,
            PointWorth: totals.PointWorth
        )
        {
            Finished = plan.IsFinished(snapshot),
            BasePay = account.Bill.BasePay,
            Compensation = balance.Compensation,
            WordingNumber = totals.Wording(),
            Margin = totals.Margin,
            HasModel = plan.Settings.HasModel,
        };
    }

    public bool NeedsMoreArrivals() => State != Phase.Closed && Deadline is null && Arrivals >= PlannedArrivals;

    public bool HasStopped() => State != Phase.Closed && HasEnoughData;

    public bool NeedsMoreBudget() => State != Phase.Closed && BudgetIsSpent;
}

/// <summary>A campaign in brief.</summary>
internal sealed record CampaignLine(
    string Id,
    string Name,
    DateTime Created,
    Phase State,
    string Currency,
    Money Budget,
    Money Spent,
    int Purchases
)
{
    public static CampaignLine Of(CampaignSummary campaign)
    {
        var totals = campaign.Snapshot.Totals;
        return new CampaignLine(
            campaign.Id,
            campaign.Name,
            campaign.Created,
            totals.Phase,
            campaign.Currency,
            totals.Budget,
            totals.Balance.Spent,
            totals.Bought()
        );
    }
}

internal sealed record CampaignList(CampaignLine[] Campaigns, DraftSummary[]? Drafts = null)
{
    public static CampaignList Of(Store store) =>
        store.Read(db => new CampaignList([.. db.Campaigns().Select(CampaignLine.Of)], [.. db.Drafts()]));
}

/// <param name="Sellers">
/// Up to 10,000 of your own references, such as ids or e-mail addresses. Payouts name sellers by them.
/// </param>
/// <param name="Tier">
/// In a label campaign: the tier that they work in. It also moves those who were invited before and have had no item.
/// </param>
internal sealed record InviteRequest(string[] Sellers, string? Tier = null);

/// <summary>A seller's token, and the page that it opens. Neither can be shown again.</summary>
/// <param name="Seller">The operator's reference.</param>
/// <param name="Token">Their key.</param>
/// <param name="Url">Their page.</param>
/// <param name="WasRevoked">True if their links had been revoked. This one lets them back in.</param>
internal sealed record Invitation(string Seller, string Token, string Url, bool? WasRevoked = null)
{
    public static Invitation Of(string seller, string token, HttpRequest request)
    {
        var options = request.HttpContext.RequestServices.GetRequiredService<ServerOptions>();
        return new Invitation(seller, token, options.Link(request, $"/sell/{token}"));
    }

    public static IEnumerable<Notice> NoticesOf(IEnumerable<Invitation> invites) =>
        invites
            .Where(invite => invite.WasRevoked is true)
            .Select(invite => new Notice(
                $"You had revoked the links of {Phrase.Quote(invite.Seller)}. This new one lifts that revocation."
            ));
}

internal sealed record InviteList(Invitation[] Invites)
{
    public void WriteCsv(TextWriter output)
    {
        var rows = Invites.Select(invite => new[] { invite.Seller, invite.Token, invite.Url });
        CsvOutput.Write(output, ["seller", "token", "url"], rows);
    }
}

/// <param name="Budget">The new total.</param>
/// <param name="Arrivals">The new total.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record TopUpRequest(Money? Budget = null, int? Arrivals = null);

/// <summary>A key that reads one campaign. It cannot be shown again.</summary>
internal sealed record BuyerKey(string Key);
