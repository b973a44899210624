namespace Emptor.Server;

/// <summary>How far a payment has got.</summary>
internal enum PaymentState
{
    /// <summary>No batch has it yet.</summary>
    Unpaid,

    /// <summary>It is in a batch that has not left Emptor.</summary>
    Batched,

    /// <summary>Its batch has been handed over for payment. Emptor cannot see it arrive.</summary>
    Sent,

    /// <summary>It came back, and a later payment takes its place.</summary>
    Bounced,
}

/// <summary>One of a seller's payments.</summary>
/// <param name="Reference">What a payout's files call it.</param>
/// <param name="Amount">What the seller gets.</param>
/// <param name="State">How far it has got.</param>
/// <param name="Batch">The batch that has it.</param>
/// <param name="SentAt">When that was handed over, if it is known.</param>
/// <param name="IsCompensation">True if it is for no record.</param>
/// <param name="Reason">The reason for a compensation. A seller does not get it.</param>
internal sealed record PaymentDocument(
    string Reference,
    Money Amount,
    PaymentState State,
    int? Batch = null,
    DateTime? SentAt = null,
    bool? IsCompensation = null,
    string? Reason = null
);
