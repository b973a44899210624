namespace Emptor.Pricing;

/// <summary>
/// The only code that moves money, in a simulation, a live campaign and an audit alike. It keeps
/// spent + reserved ≤ budget, and throws <see cref="InvalidOperationException"/> rather than break that.
/// </summary>
internal sealed class Account(Terms terms, Balance balance = default)
{
    /// <summary>A strategy divides by the money left, so it is never told of less than this.</summary>
    public static readonly Money LeastMoneyLeft = Money.FromMicros(1);

    private readonly Fee _fee = terms.Fee;
    private readonly Money _recruitCost = terms.RecruitCost;
    private readonly Money _cheapestSale = terms.Fee.With(terms.LowestPrice);

    // With this much money for prices, an offer's cap is the max price. Under the paper's rule, any amount is enough.
    private readonly Money _neededForMaxPrice =
        terms.Rule == BudgetRule.Hard ? terms.Fee.With(terms.MaxPrice) : Money.FromMicros(long.MinValue);

    private Balance _balance = balance;

    public Terms Terms { get; private set; } = terms;

    public Balance Balance => _balance;

    public Bill Bill => Bill.Of(_balance, Terms.BasePay);

    public Money Free => Terms.Budget - _balance.Spent - _balance.Reserved;

    /// <summary>Under a deadline: how many sellers are expected from the next one on.</summary>
    public int ForecastArrivals { get; set; } = 1;

    /// <summary>How many sellers besides the next one hold a place, and so must get an offer.</summary>
    public int OthersWithPlaces { get; set; }

    /// <summary>The number of sellers that the free money must last for, the next one included.</summary>
    public int ArrivalsToCome =>
        Terms.HasDeadline
            ? Math.Max(1, Math.Min(ForecastArrivals, Terms.RecruitsWithin(Free)))
            : Terms.Arrivals - _balance.ArrivalsUsed();

    public bool HasArrivalsLeft => HasArrivalsBesides(0);

    /// <summary>Whether the free money covers one more seller's base pay and the lowest price.</summary>
    public bool CanAffordOffer => CanAffordOffers(1);

    /// <summary>
    /// The free money that the next offer may reserve for its price. With base pay, each seller who is still to come
    /// has theirs set aside, and the lowest price, so that the panel's last recruits can still be paid.
    /// </summary>
    public Money FreeForPrice =>
        _recruitCost == Money.Zero
            ? Free
            : FreeBesides(Math.Max(OthersWithPlaces, ArrivalsToCome - 1), _recruitCost + _cheapestSale);

    /// <summary>
    /// The limit on the next offer's prices: the max price, or what the free money covers if that is less.
    /// </summary>
    public Money Cap => CapOf(FreeForPrice);

    /// <summary>
    /// The highest cap that a journal may have. Release 1.1.0 set aside only one price step for each later seller.
    /// </summary>
    public Money HighestCap =>
        _recruitCost == Money.Zero
            ? Cap
            : CapOf(FreeBesides(Math.Max(0, ArrivalsToCome - 1), _recruitCost + _fee.With(Terms.PriceStep)));

    /// <summary>Whether reservations lower the cap.</summary>
    public bool IsCrowded => _balance.Reserved > Money.Zero && FreeForPrice < _neededForMaxPrice;

    /// <summary>Whether no price could be paid, even if every open offer expired.</summary>
    public bool IsSpent => Terms.Budget - _balance.Spent < _recruitCost + _cheapestSale;

    public Outlook Outlook
    {
        get
        {
            int toCome = ArrivalsToCome;
            int arrivalsLeft = toCome + _balance.OpenOffers;
            bool hasOnlyPrices = _fee.IsFree && _recruitCost == Money.Zero;
            return new()
            {
                MoneyLeft = hasOnlyPrices ? Terms.Budget - _balance.Spent : LeftForPrices(arrivalsLeft),
                ArrivalsLeft = arrivalsLeft,
                OpenOffers = _balance.OpenOffers,
                ExtraArrivals = _balance.ArrivalsUsed() + toCome - Terms.Arrivals,
            };
        }
    }

    public bool HasArrivalsBesides(int count) => _balance.ArrivalsUsed() + count < Terms.Arrivals || Terms.HasDeadline;

    public bool CanAffordOffers(int count) => Free >= (_recruitCost + _cheapestSale).Times(count);

    /// <summary>The cap that a part of the free money covers, though the lowest price if that is more.</summary>
    public Money CapWithin(double amount)
    {
        var price = _fee.PriceWithin(Money.Covering(Math.Max(0, amount)), Terms.PriceStep);
        return Money.Min(Cap, Money.Max(price, Terms.LowestPrice));
    }

    /// <summary>Opens an offer that can pay the base pay, and a price up to a ceiling.</summary>
    public void Reserve(Money ceiling)
    {
        Ensure(
            ceiling >= Money.Zero && ceiling <= HighestCap && (_recruitCost == Money.Zero || _recruitCost <= Free),
            "The offer could pay more than the free money or the max price."
        );
        Open(ReservationFor(ceiling));
    }

