using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>All that a seller can do. The token says which campaign and which invite.</summary>
internal static class SellerRoutes
{
    private const string ReplayHeader = "Idempotent-Replayed";

    public static void MapSellers(this IEndpointRouteBuilder app)
    {
        var sellers = app.MapGroup("/v1").WithTags("Sellers").RequireAuthorization(Policies.Participant);

        sellers
            .MapGet("/invite/record", OwnRecord.Read)
            .WithName("getOwnRecord")
            .WithSummary("A copy of the record that was sold, with the consent text that was read")
            .WithDescription("Of the tokens that a shared link gave out, only the one that made the sale may ask.");
        sellers
            .MapDelete("/invite/record", OwnRecord.WithdrawAsync)
            .WithName("withdraw")
            .WithSummary("Erase the record that was sold, and keep the pay")
            .WithDescription("Of the tokens that a shared link gave out, only the one that made the sale may ask.");
        sellers
            .MapPost("/offer", OfferAsync)
            .WithName("offer")
            .WithSummary("Get the menu")
            .WithDescription(
                $"The first request draws it. Every later one gets the same, with the header {ReplayHeader}: true."
            );
        sellers
            .MapPost("/offer/accept", AcceptAsync)
            .WithName("accept")
            .WithSummary("Sell a record at the menu's price");
        sellers
            .MapPost("/offer/decline", DeclineAsync)
            .WithName("decline")
            .WithSummary("Say no")
            .WithDescription("Before an offer this is leaving, which earns no base pay.");
        sellers
            .MapPost("/bid", BidAsync)
            .WithName("bid")
            .WithSummary("Make a binding bid to a broker")
            .WithDescription("It sells if the record's price is at least the cost.");
    }

    private static async Task<MenuDocument> OfferAsync(
        OpenedRecordCampaign campaign,
        JsonBody<OfferRequest> body,
        HttpResponse response
    )
    {
        string? commitment = body.Read().Commitment;
        var (menu, isNew) = await campaign.Live.DoAsync(Offer, campaign.Caller.Invite);
        if (!isNew)
        {
            response.Headers[ReplayHeader] = "true";
        }

        return menu;

        (MenuDocument, bool) Offer(RecordCampaign rules)
        {
            var before = rules.Head;
            return (rules.Sales.Offer(campaign.Caller.Invite, commitment), rules.Head != before);
        }
    }

    private static async Task<Receipt> AcceptAsync(OpenedRecordCampaign campaign, JsonBody<AcceptRequest> body)
    {
        var settings = campaign.Settings;
        Sales.RequireProtocol(settings, broker: false);
        var request = body.Read();
        var submission = new Submission(settings, request.Record, request.Cost, request.Seconds)
        {
            WordingRead = request.Wording,
        };
        var price = Submission.ReadPrice(request.Price);
        var purchase = await campaign.Live.DoAsync(
            Sale(campaign.Caller, c => c.Sales.Accept(campaign.Caller.Invite, submission, price, request.Salt))
        );
        if (purchase is null)
        {
            throw new RefusalException(
                Refusal.NoSale,
                "The record's price is below the cost or the min price, so there is no sale. Nothing was kept."
            );
        }

        return Receipt.Of(purchase, settings);
    }

    private static async Task<Receipt> DeclineAsync(OpenedRecordCampaign campaign)
    {
        bool earnedBasePay = await campaign.Live.DoAsync(c => c.Sales.Decline(campaign.Caller.Invite));
        return earnedBasePay ? Receipt.Of(purchase: null, campaign.Settings) : Receipt.NoSale;
    }

    private static async Task<Receipt> BidAsync(OpenedRecordCampaign campaign, JsonBody<BidRequest> body)
    {
        var settings = campaign.Settings;
        Sales.RequireProtocol(settings, broker: true);
        var request = body.Read();
        var submission = new Submission(settings, request.Record, request.Cost, request.Seconds)
        {
            WordingRead = request.Wording,
        };
        var purchase = await campaign.Live.DoAsync(
            Sale(campaign.Caller, c => c.Sales.Bid(campaign.Caller.Invite, submission)),
            campaign.Caller.Invite
        );
        return Receipt.Of(purchase, settings);
    }

    /// <summary>A command that sells, and lets the token that made the sale reach its record later.</summary>
    private static Func<RecordCampaign, PurchaseRow?> Sale(Caller seller, Func<RecordCampaign, PurchaseRow?> sell) =>
        campaign =>
        {
            var before = campaign.Head;
            var purchase = sell(campaign);
            if (seller.HasSharedToken && purchase is not null && campaign.Head != before)
            {
                campaign.Db.TrustWithData(seller.Key);
            }

            return purchase;
        };
}
