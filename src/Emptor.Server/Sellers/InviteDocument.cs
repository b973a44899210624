using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Rules;
using Emptor.Campaigns.Running;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Server.Access;
using Emptor.Server.Payouts;
using Emptor.Server.Prolific;

namespace Emptor.Server.Sellers;

/// <summary>An attention question as a seller gets it, without its answer.</summary>
/// <param name="Field">The name under which the record gives the answer.</param>
/// <param name="Question">Its words.</param>
/// <param name="Choices">The answers to choose from.</param>
internal sealed record AttentionQuestion(string Field, string Question, string[] Choices)
{
    public static AttentionQuestion Of(AttentionEntry entry, int index) =>
        new(AttentionEntry.FieldOf(index), entry.Question, entry.Choices);
}

/// <summary>What a seller may know of a campaign.</summary>
internal sealed record PublicCampaign(
    string Name,
    string Buyer,
    string Purpose,
    string Consent,
    Phase State,
    Protocol Protocol,
    string Currency,
    Money MaxPrice,
    Money PriceStep,
    LabelEntry Label,
    FeatureEntry[] Features,
    Dictionary<string, string> Questions,
    string? CompletionUrl = null,
    Money? MinPrice = null,
    Money? BasePay = null,
    AttentionQuestion[]? Attention = null,
    int? Wording = null,
    string? Contact = null,
    string? Locale = null,
    Dictionary<string, FormEntry>? Form = null,
    bool? BuysLabels = null
)
{
    public static PublicCampaign Of(CampaignSettings settings, CampaignWording wording, Phase state)
    {
        var file = wording.ApplyTo(settings.File);
        var questions = settings.Schema.Encoder.Columns.ToDictionary(column => column, wording.Question);
        return new PublicCampaign(
            file.Name,
            file.Buyer,
            file.Purpose,
            file.Consent,
            state,
            settings.Protocol,
            settings.Currency.Code,
            settings.Terms.MaxPrice,
            settings.Terms.PriceStep,
            file.Label,
            file.Features,
            questions,
            file.CompletionUrl,
            file.MinPrice,
            file.BasePay,
            file.Attention is [_, ..] attention ? [.. attention.Select(AttentionQuestion.Of)] : null,
            wording.Number,
            file.Contact,
            file.Locale,
            file.Form,
            settings.BuysLabels ? true : null
        );
    }
}

/// <summary>An invite as its seller sees it.</summary>
/// <param name="Campaign">Who is buying what.</param>
/// <param name="State">What has become of the invite.</param>
/// <param name="ExpiresAt">When an open offer ends.</param>
/// <param name="Receipt">The receipt of a sale.</param>
/// <param name="PurchaseState">Whether a sold record is still held.</param>
/// <param name="BasePay">What the seller is owed for having answered, whether they sold or not.</param>
/// <param name="ExpectedPay">Before the offer: what sellers can expect for a record.</param>
/// <param name="Payments">What the seller is due, and how far each payment has got.</param>
/// <param name="IsPreview">True if the money is play money.</param>
internal sealed record InviteDocument(
    PublicCampaign Campaign,
    OfferState State,
    DateTime? ExpiresAt = null,
    Receipt? Receipt = null,
    PurchaseState? PurchaseState = null,
    Money? BasePay = null,
    ExpectedPay? ExpectedPay = null,
    PaymentDocument[]? Payments = null,
    bool? IsPreview = null
)
{
    public static async Task<InviteDocument> ReadAsync(OpenedCampaign campaign)
    {
        await campaign.Live.NoteOpenedAsync(campaign.Caller.Invite);
        return Of(campaign, await campaign.Live.ReadAsync());
    }

    public static InviteDocument Of(OpenedCampaign campaign, Snapshot snapshot)
    {
        var live = campaign.Live;
        var offer = campaign.Store.Read(db => db.FindOffer(campaign.Id, campaign.Caller.Invite));
        var purchase = offer?.Purchase is { } number
            ? campaign.Store.Read(db => db.FindPurchase(campaign.Id, number))
            : null;
        bool mayHavePayments = offer is not null || snapshot.Totals.Extras > 0 || live.Settings.BuysLabels;
        var seller = mayHavePayments
            ? campaign.Store.Read(db => Roster.Find(db, live.Plan, campaign.Caller.Invite))
            : null;
        var payments = seller?.Payments ?? [];
        var tracker = new PaymentTracker(campaign);
        var wording = live.WordingOf(snapshot.Totals.Wording());
        if (campaign.Store.Read(db => db.FindStudy(campaign.Id)) is { Id: not null } study)
        {
            wording = wording with { CompletionUrl = ProlificApi.CompletionUrl(study.CompletionCode) };
        }

        return new InviteDocument(
            Campaign: PublicCampaign.Of(campaign.Settings, wording, snapshot.Totals.Phase),
            State: offer?.State ?? OfferState.Invited,
            ExpiresAt: offer?.State == OfferState.Open ? offer.Expires : null,
            Receipt: purchase is null ? null : Receipt.Of(purchase, campaign.Settings),
            PurchaseState: purchase?.State,
            BasePay: offer?.Answer is null ? null : campaign.Settings.Terms.BasePay,
            ExpectedPay: offer is null && !live.Settings.BuysLabels
                ? ExpectedPay.Of(campaign.Store, live.Plan, snapshot, live.Now)
                : null,
            Payments: payments.Count > 0 ? [.. payments.Select(tracker.Describe)] : null,
            IsPreview: live.Plan.PreviewOf is null ? null : true
        );
    }
}
