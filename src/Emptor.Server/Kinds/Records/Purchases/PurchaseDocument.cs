using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>A purchase.</summary>
/// <param name="Id">Its number, from 1.</param>
/// <param name="At">When it was made.</param>
/// <param name="State">Whether its record is still held.</param>
/// <param name="Price">What the seller gets, besides any base pay.</param>
/// <param name="Fee">What that adds to the platform's fee.</param>
/// <param name="Cost">The seller's cost, rounded up to the price step.</param>
/// <param name="BuyProbability">The chance over the draws that its own offer would end in this sale.</param>
/// <param name="Weight">
/// One over that chance. To estimate from, use the records' export, whose weights also allow for other offers' caps.
/// </param>
/// <param name="Seller">The operator's reference. A buyer does not get it.</param>
/// <param name="Record">From column name to value, unless it was erased.</param>
/// <param name="Payout">The batch that it is in, if any. A buyer does not get it.</param>
/// <param name="LeftOut">True if its record is left out of the model.</param>
/// <param name="Wording">The number of the wording, and so of the consent text, that its seller read.</param>
/// <param name="Withdrawn">True if its seller erased the record.</param>
internal sealed record PurchaseDocument(
    int Id,
    DateTime At,
    PurchaseState State,
    Money Price,
    Money Fee,
    Money Cost,
    double BuyProbability,
    double Weight,
    string? Seller = null,
    Dictionary<string, string?>? Record = null,
    int? Payout = null,
    bool? LeftOut = null,
    int Wording = 1,
    bool? Withdrawn = null
)
{
    /// <summary>Describes purchases to the campaign's caller.</summary>
    public static Func<PurchaseRow, PurchaseDocument> For(OpenedRecordCampaign campaign)
    {
        var payouts = campaign.CallerIsOperator ? campaign.Store.Read(db => db.Payouts(campaign.Id)) : [];
        return row => Describe(row, campaign, payouts);
    }

    private static PurchaseDocument Describe(PurchaseRow row, OpenedRecordCampaign campaign, List<PayoutRow> payouts)
    {
        var columns = campaign.Settings.Schema.Encoder.Columns;
        var payout = payouts.Find(payout => row.Number <= payout.LastPurchase);
        return new PurchaseDocument(
            Id: row.Number,
            At: row.At,
            State: row.State,
            Price: row.Price,
            Fee: row.Fee,
            Cost: row.Cost,
            BuyProbability: row.BuyProbability,
            Weight: 1 / row.BuyProbability,
            Seller: campaign.CallerIsOperator ? row.Seller : null,
            Record: row.Record is { } record ? columns.Zip(record.Cells).ToDictionary() : null,
            Payout: row.State == PurchaseState.Voided ? null : payout?.Number,
            LeftOut: row.IsLeftOut ? true : null,
            Wording: row.Wording,
            Withdrawn: row.IsWithdrawn ? true : null
        );
    }
}

/// <param name="Purchases">This page.</param>
/// <param name="NextCursor">The cursor of the next page. The last page has none.</param>
/// <param name="Cursor">The same, but the last page has it too, to ask later for what has been bought since.</param>
internal sealed record PurchasePage(PurchaseDocument[] Purchases, string? NextCursor = null, string? Cursor = null);