    /// <summary>Opens an offer at a price that was agreed beforehand, which the max price does not limit.</summary>
    public void ReserveAgreed(Money price)
    {
        Ensure(price > Money.Zero && Terms.CostOfSale(price) <= Free, "The offer could pay more than the free money.");
        Open(ReservationFor(price));
    }

    /// <summary>Opens an offer to a program. Its bill comes from elsewhere, so its price has no fee.</summary>
    public void ReserveForMachine(Money price)
    {
        Ensure(price >= Money.Zero && price <= Free, "The offer could pay more than the free money.");
        Open(price);
    }

    /// <summary>Ends an offer to a program, which costs its price only if it was answered.</summary>
    public void EndForMachine(Money price, bool wasAnswered)
    {
        Release(price);
        _balance.Spent += wasAnswered ? price : Money.Zero;
        _balance.Lapsed += wasAnswered ? 0 : 1;
    }

    /// <summary>Ends an offer, and pays its base pay. The price is zero if there was no sale.</summary>
    /// <param name="ceiling">What the offer reserved for its price.</param>
    /// <param name="earlier">The earlier prices that the same payment holds. A fee can only be lower for them.</param>
    public void Settle(Money ceiling, Money price, Money earlier = default)
    {
        Ensure(price >= Money.Zero && price <= ceiling, "The price is above what the offer reserved.");
        Release(ReservationFor(ceiling));
        var fee = earlier == Money.Zero ? _fee.On(price) : _fee.OnTop(earlier, price);
        _balance.Spent += _recruitCost + price + fee;
        _balance.Fees += _recruitCost - _fee.BasePay + fee;
    }

    /// <summary>Ends an offer that got no answer. It costs nothing, and another seller may have its arrival.</summary>
    public void Lapse(Money ceiling)
    {
        Release(ReservationFor(ceiling));
        _balance.Lapsed++;
    }

    /// <summary>Counts offers that opened and ended with no sale, where there is no base pay.</summary>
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

    /// <summary>Pays an amount for no record, out of the free money.</summary>
    public void Compensate(Money amount)
    {
        Ensure(amount > Money.Zero, "The compensation is not above zero.");
        var fee = _fee.OnItsOwn(amount);
        Ensure(amount + fee <= Free, "The compensation is more than the free money.");
        _balance.Spent += amount + fee;
        _balance.Fees += fee;
        _balance.Compensation += amount;
        _balance.CompensationFees += fee;
    }

    public void TopUp(Money budget, int arrivals)
    {
        Ensure(
            budget >= Terms.Budget && arrivals >= Terms.Arrivals,
            "A top-up cannot lower the budget or the arrivals."
        );
        Terms = Terms with { Budget = budget, Arrivals = arrivals };
    }

    /// <summary>Changes how many sellers are expected, whether until a deadline, and when to stop.</summary>
    public void Replan(int arrivals, bool hasDeadline, Money? pointWorth, double? margin)
    {
        Ensure(arrivals >= 1 && (hasDeadline || arrivals >= _balance.ArrivalsUsed()), "More have already arrived.");
        Terms = Terms with { Arrivals = arrivals, HasDeadline = hasDeadline, PointWorth = pointWorth, Margin = margin };
    }

    private static void Ensure(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidOperationException(fault);
        }
    }

    private void Open(Money reservation)
    {
        Ensure(HasArrivalsLeft, "No arrival is left.");
        _balance.Reserved += reservation;
        _balance.Offers++;
        _balance.OpenOffers++;
    }

    private Money ReservationFor(Money ceiling) => _recruitCost + _fee.With(ceiling);

    private void Release(Money reservation)
    {
        Ensure(_balance.OpenOffers > 0 && reservation <= _balance.Reserved, "The offer holds no reservation.");
        _balance.Reserved -= reservation;
        _balance.OpenOffers--;
    }

    private Money CapOf(Money forPrice) =>
        forPrice >= _neededForMaxPrice ? Terms.MaxPrice : _fee.PriceWithin(forPrice, Terms.PriceStep);

    private Money FreeBesides(int laterSellers, Money forEach)
    {
        var free = Money.Max(Money.Zero, Free - _recruitCost);
        var setAside = (Int128)forEach.Micros * laterSellers;

        // If what is set aside leaves less than the lowest price, the last recruit's share makes that up.
        var rest = Money.FromMicros((long)Int128.Max(0, free.Micros - setAside));
        return Money.Max(rest, Money.Min(free, _cheapestSale));
    }

    /// <summary>What is left for prices, if their fees keep the share that they have had.</summary>
    private Money LeftForPrices(int arrivalsLeft)
    {
        // One imagined sale at the max price gives the share a value before anything has been bought.
        var prices = Bill.Prices + Terms.MaxPrice;
        var otherPay = _recruitCost.Times(_balance.Answers()) + _balance.Compensation + _balance.CompensationFees;
        var pricesWithFees = _balance.Spent - otherPay + _fee.With(Terms.MaxPrice);
        double sellersShare = prices.ToDouble() / pricesWithFees.ToDouble();

        var left = Terms.Budget - _balance.Spent;
        var basePayToCome = _recruitCost.Times(Math.Min(arrivalsLeft, Terms.RecruitsWithin(left)));
        return Money.Max(LeastMoneyLeft, Money.FromMicros((long)((left - basePayToCome).Micros * sellersShare)));
    }
}
