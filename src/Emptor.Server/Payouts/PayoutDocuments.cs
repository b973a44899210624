using Emptor.Files.Output;
using Emptor.Pricing;

namespace Emptor.Server.Payouts;

/// <summary>A batch of payments.</summary>
/// <param name="Id">Its number, from 1.</param>
/// <param name="Created">When it was made.</param>
/// <param name="Currency">The ISO 4217 code.</param>
/// <param name="Total">What its sellers get.</param>
/// <param name="Fees">The platform's fees on that.</param>
/// <param name="Payments">The number of sellers to pay.</param>
/// <param name="Files">The same payments in each format. Pay from one format only.</param>
internal sealed record PayoutDocument(
    int Id,
    DateTime Created,
    string Currency,
    Money Total,
    Money Fees,
    int Payments,
    PayoutFile[] Files
);

/// <summary>Where to download one file of a batch.</summary>
internal sealed record PayoutFile(PayoutFormat Format, int Part, string Path);

internal sealed record PayoutList(PayoutDocument[] Payouts);
