using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <summary>The page at an invite's link. Opening it makes no offer, though it may take a place.</summary>
internal static class SellerPages
{
    public static void MapSellerPages(this IEndpointRouteBuilder app) =>
        app.MapInviteLinks().MapGet("/copy", DownloadCopy);

    /// <summary>The form promises the base pay, so it is shown only to a seller who holds a place.</summary>
    public static async Task TakePlaceAsync(OpenedRecordCampaign campaign)
    {
        bool needsPlace =
            campaign.Settings.HasBasePay && OfferOf(campaign) is null && !(PlaceOf(campaign) > campaign.Live.Now);
        if (needsPlace && campaign.ReadTotals().Phase == Phase.Open)
        {
            await campaign.Live.ChangeAsync(rules => rules.Places.Take(campaign.Caller.Invite));
        }
    }

    public static Page Show(OpenedRecordCampaign campaign, RecordSnapshot snapshot)
    {
        // The place is read first. If it turns into an offer meanwhile, the invite then shows that.
        var heldUntil = snapshot.HeldPlaces > 0 ? PlaceOf(campaign) : null;
        var invite = SellerInvite.Of(campaign, snapshot);
        var wording = campaign.Live.WordingOf(snapshot.Totals.Wording());
        var visit = ParticipantVisit.Of(campaign, invite);
        var ending = invite.State switch
        {
            OfferState.Open => null,
            OfferState.Invited => heldUntil is null ? WhyNoForm(campaign, snapshot) : null,
            _ => EndingOf(campaign, invite),
        };
        return ending is null
            ? Page.Of<SellPage>(campaign.Settings, wording, visit, invite, new OwnPlace(heldUntil))
            : Page.Of<EndingPage>(campaign.Settings, wording, visit, invite, SaleOf(campaign), ending.Value);
    }

    private static DateTime? PlaceOf(OpenedRecordCampaign campaign) =>
        campaign.Store.Read(db => db.FindPlace(campaign.Id, campaign.Caller.Invite));

    private static OfferRow? OfferOf(OpenedRecordCampaign campaign) =>
        campaign.Store.Read(db => db.FindOffer(campaign.Id, campaign.Caller.Invite));

    private static OwnSale SaleOf(OpenedRecordCampaign campaign)
    {
        var purchase = OwnRecord.FindPurchase(campaign);
        return new OwnSale(
            purchase is null ? null : campaign.Live.WordingOf(purchase.Wording),
            purchase is null || campaign.Caller.HasSharedToken ? null : OwnRecord.Of(campaign, purchase)
        );
    }

    private static Download DownloadCopy(OpenedRecordCampaign campaign) =>
        Download.Text("my-answers.csv", Download.Csv, OwnRecord.Read(campaign).WriteCsv);

    /// <summary>For a seller who has neither an offer nor a place. Null if they need no place.</summary>
    private static Ending? WhyNoForm(OpenedRecordCampaign campaign, RecordSnapshot snapshot) =>
        Admission.WhyNoOffers(snapshot.Totals.Phase, campaign.PacerAt(snapshot)) switch
        {
            Refusal.CampaignClosed => Ending.Closed,
            Refusal.CampaignPaused => Ending.Paused,
            Refusal.CampaignFull => Ending.Full,
            Refusal.BudgetSpent => Ending.BudgetSpent,
            _ => campaign.Settings.HasBasePay ? Ending.Taken : null,
        };

    private static Ending EndingOf(OpenedRecordCampaign campaign, SellerInvite invite) =>
        invite switch
        {
            { PurchaseState: PurchaseState.Held } => Ending.Sold,
            { PurchaseState: PurchaseState.Erased } => Ending.Erased,
            { PurchaseState: PurchaseState.Voided } => Ending.Voided,
            { State: OfferState.Declined } => OfferOf(campaign) is { GotRecord: true }
                ? Ending.Unsold
                : Ending.Declined,
            { State: OfferState.Expired } => Ending.Expired,
            _ => Ending.Closed,
        };
}
