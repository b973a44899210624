using System.Text.Json;
using Emptor.Campaigns.Kinds.Records;

namespace Emptor.Server.Kinds.Records;

/// <param name="Commitment">
/// Under commit, the SHA-256 of "cost:salt" in hex. Under sealed, that of cost, salt and record.
/// </param>
internal sealed record OfferRequest(string? Commitment = null);

/// <param name="Record">From column name to value, label included. A number may come as text.</param>
/// <param name="Cost">The least that the seller would take.</param>
/// <param name="Price">The price that the seller worked out from the menu.</param>
/// <param name="Salt">Under commit and sealed: the salt of the commitment.</param>
/// <param name="Seconds">How long the form took to fill in, if there was one.</param>
/// <param name="Wording">The invite's wording that the seller read. Without it, the one in force is recorded.</param>
internal sealed record AcceptRequest(
    JsonElement Record,
    JsonElement Cost,
    JsonElement Price,
    string? Salt = null,
    double? Seconds = null,
    int? Wording = null
);

/// <param name="Record">From column name to value, label included. A number may come as text.</param>
/// <param name="Cost">The least that the seller would take.</param>
/// <param name="Seconds">How long the form took to fill in, if there was one.</param>
/// <param name="Wording">The invite's wording that the seller read. Without it, the one in force is recorded.</param>
internal sealed record BidRequest(JsonElement Record, JsonElement Cost, double? Seconds = null, int? Wording = null);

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
    public static Receipt Of(PurchaseRow? purchase, RecordSettings settings)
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
