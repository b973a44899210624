using System.Security.Cryptography;
using System.Text.Json;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Offers;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;

namespace Emptor.Campaigns.Rules;

/// <summary>A sale that would happen, and its price.</summary>
internal readonly record struct Quote(Purchase Purchase, Money Price);

/// <summary>The life of one offer, the same under every protocol: the strategy posts, and receives a sale or a bare refusal.</summary>
internal static class Offering
{
    /// <summary>The most offers that are read at once.</summary>
    private const int ExpiriesAtOnce = 1_000;

    /// <summary>Draws an invite's menu, and reserves the most that it can pay.</summary>
    public static OfferRow OpenOffer(this Campaign campaign, int invite)
    {
        var account = campaign.Ledger.Account;
        campaign.RefuseIfClosed();
        if (WhyNoOffer(campaign) is { } refusal)
        {
            throw refusal;
        }

        // Sellers who ask for nothing can still sell once the money is gone, and a strategy divides by what is left.
        var outlook = account.Outlook;
        var tariff = campaign.Strategy.Post(
            outlook with
            {
                MoneyLeft = Money.Max(outlook.MoneyLeft, Money.FromMicros(1)),
            }
        );
        var draw = campaign.Plan.Secret.For(invite);
        var (main, floor) = (Drawn(tariff.Main, draw.Main), Drawn(tariff.Floor, draw.Floor));
        var menu = campaign.Model.Menu(main, floor, account.Cap);
        var offered = new Offered(invite, campaign.Totals.Model, menu.Cap, menu.Ceiling, main, floor);
        campaign.Append(offered);
        return new OfferRow(invite, OfferState.Open, offered.Model, campaign.Now + campaign.Settings.OfferTimeout)
        {
            Menu = offered,
        };
    }

    /// <summary>Prices a record under an open offer. It changes nothing, and gives null if the price is below the cost.</summary>
    public static Quote? Quote(this Campaign campaign, OfferRow offer, Submission submission)
    {
        var offered = MenuOf(offer);

        // Another machine may have set the ceiling, and its powers may differ in the last bit.
        return
            submission.Cost <= offered.Ceiling
            && campaign.Rebuild(offered).Sell(submission.Record, submission.Cost, Payment.Posted) is { } purchase
            ? new Quote(purchase, Money.Min(purchase.Paid, offered.Ceiling))
            : null;
    }

    public static PurchaseRow Buy(this Campaign campaign, OfferRow offer, Quote quote, string?[] cells)
    {
        var (purchase, price) = quote;
        var (purchased, refitIsDue) = campaign.Strategy.CountPurchase(purchase);
        byte[] record = JsonSerializer.SerializeToUtf8Bytes(
            new StoredRecord(
                RandomNumberGenerator.GetHexString(32, lowercase: true),
                cells,
                purchased.SurpriseFactor,
                purchased.Uncertainty,
                purchased.MaxPriceWeight,
                purchased.CostTier
            ),
            CampaignJson.Options
        );
        var sold = new Sold(
            offer.Invite,
            MenuOf(offer).Ceiling,
            campaign.Totals.Purchases + 1,
            price,
            campaign.Settings.Terms.Fee.On(price),
            purchase.Cost,
            purchase.BuyProbability,
            Sha256.Hex(record)
        );
        var entry = campaign.Append(sold);
        var balance = campaign.Ledger.Account.Balance;
        var row = new PurchaseRow(
            sold.Purchase,
            offer.Invite,
            balance.Offers - balance.OpenOffers,
            campaign.Now,
            price,
            sold.Fee,
            sold.Cost,
            sold.BuyProbability,
            entry,
            PurchaseState.Held
        );
        campaign.Db.AddPurchase(campaign.Id, row, record);
        campaign.PendingWork = refitIsDue
            ? campaign.PendingWork with
            {
                LearnThrough = row.Number,
            }
            : campaign.PendingWork;
        return row;
    }

    /// <summary>Ends an offer without a sale, and frees its reservation. The caller saves the row.</summary>
    public static OfferRow Refuse(this Campaign campaign, OfferRow offer, OfferState reason)
    {
        campaign.Strategy.ReceiveRefusal(campaign.Rebuild(MenuOf(offer)));
        campaign.Append(new Refused(offer.Invite, MenuOf(offer).Ceiling, reason));
        return offer with { State = reason };
    }

    public static void ExpectExpiry(this Campaign campaign, DateTime time) =>
        campaign.PendingWork =
            campaign.PendingWork.ExpireAt <= time
                ? campaign.PendingWork
                : campaign.PendingWork with
                {
                    ExpireAt = time,
                };

    /// <summary>Ends every offer whose time is up. It runs before any command, so none meets an offer that is overdue.</summary>
    public static void ExpireOffers(this Campaign campaign)
    {
        if (campaign.PendingWork.ExpireAt <= campaign.Now)
        {
            campaign.EndOffers(campaign.Now, OfferState.Expired);
        }
    }

    /// <summary>Ends the open offers that expire by a given time.</summary>
    public static void EndOffers(this Campaign campaign, DateTime until, OfferState reason)
    {
        List<OfferRow> open;

        // Usually none or few are due, so the pages start small.
        int page = 1;
        do
        {
            open = campaign.Db.OpenOffers(campaign.Id, page = Math.Min(ExpiriesAtOnce, 4 * page));
            foreach (var offer in open.Where(offer => offer.Expires <= until))
            {
                campaign.Db.SaveOffer(campaign.Id, campaign.Refuse(offer, reason));
            }
        } while (open.Count > 0 && open[^1].Expires <= until);

        campaign.PendingWork = campaign.PendingWork with
        {
            ExpireAt = open.Find(offer => offer.Expires > until)?.Expires,
        };
        campaign.DropStaleModels();
    }

    private static RefusalException? WhyNoOffer(Campaign campaign) =>
        campaign.Ledger switch
        {
            { Phase: Phase.Paused } => new(
                Refusal.CampaignPaused,
                "The campaign is paused. The invite stays valid, so try again later."
            ),
            { Account.HasArrivalsLeft: false } => new(
                Refusal.CampaignFull,
                "The campaign has made all the offers that it planned. Its operator can add more arrivals."
            ),
            { Account.IsCrowded: true } when campaign.Settings.WaitsWhenCrowded => new(
                Refusal.CampaignCrowded,
                "Other sellers' open offers hold the last of the money. The invite stays valid, so try again shortly."
            ),
            _ => null,
        };

    private static DrawnLevel Drawn(in Lottery lottery, double draw) =>
        new(draw, double.IsFinite(lottery.Level) ? lottery.Level : null);

    private static Offered MenuOf(OfferRow offer) =>
        offer.Menu ?? throw new InvalidOperationException("An open offer has no menu.");

    private static Menu Rebuild(this Campaign campaign, Offered offered) =>
        (
            campaign.Plan.FindModel(campaign.Db, offered.Model)
            ?? throw new InvalidOperationException("An open offer has no model.")
        ).Menu(offered.Main, offered.Floor, offered.Cap);
}
