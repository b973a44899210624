namespace Emptor.Pricing;

/// <summary>
/// What is left, for a strategy to pace itself by. Open offers count as money and arrivals that are left, since most of
/// what they reserve comes back.
/// </summary>
public readonly record struct Outlook
{
    /// <summary>What is left of the budget for prices, once base pay and fees are allowed for.</summary>
    public required Money MoneyLeft { get; init; }

    /// <summary>The sellers who have not answered yet, this one included.</summary>
    public required int ArrivalsLeft { get; init; }

    /// <summary>The offers that await an answer, this one not included.</summary>
    public int OpenOffers { get; init; }

    /// <summary>How many more sellers are now expected in all than the terms say. A deadline makes it vary.</summary>
    internal int ExtraArrivals { get; init; }
}
