using System.Text.Json;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;

namespace Emptor.Campaigns.Rules;

/// <summary>A sale that would happen, and its price.</summary>
internal readonly record struct Quote(Purchase Purchase, Money Price);

/// <summary>
/// The life of one offer, the same under every protocol: the strategy posts, and receives a sale or a bare refusal.
/// </summary>
internal static class Offering
{
    /// <summary>Draws an invite's menu, and reserves the most that it can pay. The caller saves the row.</summary>
    public static OfferRow OpenOffer(this Campaign campaign, int invite)
    {
        campaign.RefuseUnlessOffering();

        // A strategy divides by the money left, which a high fee can round down to nothing.
        var account = campaign.Ledger.Account;
        var outlook = account.Outlook;
        var moneyLeft = Money.Max(outlook.MoneyLeft, Money.FromMicros(1));
        var tariff = campaign.Strategy.Post(outlook with { MoneyLeft = moneyLeft });

        // The draw follows the journal's number too, since anyone with the secret can tell a number from its draw.
        int numberInJournal = campaign.Plan.JournalFollowsList ? invite : account.Balance.Offers + 1;
        var draw = campaign.Plan.Secret.For(numberInJournal);
        var main = Drawn(tariff.Main, draw.Main);
        var floor = Drawn(tariff.Floor, draw.Floor);
        var menu = campaign.Model.Menu(main, floor, account.Cap);
        var offered = new Offered(numberInJournal, campaign.Totals.Model, menu.Cap, menu.Ceiling, main, floor);
        campaign.Append(offered);

        var expires = campaign.Now + campaign.Settings.OfferTimeout;
        return new OfferRow(invite, OfferState.Open, offered.Model, expires) { Menu = offered };
    }

    /// <summary>Prices a record under an open offer, and changes nothing.</summary>
    /// <returns>Null if the price is below the cost.</returns>
    public static Quote? Quote(this Campaign campaign, OfferRow offer, Submission submission)
    {
        var offered = MenuOf(offer);
        if (submission.Cost > offered.Ceiling)
        {
            return null;
        }

        var menu = campaign.RebuildMenu(offered);
        if (menu.Sell(submission.Record, submission.Cost, Payment.Posted) is not { } purchase)
        {
            return null;
        }

        // Another machine may have set the ceiling, and its Math.Pow may differ in the last bit.
        return new Quote(purchase, Money.Min(purchase.Paid, offered.Ceiling));
    }

    /// <summary>Journals a sale, and stores the purchase with its record. The caller ends the offer.</summary>
    public static PurchaseRow Buy(this Campaign campaign, OfferRow offer, Quote quote, string?[] cells)
    {
        var (purchase, price) = quote;
        var (purchased, refitIsDue) = campaign.Strategy.CountPurchase(purchase);
        byte[] record = SerializeRecord(cells, purchased);
        var offered = MenuOf(offer);
        var sold = new Sold(
            offered.Invite,
            offered.Ceiling,
            Purchase: campaign.Totals.Purchases + 1,
            price,
            campaign.Settings.Terms.Fee.On(price),
            purchase.Cost,
            purchase.BuyProbability,
            RecordHash: Sha256.Hex(record)
        );
        var entry = campaign.Append(sold);

        var row = new PurchaseRow(
            sold.Purchase,
            offer.Invite,
            Answer: campaign.Ledger.Account.Balance.Answers(),
            campaign.EventTime,
            price,
            sold.Fee,
            sold.Cost,
            sold.BuyProbability,
            entry,
            PurchaseState.Held
        );
        campaign.Db.AddPurchase(campaign.Id, row, record);

        if (refitIsDue)
        {
            campaign.ScheduleRefit(row.Number);
        }

        return row;
    }

    /// <summary>Ends an offer without a sale, and frees its reservation. The caller saves the row.</summary>
    public static OfferRow Refuse(this Campaign campaign, OfferRow offer, OfferState reason)
    {
        var offered = MenuOf(offer);
        campaign.Strategy.ReceiveRefusal(campaign.RebuildMenu(offered));
        campaign.Append(new Refused(offered.Invite, offered.Ceiling, reason));
        return offer with { State = reason, Commitment = null };
    }

    private static void RefuseUnlessOffering(this Campaign campaign)
    {
        campaign.RefuseIfClosed();
        if (campaign.Ledger.Phase == Phase.Paused)
        {
            throw new RefusalException(
                Refusal.CampaignPaused,
                "The campaign is paused. The invite stays valid, so try again later."
            );
        }

        var account = campaign.Ledger.Account;
        if (!account.HasArrivalsLeft)
        {
            throw new RefusalException(
                Refusal.CampaignFull,
                "The campaign has made all the offers that it planned. Its operator can add more arrivals."
            );
        }

        if (account.IsSpent)
        {
            throw new RefusalException(
                Refusal.BudgetSpent,
                "The campaign has spent its budget. The invite stays valid, in case its operator adds more."
            );
        }

        if (account.IsCrowded && (campaign.Settings.WaitsWhenCrowded || account.Cap == Money.Zero))
        {
            throw new RefusalException(
                Refusal.CampaignCrowded,
                "Other sellers' open offers hold the last of the money. The invite stays valid, so try again shortly."
            );
        }
    }

    /// <summary>
    /// The record as it is stored. Its salt keeps anyone from guessing it from its hash in the journal.
    /// </summary>
    private static byte[] SerializeRecord(string?[] cells, PurchasedRecord purchased)
    {
        var stored = new StoredRecord(
            Keys.NewSalt(),
            cells,
            purchased.SurpriseFactor,
            purchased.Uncertainty,
            purchased.MaxPriceWeight,
            purchased.CostTier
        );
        return JsonSerializer.SerializeToUtf8Bytes(stored, CampaignJson.Options);
    }

    private static DrawnLevel Drawn(in Lottery lottery, double draw) =>
        new(draw, double.IsFinite(lottery.Level) ? lottery.Level : null);

    private static Offered MenuOf(OfferRow offer) =>
        offer.Menu ?? throw new InvalidOperationException("An open offer has no menu.");

    private static Menu RebuildMenu(this Campaign campaign, Offered offered)
    {
        var model = campaign.Plan.FindModel(campaign.Db, offered.Model)
            ?? throw new InvalidOperationException("An open offer has no model.");
        return model.Menu(offered.Main, offered.Floor, offered.Cap);
    }
}
