using System.Globalization;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;
using Emptor.Server.Access;

namespace Emptor.Server.Operating;

/// <summary>What was bought, and taking it back.</summary>
internal static class PurchaseRoutes
{
    private const int UsualPage = 100;

    public static void MapPurchases(this IEndpointRouteBuilder app)
    {
        app.MapGet("/v1/campaigns/{id}/purchases", List)
            .WithTags("Purchases")
            .RequireAuthorization(Policies.Reader)
            .WithName("listPurchases")
            .WithSummary("List the purchases, the oldest first")
            .WithDescription(
                "A page holds up to 1,000. The operator alone sees sellers, and may ask for the purchase from one."
            );

        var operating = app.MapGroup("/v1/campaigns/{id}/purchases/{purchase:int}")
            .WithTags("Purchases")
            .RequireAuthorization(Policies.Operator);
        operating
            .MapPost("/erase", (OpenedCampaign campaign, int purchase) => EraseAsync(campaign, purchase, voids: false))
            .WithName("erase")
            .WithSummary("Remove a record from the store and the model")
            .WithDescription("Its payment stands.");
        operating
            .MapPost("/void", (OpenedCampaign campaign, int purchase) => EraseAsync(campaign, purchase, voids: true))
            .WithName("void")
            .WithSummary("Erase a record, and return its money to the budget")
            .WithDescription("Only before its payout.");
    }

    /// <summary>The purchase from a seller, if there is one.</summary>
    public static PurchaseRow? PurchaseFrom(this OpenedCampaign campaign, string seller) =>
        !campaign.IsOperators
            ? throw new RefusalException(Refusal.Forbidden, "Only the operator may look for a seller.")
        : SellerReference.IsValid(seller)
            ? campaign.Store.Read(db => db.FindPurchaseFrom(campaign.Id, SellerReference.Identity(seller)))
        : null;

    private static PurchasePage List(
        OpenedCampaign campaign,
        string? cursor,
        int limit = UsualPage,
        string? seller = null
    )
    {
        var describe = PurchaseDocument.For(campaign);
        if (seller is not null)
        {
            return new PurchasePage(campaign.PurchaseFrom(seller) is { } found ? [describe(found)] : []);
        }

        int after = 0,
            last = campaign.Store.Read(db => db.Snapshot(campaign.Id)).Totals.Purchases;
        if (
            !string.IsNullOrEmpty(cursor)
            && !(int.TryParse(cursor, NumberStyles.None, CultureInfo.InvariantCulture, out after) && after <= last)
        )
        {
            throw new InputException("'cursor' must be the 'nextCursor' of the page before.", nameof(cursor));
        }

        int through = limit is >= 1 and <= CampaignLimits.PageSize
            ? Math.Min(last, after + limit)
            : throw new InputException(
                $"'limit' must be from 1 to {Wording.Count(CampaignLimits.PageSize)}.",
                nameof(limit)
            );
        return new PurchasePage(
            [.. campaign.Store.EachPurchase(campaign.Id, after, through).Select(describe)],
            through < last ? through.ToString(CultureInfo.InvariantCulture) : null
        );
    }

    private static async Task<PurchaseDocument> EraseAsync(OpenedCampaign campaign, int purchase, bool voids)
    {
        var erased = await campaign.Live.EraseAsync(purchase, voids);
        return PurchaseDocument.For(campaign)(erased);
    }
}

/// <summary>A purchase.</summary>
/// <param name="Id">Its number, from 1.</param>
/// <param name="At">When it was made.</param>
/// <param name="State">Whether its record is still held.</param>
/// <param name="Price">What the seller gets.</param>
/// <param name="Fee">The platform's fee on that.</param>
/// <param name="Cost">The seller's cost, rounded up to the price step.</param>
/// <param name="BuyProbability">The chance over the draws that this sale would happen.</param>
/// <param name="Weight">One over that chance.</param>
/// <param name="Seller">The operator's reference. A buyer does not get it.</param>
/// <param name="Record">From column name to value, unless it was erased.</param>
/// <param name="Payout">The batch that it is in, if any. A buyer does not get it.</param>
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
    int? Payout = null
)
{
    /// <summary>Describes purchases to the campaign's caller.</summary>
    public static Func<PurchaseRow, PurchaseDocument> For(OpenedCampaign campaign)
    {
        var payouts = campaign.IsOperators ? campaign.Store.Read(db => db.Payouts(campaign.Id)) : [];
        return row =>
            new(
                row.Number,
                row.At,
                row.State,
                row.Price,
                row.Fee,
                row.Cost,
                row.BuyProbability,
                1 / row.BuyProbability,
                campaign.IsOperators ? row.Seller : null,
                row.Record is { } record
                    ? campaign.Live.Settings.Schema.Encoder.Columns.Zip(record.Cells).ToDictionary()
                    : null,
                row.State == PurchaseState.Voided
                    ? null
                    : payouts.Find(payout => row.Number <= payout.LastPurchase)?.Number
            );
    }
}

/// <param name="Purchases">This page.</param>
/// <param name="NextCursor">The cursor of the next page. The last page has none.</param>
internal sealed record PurchasePage(PurchaseDocument[] Purchases, string? NextCursor = null);
