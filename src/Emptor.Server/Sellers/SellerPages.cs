using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Storage;
using Emptor.Server.Access;
using Emptor.Server.Exports;
using Emptor.Server.Pages;

namespace Emptor.Server.Sellers;

/// <summary>The page at an invite's link. Opening it makes no offer.</summary>
internal static class SellerPages
{
    public static void MapSellerPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages($"/sell/{{{KeyHandler.TokenParameter}}}").RequireAuthorization(Policies.Seller);
        pages.MapGet("", ShowAsync);
        pages.MapGet("/copy", DownloadCopy).WithMetadata(CampaignKind.Records);
    }

    private static async Task<Page> ShowAsync(OpenedCampaign campaign)
    {
        await campaign.Live.NoteOpenedAsync(campaign.Caller.Invite);
        var snapshot = await campaign.Live.ReadAsync();
        var invite = InviteDocument.Of(campaign, snapshot);
        var wording = campaign.Live.WordingOf(snapshot.Totals.Wording());
        var visit = Visit(campaign, invite);
        if (campaign.Settings.BuysLabels)
        {
            return Page.Of<LabelPage>(campaign.Settings, wording, visit);
        }

        var pacer = campaign.Live.Plan.PacerOf(snapshot, campaign.Live.Now);
        return EndingOf(invite, Admitting.WhyNoOffers(snapshot.Totals.Phase, pacer)) is { } ending
            ? Page.Of<EndingPage>(campaign.Settings, wording, visit, ending)
            : Page.Of<SellPage>(campaign.Settings, wording, visit);
    }

    private static SellerVisit Visit(OpenedCampaign campaign, InviteDocument invite)
    {
        var purchase = invite.Receipt is null ? null : OwnRecord.FindPurchase(campaign);

        return new SellerVisit($"{campaign.Id}-{campaign.Caller.Invite}", invite)
        {
            CompletionUrl = invite.Campaign.CompletionUrl,
            PreviewOf = campaign.Live.Plan.PreviewOf,
            AgreedConsent = purchase is null ? null : campaign.Live.WordingOf(purchase.Wording).Consent,
            Sold = purchase is null || campaign.Caller.HasSharedToken ? null : OwnRecord.Of(campaign, purchase),
        };
    }

    private static Download DownloadCopy(OpenedCampaign campaign) =>
        Download.Text("my-answers.csv", Download.Csv, OwnRecord.Read(campaign).WriteCsv);

    /// <summary>Null while the seller can still sell.</summary>
    private static Ending? EndingOf(InviteDocument invite, Refusal? whyNoOffers) =>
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
