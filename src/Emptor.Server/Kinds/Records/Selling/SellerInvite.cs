using Emptor.Campaigns.Kinds.Records;
using Emptor.Server.Connectors.Prolific;

namespace Emptor.Server.Kinds.Records;

/// <summary>An invite as its seller sees it.</summary>
internal sealed record SellerInvite(PublicCampaign Campaign, OfferState State) : InviteDocument(Campaign, State)
{
    /// <summary>When an open offer ends.</summary>
    public DateTime? ExpiresAt { get; init; }

    /// <summary>The receipt of a sale.</summary>
    public Receipt? Receipt { get; init; }

    /// <summary>Whether a sold record is still held.</summary>
    public PurchaseState? PurchaseState { get; init; }

    /// <summary>What the seller is owed for having answered, whether they sold or not.</summary>
    public Money? BasePay { get; init; }

    /// <summary>Before the offer: what sellers can expect for a record.</summary>
    public ExpectedPay? ExpectedPay { get; init; }

    public static SellerInvite Of(OpenedRecordCampaign campaign, RecordSnapshot snapshot)
    {
        var live = campaign.Live;
        var offer = campaign.Store.Read(db => db.FindOffer(campaign.Id, campaign.Caller.Invite));
        var purchase = offer?.Purchase is { } number
            ? campaign.Store.Read(db => db.FindPurchase(campaign.Id, number))
            : null;
        bool mayHavePayments = offer is not null || snapshot.Totals.Extras > 0;
        return new SellerInvite(Describe(campaign, snapshot.Totals), offer?.State ?? OfferState.Invited)
        {
            ExpiresAt = offer?.State == OfferState.Open ? offer.Expires : null,
            Receipt = purchase is null ? null : Receipt.Of(purchase, campaign.Settings),
            PurchaseState = purchase?.State,
            BasePay = offer?.Answer is null ? null : campaign.Settings.Terms.BasePay,
            ExpectedPay = offer is null ? ExpectedPay.Of(campaign.Store, live.Plan, snapshot, live.Now) : null,
            Payments = mayHavePayments ? new PaymentTracker(campaign).OfCaller() : null,
            IsPreview = live.Plan.PreviewOf is null ? null : true,
        };
    }

    private static PublicCampaign Describe(OpenedRecordCampaign campaign, Totals totals)
    {
        var settings = campaign.Settings;
        var wording = campaign.Live.WordingOf(totals.Wording());
        var study = campaign.Store.Read(db => db.FindStudy(campaign.Id));
        return PublicCampaign.Of(settings, wording, totals.Phase) with
        {
            Protocol = settings.Protocol,
            MinPrice = settings.File.MinPrice,
            BasePay = settings.File.BasePay,
            Attention = settings.Attention is [] ? null : [.. settings.Attention.Select(Ask)],
            CompletionUrl = study?.Id is null ? wording.CompletionUrl : ProlificApi.CompletionUrl(study.CompletionCode),
        };

        AttentionQuestion Ask(AttentionEntry entry, int index) =>
            new(AttentionEntry.FieldOf(index), wording.Attention[index], entry.Choices);
    }
}
