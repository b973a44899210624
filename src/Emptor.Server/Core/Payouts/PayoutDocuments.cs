namespace Emptor.Server;

/// <summary>A batch of payments.</summary>
/// <param name="Id">Its number, from 1.</param>
/// <param name="Created">When it was made.</param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="Total">What its sellers get.</param>
/// <param name="Fees">The platform's fees on that.</param>
/// <param name="Payments">The number of payments. A seller has one, and one more for each extra payment.</param>
/// <param name="Files">The same payments in each format. Pay from one format only.</param>
/// <param name="State">
/// Whether its files have been fetched: unfetched, partly-fetched or fetched. It is empty if it pays nobody, and
/// unknown if it was made by a release that kept no record of this. One that goes through Prolific is paying or paid.
/// </param>
/// <param name="Fetches">Each format that it has been fetched in, the earliest first.</param>
/// <param name="Warnings">What a platform is unlikely to pay. The list of batches leaves this out.</param>
/// <param name="OtherUnfetched">
/// In the answer to a payout: the other batches that are unfetched or partly fetched, as after an answer that was lost.
/// </param>
/// <param name="BasePay">The part of the total that is base pay, which Prolific's files leave out.</param>
/// <param name="Bounced">The part of the total that came back, and is no longer in its files.</param>
internal sealed record PayoutDocument(
    int Id,
    DateTime Created,
    string Currency,
    Money Total,
    Money Fees,
    int Payments,
    PayoutFile[] Files,
    PayoutState? State = null,
    PayoutFetch[]? Fetches = null,
    PayoutWarning[]? Warnings = null,
    int[]? OtherUnfetched = null,
    Money? BasePay = null,
    Money? Bounced = null
)
{
    public bool GoesThroughProlific() => State is PayoutState.Paying or PayoutState.Paid;

    /// <summary>Whether some of its sellers are in no file that the operator is known to have.</summary>
    public bool AwaitsFetching() => State is PayoutState.Unfetched or PayoutState.PartlyFetched;
}

/// <summary>Whether a batch's files have reached the operator.</summary>
internal enum PayoutState
{
    Unfetched,
    PartlyFetched,
    Fetched,
    Empty,
    Unknown,

    /// <summary>Emptor has had Prolific pay some of it, or Prolific does not show all its bonuses yet.</summary>
    Paying,

    /// <summary>Emptor has had Prolific pay all of it that has not bounced.</summary>
    Paid,
}

/// <summary>Where to download one file of a batch.</summary>
internal sealed record PayoutFile(PayoutFormat Format, int Part, string Path);

/// <summary>A format that a batch has been fetched in.</summary>
/// <param name="Format">The format.</param>
/// <param name="At">When its first file was sent.</param>
/// <param name="IsComplete">Whether all of its files were sent, and confirmed where the client promised to.</param>
/// <param name="Parts">The parts that were sent, if the batch was fetched in parts.</param>
internal sealed record PayoutFetch(PayoutFormat Format, DateTime At, bool IsComplete, int[] Parts)
{
    /// <summary>Words to follow the format's name, which say how far an incomplete fetch got.</summary>
    public string Extent() =>
        this switch
        {
            { IsComplete: true } => "",
            { Parts: [] } => " (not confirmed)",
            _ => $" (so far {(Parts.Length == 1 ? "part" : "parts")} {string.Join(", ", Parts)})",
        };
}

/// <summary>Sellers or a currency that the platform of one format is unlikely to pay.</summary>
internal sealed record PayoutWarning(PayoutFormat Format, string Message);

internal sealed record PayoutList(PayoutDocument[] Payouts);
