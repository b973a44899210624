using System.Text.Json;

namespace Emptor.Campaigns.Kinds.Records;

/// <summary>A sale that would happen, and its price.</summary>
internal readonly record struct Quote(Purchase Purchase, Money Price);

/// <summary>
/// The life of one offer, the same under every protocol: the strategy posts, and receives a sale or a bare refusal.
/// </summary>
internal sealed class Offers(RecordCampaign campaign)
{
    /// <summary>Usually few offers are due, or none, so the pages in which they are read start small.</summary>
    private const int FirstPageSize = 4;
    private const int PageGrowth = 4;
    private const int MaxPageSize = 1_000;

    /// <summary>Draws an invite's menu, and reserves the most that it can pay. The caller saves the row.</summary>
    public OfferRow OpenOffer(int invite, string? seal = null, bool mayWait = true)
    {
        var cap = campaign.Admission.Admit(invite, mayWait);
        campaign.Pacer.CountArrival(campaign.EventTime, campaign.Totals);
        var tariff = campaign.Pacer.Post(campaign.Strategy);

        // The draw follows the journal's number too, since anyone with the secret can tell a number from its draw.
        int numberInJournal = campaign.Plan.JournalFollowsList ? invite : campaign.Totals.Balance.Offers + 1;
        var draw = campaign.Plan.Secret.For(numberInJournal);
        var main = Drawn(tariff.Main, draw.Main);
        var floor = Drawn(tariff.Floor, draw.Floor);

        var menu = campaign.Model.Menu(main, floor, cap);
        var offered = new Offered(numberInJournal, campaign.Totals.Model, menu.Cap, menu.Ceiling, main, floor)
        {
            Seal = seal,
            HeldPlace = campaign.Ledger.Phase == Phase.Paused ? true : null,
        };
        campaign.Append(offered);
        campaign.Pacer.CountOffer();

        var expires = campaign.Now + campaign.Settings.OfferTimeout;
        return new OfferRow(invite, OfferState.Open, offered.Model, expires) { Menu = offered };
    }

    /// <summary>Prices a record under an open offer, and changes nothing.</summary>
    /// <returns>Null if the price is below the cost.</returns>
    public Quote? Quote(OfferRow offer, Submission submission)
    {
        var offered = MenuOf(offer);
        if (submission.Cost > offered.Ceiling)
        {
            return null;
        }

        var menu = RebuildMenu(offered);
        if (menu.Sell(submission.Record, submission.Cost, Payment.Posted) is not { } purchase)
        {
            return null;
        }

        // Another machine may have set the ceiling, and its Math.Pow may differ in the last bit.
        return new Quote(purchase, Money.Min(purchase.Paid, offered.Ceiling));
    }

    /// <summary>Journals a sale, and stores the purchase with its record. The caller ends the offer.</summary>
    public PurchaseRow Buy(OfferRow offer, Quote quote, Submission submission, SealOpening? opening)
    {
        var (purchase, price) = quote;
        int wording = submission.WordingRead ?? campaign.Totals.Wording();
        var (purchased, refitIsDue) = campaign.Strategy.CountPurchase(purchase);
        byte[] record = SerializeRecord(submission, purchased, opening);
        var offered = MenuOf(offer);
        var sold = new Sold(
            offered.Invite,
            offered.Ceiling,
            Purchase: campaign.Totals.Purchases + 1,
            price,
            campaign.Settings.Terms.Fee.On(price),
            purchase.Cost,
            purchase.BuyProbability,
            RecordHash: Sha256.Hex(record),
            BasePayment.Of(campaign.Settings.Terms)
        )
        {
            Wording = wording == 1 ? null : wording,
        };

        campaign.Pacer.CountSale(offered.Ceiling, price);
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
        )
        {
            Wording = wording,
        };
        campaign.Db.AddPurchase(campaign.Id, row, record);

        if (refitIsDue || campaign.Pacer.MeasurementIsDue)
        {
            campaign.PricingModels.ScheduleRefit(row.Number);
        }

        return row;
    }

    /// <summary>Ends an offer without a sale, and frees its reservation. The caller saves the row.</summary>
    public OfferRow Refuse(OfferRow offer, OfferState reason)
    {
        var offered = MenuOf(offer);
        var ended = offer with { State = reason, Commitment = null, Nonce = null };
        if (campaign.Ledger.Lapses(reason))
        {
            campaign.Pacer.CountLapse(offered.Ceiling);
            campaign.Append(new Refused(offered.Invite, offered.Ceiling, reason));
            return ended;
        }

        campaign.Strategy.ReceiveRefusal(RebuildMenu(offered));
        campaign.Pacer.CountRefusal(offered.Ceiling);
        campaign.Append(new Refused(offered.Invite, offered.Ceiling, reason, BasePayment.Of(campaign.Settings.Terms)));
        return CountAnswer(ended);
    }

    /// <summary>Ends the open offers that expire by a given time.</summary>
    /// <returns>When the first of the remaining offers expires, or null if none remains.</returns>
    public DateTime? RefuseUntil(DateTime until, OfferState reason)
    {
        int pageSize = FirstPageSize;
        while (true)
        {
            var page = campaign.Db.OpenOffers(campaign.Id, pageSize);
            if (page.Count == 0)
            {
                return null;
            }

            foreach (var offer in page)
            {
                if (offer.Expires > until)
                {
                    return offer.Expires;
                }

                campaign.Db.SaveOffer(campaign.Id, Refuse(offer, reason));
            }

            pageSize = Math.Min(MaxPageSize, PageGrowth * pageSize);
        }
    }

    /// <summary>Counts an offer that has just ended as an answer, which earns its seller any base pay.</summary>
    public OfferRow CountAnswer(OfferRow offer)
    {
        campaign.Admission.NoteOfferEnded();
        return campaign.Settings.HasBasePay ? offer with { Answer = campaign.Ledger.Account.Balance.Answers() } : offer;
    }

    /// <summary>
    /// The record as it is stored. Its salt keeps anyone from guessing it from its hash in the journal.
    /// </summary>
    private static byte[] SerializeRecord(Submission submission, PurchasedRecord purchased, SealOpening? opening)
    {
        var stored = new StoredRecord(
            Keys.NewSalt(),
            submission.Cells,
            purchased.SurpriseFactor,
            purchased.Uncertainty,
            purchased.MaxPriceWeight,
            purchased.CostTier
        )
        {
            FailedAttention = submission.FailedAttention ? true : null,
            Seconds = submission.Seconds,
            Opening = opening,
        };
        return JsonSerializer.SerializeToUtf8Bytes(stored, CampaignJson.Options);
    }

    private static DrawnLevel Drawn(in Lottery lottery, double draw) =>
        lottery.Points is { } points
            ? new(draw, lottery.PointAt(draw).Price.ToDouble()) { Points = points }
            : new(draw, double.IsFinite(lottery.Level) ? lottery.Level : null);

    private static Offered MenuOf(OfferRow offer) =>
        offer.Menu ?? throw new InvalidOperationException("An open offer has no menu.");

    private Menu RebuildMenu(Offered offered)
    {
        var model = campaign.Plan.FindModel(campaign.Db, offered.Model)
            ?? throw new InvalidOperationException("An open offer has no model.");
        return model.Menu(offered.Main, offered.Floor, offered.Cap);
    }
}
