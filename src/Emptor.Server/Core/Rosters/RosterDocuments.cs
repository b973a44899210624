using System.Text.Json.Serialization;

namespace Emptor.Server;

/// <summary>An invited seller. It has nothing of a record, a cost or a price that was not paid.</summary>
/// <param name="Number">Their place in the order of invitation.</param>
/// <param name="Seller">The operator's reference.</param>
/// <param name="Payee">Where their money goes.</param>
/// <param name="State">How far they have got.</param>
/// <param name="Revoked">Whether their links have been ended.</param>
/// <param name="Earned">All that they are due.</param>
/// <param name="Paid">The part of that which has been handed over for payment.</param>
/// <param name="Payments">Each payment, the oldest first.</param>
/// <param name="Purchase">The number of their purchase.</param>
internal sealed record ParticipantDocument(
    int Number,
    string Seller,
    string Payee,
    ParticipantState State,
    bool Revoked,
    Money Earned,
    Money Paid,
    PaymentDocument[] Payments,
    int? Purchase = null
)
{
    /// <summary>A worker's tier, if it is not the usual one.</summary>
    public string? Tier { get; init; }

    public static ParticipantDocument Of(RosterEntry entry, PaymentTracker tracker)
    {
        var row = entry.Row;
        PaymentDocument[] payments = [.. entry.Payments.Select(tracker.Describe)];
        return new ParticipantDocument(
            row.Invite,
            row.Participant,
            entry.Payee,
            row.State,
            row.IsRevoked,
            Earned: payments.Where(one => one.State != PaymentState.Bounced).Total(one => one.Amount),
            Paid: payments.Where(one => one.State == PaymentState.Sent).Total(one => one.Amount),
            payments,
            row.Purchase
        )
        {
            Tier = row.Tier,
        };
    }

    /// <summary>Whether they could still ask for their offer.</summary>
    public bool NeedsReminder() => State is ParticipantState.Invited or ParticipantState.Opened && !Revoked;

    public static void WriteCsv(TextWriter output, IEnumerable<ParticipantDocument> sellers, Currency currency)
    {
        string[] headings = ["seller", "payee", "state", "link", "purchase", "earned", "paid", "batches"];
        CsvOutput.Write(output, headings, sellers.Select(seller => seller.Cells(currency)));
    }

    private string[] Cells(Currency currency) =>
        [
            Seller,
            Payee,
            CampaignJson.Name(State),
            Revoked ? "revoked" : "active",
            Purchase is { } purchase ? Phrase.Number(purchase) : "",
            currency.Plain(Earned),
            currency.Plain(Paid),
            string.Join(' ', Payments.Select(payment => payment.Batch).OfType<int>().Distinct()),
        ];
}

/// <param name="Sellers">This page, in the order of invitation.</param>
/// <param name="NextCursor">The cursor of the next page. The last page has none.</param>
internal sealed record RosterPage(ParticipantDocument[] Sellers, string? NextCursor = null);

/// <summary>What came of putting something right for a seller.</summary>
/// <param name="Changed">False if it had been done before, so that nothing was done now.</param>
/// <param name="Detail">What follows from it, for people.</param>
/// <param name="Seller">The seller as they now stand.</param>
internal sealed record Correction(bool Changed, string Detail, ParticipantDocument Seller);

/// <param name="Seller">The reference that they were invited by.</param>
/// <param name="Payee">What payout files should name in its place.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record PayeeRequest(string Seller, string Payee);

/// <param name="Seller">The reference that they were invited by.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record RevokeRequest(string Seller);

/// <param name="Seller">The reference that they were invited by.</param>
/// <param name="Amount">What they get. The fee comes on top.</param>
/// <param name="Reason">Why. Only the operator sees it.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record CompensationRequest(string Seller, Money Amount, string Reason);

/// <param name="Seller">The reference that they were invited by.</param>
/// <param name="Batch">The batch whose payment came back. It is needed if several have paid them.</param>
/// <param name="Format">
/// The file that it was paid from. It is needed if there is base pay, and Prolific's file and another were fetched.
/// </param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record BounceRequest(string Seller, int? Batch = null, PayoutFormat? Format = null);
