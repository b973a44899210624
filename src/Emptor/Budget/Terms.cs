namespace Emptor.Pricing;

/// <summary>The rules that a campaign or a simulated run buys under.</summary>
public sealed record Terms
{
    /// <summary>The most that may be spent in all, base pay included, B in the paper. Positive.</summary>
    public required Money Budget { get; init; }

    /// <summary>The number of sellers who will get an offer, T in the paper. Positive.</summary>
    public required int Arrivals { get; init; }

    /// <summary>The most that one record may be paid, c_max in the paper. The default is 1.</summary>
    public Money MaxPrice { get; init; } = Money.FromMajor(1);

    /// <summary>Every price is a multiple of this, such as 0.01 for cents. The default is one millionth.</summary>
    public Money PriceStep { get; init; } = Money.FromMicros(1);

    /// <summary>What a seller is paid. The default is the posted price.</summary>
    public Payment Payment { get; init; }

    /// <summary>
    /// What each seller gets for answering an offer, whether they sell or not. The budget must cover it for every
    /// arrival. The default is nothing.
    /// </summary>
    public Money BasePay { get; init; }

    /// <summary>
    /// A record whose price would be lower gets no offer. Every menu still pays this for some record, so a high minimum
    /// can use up the budget before the last arrival. The default is zero, for no minimum.
    /// </summary>
    public Money MinPrice { get; init; }

    /// <summary>
    /// What it is worth to lower the error rate by 0.01, or a regression's error by 1%. <c>adaptive</c> and <c>flat</c>
    /// then spend only while more data earns its price. The default is null, to spend the whole budget.
    /// </summary>
    public Money? PointWorth { get; init; }

    /// <summary>
    /// Whether offers that come in a burst get smaller caps, so that the first do not reserve all of the money. The
    /// default is false.
    /// </summary>
    public bool SharesFreeMoney { get; init; }

    /// <summary>For a number: the margin of error at which the buying stops, if it should.</summary>
    internal double? Margin { get; init; }

    /// <summary>Whether the arrivals are only a first guess, because sellers come until a deadline.</summary>
    internal bool HasDeadline { get; init; }

    /// <summary>Whether every menu pays at least one price step for some record, even without a minimum.</summary>
    internal bool EveryOfferCanPay { get; init; }

    /// <summary>
    /// Only simulations can set this, so that no real seller is ever promised money that is not there.
    /// </summary>
    internal BudgetRule Rule { get; init; }

    /// <summary>What the payment platform charges, which counts against the budget.</summary>
    internal Fee Fee
    {
        get => field with { BasePay = BasePay };
        init;
    }

    /// <summary>The lowest price, above zero, that a record can sell for.</summary>
    internal Money LowestPrice => Money.Max(PriceStep, MinPrice);

    /// <summary>What every menu must pay for some record.</summary>
    internal Money LeastCeiling => EveryOfferCanPay || MinPrice > Money.Zero ? LowestPrice : Money.Zero;

    /// <summary>What one more answer costs if it is no sale: the base pay, with its fee.</summary>
    internal Money RecruitCost => BasePay + Fee.OnBasePay;

    internal bool MinPriceIsValid => MinPrice >= Money.Zero && MinPrice <= MaxPrice && MinPrice.IsMultipleOf(PriceStep);

    /// <summary>What one answer costs in all if it sells at a price.</summary>
    internal Money CostOfSale(Money price) => RecruitCost + Fee.With(price);

    /// <summary>The number of sellers whose base pay an amount covers.</summary>
    internal int RecruitsWithin(Money amount) =>
        BasePay == Money.Zero ? int.MaxValue : (int)Math.Min(int.MaxValue, amount.Micros / RecruitCost.Micros);

    internal double ShareOfMaxPrice(Money amount) => amount.ToDouble() / MaxPrice.ToDouble();

    internal void Validate()
    {
        CheckAmount(Budget, "budget", nameof(Budget));
        CheckAmount(MaxPrice, "max price", nameof(MaxPrice));
        CheckAmount(PriceStep, "price step", nameof(PriceStep));
        if (!MaxPrice.IsMultipleOf(PriceStep))
        {
            throw new InputException(
                $"The max price {MaxPrice} is not a multiple of the price step {PriceStep}.",
                nameof(PriceStep)
            );
        }

        if (Arrivals < 1)
        {
            throw new InputException("There must be at least one arrival.", nameof(Arrivals));
        }

        CheckMinPrice();
        CheckBasePay();
        if (PointWorth is { } worth)
        {
            CheckAmount(worth, "worth of a point", nameof(PointWorth));
        }
    }

    private void CheckMinPrice()
    {
        if (!MinPriceIsValid)
        {
            throw new InputException(
                $"The min price is {MinPrice}, but it must be a multiple of the price step {PriceStep}, "
                    + $"from 0 to the max price {MaxPrice}.",
                nameof(MinPrice)
            );
        }
    }

    private void CheckBasePay()
    {
        if (BasePay == Money.Zero)
        {
            return;
        }

        CheckAmount(BasePay, "base pay", nameof(BasePay));
        int most = RecruitsWithin(Budget);
        if (most < Arrivals)
        {
            string fee = Fee.IsFree ? "" : " and its fee";
            throw new InputException(
                $"The budget of {Budget} covers the base pay of {BasePay}{fee} for {Phrase.Count(most, "seller")}, "
                    + $"not for {Phrase.Count(Arrivals)}.",
                nameof(BasePay)
            );
        }
    }

    private static void CheckAmount(Money amount, string name, string setting)
    {
        if (amount <= Money.Zero)
        {
            throw new InputException($"The {name} is {amount}, but it must be positive.", setting);
        }

        if (amount > Money.Limit)
        {
            throw new InputException(
                $"The {name} is {amount}, but it must be positive and a trillion at most.",
                setting
            );
        }
    }
}
