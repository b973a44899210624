using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>The page at an invite's link. Opening it makes no offer.</summary>
internal static class SellerPages
{
    public static void MapSellerPages(this IEndpointRouteBuilder app) =>
        app.MapInviteLinks().MapGet("/copy", DownloadCopy);

    public static Page Show(OpenedRecordCampaign campaign, RecordSnapshot snapshot)
    {
        var invite = SellerInvite.Of(campaign, snapshot);
        var wording = campaign.Live.WordingOf(snapshot.Totals.Wording());
        var visit = ParticipantVisit.Of(campaign, invite);
        var whyNoOffers = Admission.WhyNoOffers(snapshot.Totals.Phase, campaign.PacerAt(snapshot));
        return EndingOf(invite, whyNoOffers) is { } ending
            ? Page.Of<EndingPage>(campaign.Settings, wording, visit, invite, SaleOf(campaign), ending)
            : Page.Of<SellPage>(campaign.Settings, wording, visit, invite);
    }

    private static OwnSale SaleOf(OpenedRecordCampaign campaign)
    {
        var purchase = OwnRecord.FindPurchase(campaign);
        return new OwnSale(
            purchase is null ? null : campaign.Live.WordingOf(purchase.Wording).Consent,
            purchase is null || campaign.Caller.HasSharedToken ? null : OwnRecord.Of(campaign, purchase)
        );
    }

    private static Download DownloadCopy(OpenedRecordCampaign campaign) =>
        Download.Text("my-answers.csv", Download.Csv, OwnRecord.Read(campaign).WriteCsv);

    /// <summary>Null while the seller can still sell.</summary>
    private static Ending? EndingOf(SellerInvite invite, Refusal? whyNoOffers) =>
        invite switch
        {
            { State: OfferState.Open } => null,
            { PurchaseState: PurchaseState.Held } => Ending.Sold,
            { PurchaseState: PurchaseState.Erased } => Ending.Erased,
            { PurchaseState: PurchaseState.Voided } => Ending.Voided,
            { State: OfferState.Declined } => Ending.Declined,
            { State: OfferState.Expired } => Ending.Expired,
            _ when whyNoOffers == Refusal.CampaignClosed => Ending.Closed,
            _ when whyNoOffers == Refusal.CampaignPaused => Ending.Paused,
            _ when whyNoOffers == Refusal.CampaignFull => Ending.Full,
            _ when whyNoOffers == Refusal.BudgetSpent => Ending.BudgetSpent,
            _ => null,
        };
}
