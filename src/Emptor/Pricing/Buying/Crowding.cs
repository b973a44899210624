namespace Emptor.Pricing;

/// <summary>Shares the free money among offers that are open together.</summary>
/// <remarks>
/// Every open offer must be able to pay its ceiling, though few will. In a burst each gets a part of the free money,
/// which leaves some for those who follow. Answers then show how much of a reservation is really spent, and so how
/// large a cap an offer needs to keep to the pace.
/// </remarks>
internal sealed class Crowding
{
    /// <summary>A burst is taken to go on for this many times the offers that it has had so far.</summary>
    private const double OffersToFollow = 4;

    /// <summary>A burst no longer than this is the usual give and take of offers and answers.</summary>
    private const double LongestSteadyBurst = 2;

    /// <summary>The sums of past offers are multiplied by this at each answer, so they follow the market.</summary>
    private const double Memory = 0.99;

    /// <summary>The offers that have been made since answers last kept up with them.</summary>
    private double _burst;
    private double _ceilings;
    private double _prices;

    public void CountOffer() => _burst++;

    /// <param name="ceiling">What the offer could have paid.</param>
    /// <param name="price">What it did pay.</param>
    public void CountEnd(Money ceiling, Money price)
    {
        _burst = Math.Max(0, _burst - 1) / 2;
        _ceilings = (Memory * _ceilings) + ceiling.ToDouble();
        _prices = (Memory * _prices) + price.ToDouble();
    }

    /// <summary>The next offer's cap, and whether that is less than it needs.</summary>
    /// <param name="account">The money.</param>
    /// <param name="outlook">What the strategy is paced by.</param>
    /// <param name="sellersAhead">How many sellers have been waiting for longer, and so must be provided for.</param>
    public (Money Cap, bool IsShort) NextCap(Account account, in Outlook outlook, int sellersAhead)
    {
        int open = account.Balance.OpenOffers;
        if (open == 0)
        {
            return (sellersAhead == 0 ? account.Cap : Share(account, 1 + sellersAhead), IsShort: false);
        }

        var needed = NeededCap(account, outlook);
        bool isSteady = _burst <= LongestSteadyBurst;
        double burstOffers = 1 + (OffersToFollow * _burst);

        // Outside a burst an offer may take what it needs, if that leaves as much for the next.
        double offersToProvideFor = isSteady ? Math.Min(2, burstOffers) : burstOffers;
        bool isShort = Share(account, offersToProvideFor + sellersAhead) < needed;
        var share = Money.Max(Share(account, burstOffers), isShort ? Money.Zero : needed);

        // Many caps that are a little too small buy nothing. So the money is left to gather for a full one.
        var cap = isShort && isSteady ? Share(account, 1 + (OffersToFollow * open)) : share;
        return (cap, isShort);
    }

    public void SaveOrRestore(PacingState pacing)
    {
        pacing.SaveOrRestore("burst", ref _burst);
        pacing.SaveOrRestore("endedCeilings", ref _ceilings);
        pacing.SaveOrRestore("endedPrices", ref _prices);
    }

    /// <summary>The cap that so many offers could each have, though never less than the lowest price.</summary>
    private static Money Share(Account account, double offers)
    {
        double sharing = account.Terms.HasDeadline ? offers : Math.Min(offers, account.ArrivalsToCome);
        return account.CapWithin(account.FreeForPrice.ToDouble() / Math.Max(1, sharing));
    }

    /// <summary>The cap at which an offer spends its part of the money left, or zero while that is not known.</summary>
    private Money NeededCap(Account account, in Outlook outlook)
    {
        if (_ceilings == 0)
        {
            return Money.Zero;
        }

        var terms = account.Terms;
        double spendPerOffer = outlook.MoneyLeft.ToDouble() / outlook.ArrivalsLeft;
        double needed = _prices > 0 ? spendPerOffer * _ceilings / _prices : double.PositiveInfinity;
        return Money.Covering(Math.Min(needed, terms.MaxPrice.ToDouble())).RoundedDownTo(terms.PriceStep);
    }
}
