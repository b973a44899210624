using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// Decides what the next offer may cost, whatever the strategy: the money and the sellers to pace by, the cap, and
/// whether to wait or to stop. A <see cref="Buyer"/> and a live campaign both use it. It moves no money.
/// </summary>
internal sealed class Pacer(Account account, LearningProblem problem)
{
    /// <summary>Under a deadline, a price step is kept for twice the expected sellers, and so many more.</summary>
    private const int UnexpectedSellers = 20;

    /// <summary>All that together is no more than this share of the budget.</summary>
    private const double MostShareKeptBack = 0.02;

    private readonly Crowding _crowding = new();
    private int _purchases;

    public Account Account => account;

    public ArrivalForecast Forecast { get; } = new();

    public StoppingRule Stopping { get; } = new();

    public MarginRule Margin { get; } = new();

    public Progress Progress => new(account.Balance.Answers(), _purchases, problem.WarmStart.Count);

    /// <summary>Whether a point's worth, or a margin of error, says that no more sellers should be recruited.</summary>
    public bool HasEnoughData =>
        (Terms.PointWorth is { } worth && Stopping.HasEnoughData(Terms, worth, Progress))
        || (Terms.Margin is { } margin && Margin.HasReached(margin));

    /// <summary>Whether the margin of error should be measured again, to see if the buying can stop.</summary>
    public bool MarginIsDue => Terms.Margin is not null && Margin.MeasurementIsDue(_purchases);

    /// <summary>Whether a point's worth needs the learning curve to be measured again.</summary>
    public bool CurveIsDue => Terms.PointWorth is not null && Stopping.MeasurementIsDue(_purchases);

    /// <summary>Whether either of those measurements is due.</summary>
    public bool MeasurementIsDue => CurveIsDue || MarginIsDue;

    /// <summary>The account's outlook, without the money that more data would not earn back.</summary>
    public Outlook Outlook
    {
        get
        {
            var outlook = account.Outlook;
            if (Terms.PointWorth is not { } worth)
            {
                return outlook;
            }

            double allowance = Stopping.Allowance(Terms, worth, Progress, outlook.ArrivalsLeft);
            return outlook with { MoneyLeft = Limit(outlook.MoneyLeft, allowance) };
        }
    }

    private Terms Terms => account.Terms;

    /// <summary>What is meant for prices and their fees, before anything has been learnt.</summary>
    public static Money FirstMoneyForPrices(Terms terms)
    {
        var basePay = terms.RecruitCost.Times(Math.Min(terms.Arrivals, terms.RecruitsWithin(terms.Budget)));
        var forPrices = terms.Budget - basePay;
        double allowance = terms.PointWorth is { } worth
            ? new StoppingRule().Allowance(terms, worth, progress: default, terms.Arrivals)
            : forPrices.ToDouble();
        return Limit(forPrices, allowance);
    }

    /// <summary>The strategy's prices for the next seller, raised if they might pay nothing.</summary>
    public Tariff Post(IStrategy strategy)
    {
        var tariff = strategy.Post(Outlook);
        var least = Terms.LeastCeiling;
        return least == Money.Zero ? tariff : tariff.PayingAtLeast(least);
    }

    /// <summary>The next offer's cap, and whether open offers make that so low that its seller should wait.</summary>
    /// <param name="sellersAhead">How many sellers have been waiting for longer.</param>
    public (Money Cap, bool IsShort) NextCap(int sellersAhead = 0)
    {
        var (cap, isShort) = Terms.SharesFreeMoney
            ? _crowding.NextCap(account, Outlook, sellersAhead)
            : (account.Cap, account.IsCrowded);
        return (Terms.HasDeadline ? Money.Min(cap, CapUnderDeadline()) : cap, isShort);
    }

    /// <summary>Under a deadline: works out how many sellers to pace by, counting one who comes now.</summary>
    public void LookAhead(double now, double deadline) =>
        account.ForecastArrivals = Forecast.ToCome(now, deadline, PlannedToCome());

    /// <summary>Under a deadline: counts a seller who is about to get an offer.</summary>
    public void CountArrival(double now, double deadline) => Forecast.CountArrival(now, deadline, PlannedToCome());

    public void CountOffer() => _crowding.CountOffer();

    public void CountSale(Money ceiling, Money price)
    {
        _purchases++;
        _crowding.CountEnd(ceiling, price);
    }

    public void CountRefusal(Money ceiling) => _crowding.CountEnd(ceiling, Money.Zero);

    public void CountLapse(Money ceiling)
    {
        CountRefusal(ceiling);
        Forecast.CountLapse();
    }

    /// <param name="pacing">The stored numbers.</param>
    /// <param name="purchases">The number of purchases so far.</param>
    public void SaveOrRestore(PacingState pacing, int purchases)
    {
        _purchases = purchases;
        _crowding.SaveOrRestore(pacing);
        Forecast.SaveOrRestore(pacing);
        Stopping.SaveOrRestore(pacing);
        if (Terms.Margin is not null)
        {
            Margin.SaveOrRestore(pacing);
        }
    }

    private static Money Limit(Money money, double allowance)
    {
        var limited = allowance < money.ToDouble() ? Money.Covering(allowance) : money;
        return Money.Max(limited, Account.LeastMoneyLeft);
    }

    /// <summary>No seller is known to be the last, so no offer takes more than half of what is not kept back.</summary>
    private Money CapUnderDeadline()
    {
        double latecomers = (2.0 * account.ArrivalsToCome) + UnexpectedSellers;
        double keptBack = latecomers * Terms.Fee.With(Terms.PriceStep).ToDouble();
        double mostKeptBack = MostShareKeptBack * Terms.Budget.ToDouble();
        return account.CapWithin((account.FreeForPrice.ToDouble() - Math.Min(keptBack, mostKeptBack)) / 2);
    }

    /// <summary>A plan that has been used up says nothing, so then the guess is as many again.</summary>
    private int PlannedToCome()
    {
        int arrived = account.Balance.ArrivalsUsed();
        return arrived < Terms.Arrivals ? Terms.Arrivals - arrived : arrived;
    }
}
