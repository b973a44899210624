using System.Globalization;
using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>What was bought, and taking it back.</summary>
internal static class PurchaseRoutes
{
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
            .MapPost("/erase", (OpenedRecordCampaign campaign, int purchase) =>
                EraseAsync(campaign, purchase, voids: false)
            )
            .WithName("erase")
            .WithSummary("Remove a record from the store and the model")
            .WithDescription("Its payment stands.");
        operating
            .MapPost("/void", (OpenedRecordCampaign campaign, int purchase) =>
                EraseAsync(campaign, purchase, voids: true)
            )
            .WithName("void")
            .WithSummary("Erase a record, and return its money to the budget")
            .WithDescription("Only before its payout.");
    }

    /// <summary>The purchase from a seller, if there is one.</summary>
    public static PurchaseRow? PurchaseFrom(this OpenedRecordCampaign campaign, string seller)
    {
        if (!campaign.CallerIsOperator)
        {
            throw new RefusalException(Refusal.Forbidden, "Only the operator may look for a seller.");
        }

        if (!ParticipantReference.IsValid(seller))
        {
            return null;
        }

        return campaign.Store.Read(db => db.FindPurchaseFrom(campaign.Id, ParticipantReference.Identity(seller)));
    }

    private static PurchasePage List(
        OpenedRecordCampaign campaign,
        string? cursor,
        int limit = PageQuery.UsualLimit,
        string? seller = null
    )
    {
        var describe = PurchaseDocument.For(campaign);
        if (seller is not null)
        {
            var found = campaign.PurchaseFrom(seller);
            return new PurchasePage(found is null ? [] : [describe(found)]);
        }

        int lastPurchase = campaign.ReadTotals().Purchases;
        int after = PageQuery.ParseCursor(cursor, lastPurchase);
        PageQuery.CheckLimit(limit);
        int through = Math.Min(lastPurchase, after + limit);
        var purchases = campaign.Store.EachPurchase(campaign.Id, after, through);
        string next = through.ToString(CultureInfo.InvariantCulture);
        return new PurchasePage([.. purchases.Select(describe)], through < lastPurchase ? next : null, next);
    }

    private static async Task<PurchaseDocument> EraseAsync(OpenedRecordCampaign campaign, int purchase, bool voids)
    {
        var erased = await campaign.Live.EraseAsync(purchase, voids);
        return PurchaseDocument.For(campaign)(erased);
    }
}
