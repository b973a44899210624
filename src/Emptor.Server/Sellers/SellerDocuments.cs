using System.Text.Json;
using Emptor.Campaigns.Journal;
using Emptor.Campaigns.Running;
using Emptor.Campaigns.Settings;
using Emptor.Campaigns.Storage;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Server.Access;

namespace Emptor.Server.Sellers;

/// <param name="Commitment">
/// Under commit, the SHA-256 of "cost:salt" in hex. Under sealed, that of cost, salt and record.
/// </param>
internal sealed record OfferRequest(string? Commitment = null);

/// <param name="Record">From column name to value, label included. A number may come as text.</param>
/// <param name="Cost">The least that the seller would take.</param>
/// <param name="Price">The price that the seller worked out from the menu.</param>
/// <param name="Salt">Under commit and sealed: the salt of the commitment.</param>
/// <param name="Seconds">How long the form took to fill in, if there was one.</param>
internal sealed record AcceptRequest(
    JsonElement Record,
    JsonElement Cost,
    JsonElement Price,
    string? Salt = null,
    double? Seconds = null
);

/// <param name="Record">From column name to value, label included. A number may come as text.</param>
/// <param name="Cost">The least that the seller would take.</param>
/// <param name="Seconds">How long the form took to fill in, if there was one.</param>
internal sealed record BidRequest(JsonElement Record, JsonElement Cost, double? Seconds = null);

/// <summary>The end of an offer. Without a sale it has only the base pay, and after a void the number too.</summary>
/// <param name="Sold">Whether the record was bought.</param>
/// <param name="Price">What the seller is owed for the record.</param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="Purchase">The purchase's number.</param>
/// <param name="At">When it was made.</param>
/// <param name="Journal">Its entry in the journal.</param>
/// <param name="BasePay">What the seller is owed for answering, besides any price.</param>
internal sealed record Receipt(
    bool Sold,
    Money? Price = null,
    string? Currency = null,
    int? Purchase = null,
    DateTime? At = null,
    JournalHead? Journal = null,
    Money? BasePay = null
)
{
    public static Receipt NoSale { get; } = new(false);

    /// <summary>The receipt for an answer to an offer, which may have been no sale.</summary>
    public static Receipt Of(PurchaseRow? purchase, CampaignSettings settings)
    {
        string currency = settings.Currency.Code;
        var receipt = purchase switch
        {
            null => NoSale,
            { State: PurchaseState.Voided } => new(Sold: false, Purchase: purchase.Number),
            _ => new Receipt(Sold: true, purchase.Price, currency, purchase.Number, purchase.At, purchase.Entry),
        };
        return settings.HasBasePay ? receipt with { Currency = currency, BasePay = settings.Terms.BasePay } : receipt;
    }
}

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
    AttentionQuestion[]? Attention = null
)
{
    public static PublicCampaign Of(CampaignSettings settings, Phase state)
    {
        var file = settings.File;
        var questions = settings.Schema.Encoder.Columns.ToDictionary(column => column, settings.Question);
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
            settings.Attention.Count > 0 ? [.. settings.Attention.Select(AttentionQuestion.Of)] : null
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
internal sealed record InviteDocument(
    PublicCampaign Campaign,
    OfferState State,
    DateTime? ExpiresAt = null,
    Receipt? Receipt = null,
    PurchaseState? PurchaseState = null,
    Money? BasePay = null,
    ExpectedPay? ExpectedPay = null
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
        return new InviteDocument(
            Campaign: PublicCampaign.Of(campaign.Settings, snapshot.Totals.Phase),
            State: offer?.State ?? OfferState.Invited,
            ExpiresAt: offer?.State == OfferState.Open ? offer.Expires : null,
            Receipt: purchase is null ? null : Receipt.Of(purchase, campaign.Settings),
            PurchaseState: purchase?.State,
            BasePay: offer?.Answer is null ? null : campaign.Settings.Terms.BasePay,
            ExpectedPay: offer is null ? ExpectedPay.Of(campaign.Store, live.Plan, snapshot, live.Now) : null
        );
    }
}
