namespace Emptor.Pricing;

/// <summary>The rules that a campaign or a simulated run buys under.</summary>
public sealed record Terms
{
    /// <summary>The most that may be spent in all, B in the paper. Positive.</summary>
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
    /// Only simulations can set this, so that no real seller is ever promised money that is not there.
    /// </summary>
    internal BudgetRule Rule { get; init; }

    /// <summary>What a live campaign's payment platform charges, which counts against the budget.</summary>
    internal Fee Fee { get; init; }

    internal double ShareOfMaxPrice(Money amount) => amount.ToDouble() / MaxPrice.ToDouble();

    internal void Validate()
    {
        CheckAmount(Budget, "budget", nameof(Budget));
        CheckAmount(MaxPrice, "max price", nameof(MaxPrice));
        CheckAmount(PriceStep, "price step", nameof(PriceStep));
        if (MaxPrice.Micros % PriceStep.Micros != 0)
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
