namespace Emptor.Pricing;

/// <summary>
/// The only code that moves money, in a simulation, a live campaign and an audit alike. It keeps
/// spent + reserved ≤ budget, and throws <see cref="InvalidOperationException"/> rather than break that.
/// </summary>
internal sealed class Account(Terms terms, Balance balance = default)
{
    private readonly Fee _fee = terms.Fee;

    // With this much free money, an offer's cap is the max price. Under the paper's rule, any amount is enough.
    private readonly Money _neededForMaxPrice =
        terms.Rule == BudgetRule.Hard ? terms.Fee.With(terms.MaxPrice) : Money.FromMicros(long.MinValue);

    private Balance _balance = balance;

    public Terms Terms { get; private set; } = terms;

    public Balance Balance => _balance;

    public Money Free => Terms.Budget - _balance.Spent - _balance.Reserved;

    public bool HasArrivalsLeft => _balance.Offers < Terms.Arrivals;

    /// <summary>
    /// The limit on the next offer's prices: the max price, or what the free money covers if that is less.
    /// </summary>
    public Money Cap => CoversMaxPrice ? Terms.MaxPrice : _fee.PriceWithin(Free, Terms.PriceStep);

    /// <summary>Whether reservations lower the cap.</summary>
    public bool IsCrowded => _balance.Reserved > Money.Zero && !CoversMaxPrice;

    /// <summary>Whether no price could be paid, even if every open offer were refused.</summary>
    public bool IsSpent => Terms.Budget - _balance.Spent < _fee.With(Terms.PriceStep);

    public Outlook Outlook =>
        new()
        {
            MoneyLeft = _fee.IsFree ? Terms.Budget - _balance.Spent : LeftForSellers(),
            ArrivalsLeft = Terms.Arrivals - _balance.Answers(),
            OpenOffers = _balance.OpenOffers,
        };

    private bool CoversMaxPrice => Free >= _neededForMaxPrice;

    /// <summary>Opens an offer that can pay up to a ceiling.</summary>
    public void Reserve(Money ceiling)
    {
        Ensure(HasArrivalsLeft, "No arrival is left.");
        Ensure(
            ceiling >= Money.Zero && ceiling <= Cap,
            "The offer could pay more than the free money or the max price."
        );
        _balance.Reserved += _fee.With(ceiling);
        _balance.Offers++;
        _balance.OpenOffers++;
    }

    /// <summary>Ends an offer. The price is zero if there was no sale.</summary>
    public void Settle(Money ceiling, Money price)
    {
        Ensure(price >= Money.Zero && price <= ceiling, "The price is above what the offer reserved.");
        var reservation = _fee.With(ceiling);
        var fee = _fee.On(price);
        Ensure(_balance.OpenOffers > 0 && reservation <= _balance.Reserved, "The offer holds no reservation.");
        _balance.Reserved -= reservation;
        _balance.OpenOffers--;
        _balance.Spent += price + fee;
        _balance.Fees += fee;
    }

    /// <summary>Counts offers that opened and ended with no sale.</summary>
    public void CountRefusals(int offers)
    {
        Ensure(offers >= 0 && offers <= Terms.Arrivals - _balance.Offers, "No arrival is left.");
        _balance.Offers += offers;
    }

    /// <summary>Takes back a price, with its fee.</summary>
    public void Refund(Money price)
    {
        Ensure(price >= Money.Zero && _fee.With(price) <= _balance.Spent, "The refund is more than was spent.");
        _balance.Spent -= _fee.With(price);
        _balance.Fees -= _fee.On(price);
    }

    public void TopUp(Money budget, int arrivals)
    {
        Ensure(
            budget >= Terms.Budget && arrivals >= Terms.Arrivals,
            "A top-up cannot lower the budget or the arrivals."
        );
        Terms = Terms with { Budget = budget, Arrivals = arrivals };
    }

    private static void Ensure(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidOperationException(fault);
        }
    }

    /// <summary>The part of the money left that sellers will get, if fees keep the share that they have had.</summary>
    private Money LeftForSellers()
    {
        // One imagined sale at the max price gives the share a value before anything has been bought.
        var prices = _balance.Spent - _balance.Fees + Terms.MaxPrice;
        var pricesWithFees = _balance.Spent + _fee.With(Terms.MaxPrice);
        double sellersShare = prices.ToDouble() / pricesWithFees.ToDouble();
        var moneyLeft = Terms.Budget - _balance.Spent;
        return Money.FromMicros((long)(moneyLeft.Micros * sellersShare));
    }
}
