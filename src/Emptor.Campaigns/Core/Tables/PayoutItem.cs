namespace Emptor.Campaigns;

/// <summary>One payment to one participant.</summary>
/// <param name="Reference">Its <see cref="PaymentReference"/>.</param>
/// <param name="Invite">The participant's invite.</param>
/// <param name="Participant">The operator's reference.</param>
/// <param name="BasePay">The part that is base pay.</param>
/// <param name="Price">The rest: a price, earnings or a compensation.</param>
/// <param name="Fee">The platform's fee on both.</param>
internal sealed record PayoutItem(
    string Reference,
    int Invite,
    string Participant,
    Money BasePay,
    Money Price,
    Money Fee
)
{
    /// <summary>Where it goes.</summary>
    public string Payee { get; init; } = Participant;

    /// <summary>If it came back, whole or in part: the payment that takes the place of that.</summary>
    public PayoutItem? Repeat { get; init; }

    public Money Amount => BasePay + Price;

    /// <summary>What is left of it in its own batch.</summary>
    public PayoutItem WithoutBounced() =>
        Repeat is null
            ? this
            : this with
            {
                BasePay = BasePay - Repeat.BasePay,
                Price = Price - Repeat.Price,
                Fee = Fee - Repeat.Fee,
                Repeat = null,
            };

    /// <summary>Its parts that are above zero.</summary>
    public IEnumerable<(PaymentPart Part, Money Amount)> Parts()
    {
        (PaymentPart Part, Money Amount)[] parts = [(PaymentPart.BasePay, BasePay), (PaymentPart.Price, Price)];
        return parts.Where(one => one.Amount > Money.Zero);
    }

    /// <summary>The same without one of its parts, and without the fee on that.</summary>
    public PayoutItem Without(PaymentPart part, Terms terms)
    {
        var feeOnBasePay = BasePay > Money.Zero ? terms.Fee.OnBasePay : Money.Zero;
        return part == PaymentPart.BasePay
            ? this with
            {
                BasePay = Money.Zero,
                Fee = Fee - feeOnBasePay,
            }
            : this with
            {
                Price = Money.Zero,
                Fee = feeOnBasePay,
            };
    }

    /// <summary>The same with base pay, in a campaign that has that.</summary>
    public PayoutItem With(BasePayment? basePay) =>
        basePay is null ? this : this with { BasePay = basePay.Amount, Fee = Fee + basePay.Fee };
}
