using System.Text.Json.Serialization;

namespace Emptor.Server;

/// <summary>An attention question as a seller gets it, without its answer.</summary>
/// <param name="Field">The name under which the record gives the answer.</param>
/// <param name="Question">Its words.</param>
/// <param name="Choices">The answers to choose from.</param>
internal sealed record AttentionQuestion(string Field, string Question, string[] Choices);

/// <summary>What a participant may know of a campaign.</summary>
[JsonPolymorphic]
internal record PublicCampaign(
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
    Dictionary<string, FormEntry>? Form = null
)
{
    /// <summary>All but what a kind adds.</summary>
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
            Protocol.Direct,
            settings.Currency.Code,
            settings.Terms.MaxPrice,
            settings.Terms.PriceStep,
            file.Label,
            file.Features,
            questions,
            file.CompletionUrl,
            Wording: wording.Number,
            Contact: file.Contact,
            Locale: file.Locale,
            Form: file.Form
        );
    }
}

/// <summary>An invite as its participant sees it.</summary>
/// <param name="Campaign">Who is buying what.</param>
/// <param name="State">What has become of the invite.</param>
[JsonPolymorphic]
internal record InviteDocument(PublicCampaign Campaign, OfferState State)
{
    /// <summary>What they are due, and how far each payment has got.</summary>
    public PaymentDocument[]? Payments { get; init; }

    /// <summary>True if the money is play money.</summary>
    public bool? IsPreview { get; init; }
}
