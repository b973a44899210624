using Emptor.Campaigns.Journal;
using Emptor.Pricing;

namespace Emptor.Campaigns.Storage;

/// <summary>One payment to one seller.</summary>
/// <param name="Reference">Its <see cref="PaymentReference"/>.</param>
/// <param name="Invite">The seller's invite.</param>
/// <param name="Seller">The operator's reference.</param>
/// <param name="BasePay">The part that is base pay.</param>
/// <param name="Price">The rest: a record's price, or a compensation.</param>
/// <param name="Fee">The platform's fee on both.</param>
internal sealed record PayoutItem(string Reference, int Invite, string Seller, Money BasePay, Money Price, Money Fee)
{
    /// <summary>Where it goes.</summary>
    public string Payee { get; init; } = Seller;

    /// <summary>Whether it came back, and so has moved to a later batch.</summary>
    public bool HasBounced { get; init; }

    public Money Amount => BasePay + Price;

    /// <summary>The same with base pay, in a campaign that has that.</summary>
    public PayoutItem With(BasePayment? basePay) =>
        basePay is null ? this : this with { BasePay = basePay.Amount, Fee = Fee + basePay.Fee };
}
