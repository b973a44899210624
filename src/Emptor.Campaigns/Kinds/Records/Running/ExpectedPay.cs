namespace Emptor.Campaigns.Kinds.Records;

/// <summary>What a seller can expect for their record, besides any base pay.</summary>
/// <param name="Share">The share of the sellers who get a price above zero, rounded down to a hundredth.</param>
/// <param name="IsFromSales">
/// Whether the figures are those of the latest sales, and so leave out offers that were refused. Otherwise they are
/// those of the present menus.
/// </param>
/// <param name="MedianPrice">Half of those prices are this or more. It is absent if they are too few to say.</param>
internal sealed record ExpectedPay(double Share, bool IsFromSales, Money? MedianPrice = null)
{
    /// <summary>A median of fewer prices would tell sellers too much of one another's.</summary>
    private const int FewestSales = 10;

    private const int MostSales = 100;

    /// <summary>After this many answers, even a lack of sales says more than the menus do.</summary>
    private const int FewestAnswers = 30;

    private const int Draws = 400;

    /// <summary>Beside the menus' figures, which fall if most people sell: the money that there is for each.</summary>
    public Money? BudgetForEach { get; init; }

    /// <summary>
    /// Prices depend on records that were never shown, so only sales can tell. Until there are some, the model has
    /// learnt little, and the menus are tried on the warm start or on an average record.
    /// </summary>
    public static ExpectedPay Of(Store store, RecordPlan plan, RecordSnapshot snapshot, DateTime now)
    {
        var totals = snapshot.Totals;
        bool salesTell = totals.Purchases >= FewestSales || totals.Balance.Answers() >= FewestAnswers;
        var stored = salesTell ? null : store.Read(db => db.FindModel(plan.Id, totals.Model));
        return stored is null
            ? FromSales(store, plan, snapshot)
            : FromMenus(plan, snapshot, new PricingModel(plan.Settings, stored), now);
    }

    private static ExpectedPay FromSales(Store store, RecordPlan plan, RecordSnapshot snapshot)
    {
        // The sale before the latest ones marks where their answers begin.
        int before = snapshot.Totals.Purchases - MostSales;
        var sales = store.Read(db => db.PricesAfter(plan.Id, before - 1));
        int answersBefore = before > 0 ? sales[0].Answer : 0;
        int answers = Math.Max(snapshot.Totals.Balance.Answers(), sales.LastOrDefault().Answer) - answersBefore;
        var prices = sales.Where(sale => sale.Answer > answersBefore).Select(sale => sale.Price);
        return Summarise(prices, answers, isFromSales: true);
    }

    private static ExpectedPay FromMenus(RecordPlan plan, RecordSnapshot snapshot, PricingModel model, DateTime now)
    {
        var pacer = plan.PacerOf(snapshot, now);
        var terms = pacer.Account.Terms;
        var tariff = pacer.Post(Pacing.RestoreStrategy(plan.Settings, terms, snapshot.Pacing, model));
        var cap = pacer.NextCap().Cap;

        var problem = plan.Settings.Problem;
        var average = new Example(FeatureVector.Dense(problem.Pilot?.Values ?? new float[problem.Dimension]), 0);
        var records = problem.WarmStart is [] ? [average] : problem.WarmStart;
        var random = new SeededRandom(seed: 0);
        var expected = Summarise(Enumerable.Range(0, Draws).Select(_ => DrawPrice()), Draws, isFromSales: false);

        var outlook = pacer.Outlook;
        var forEach = Money.FromMicros(outlook.MoneyLeft.Micros / Math.Max(1, outlook.ArrivalsLeft));
        return expected with { BudgetForEach = Money.Min(terms.MaxPrice, forEach.RoundedDownTo(terms.PriceStep)) };

        Money DrawPrice()
        {
            var menu = new Menu(tariff, Draw.Next(random), cap, terms.PriceStep, problem, terms.MinPrice);
            return menu.Price(records[random.Next(records.Count)]);
        }
    }

    private static ExpectedPay Summarise(IEnumerable<Money> prices, int sellers, bool isFromSales)
    {
        Money[] paid = [.. prices.Where(price => price > Money.Zero).Order()];
        double share = Math.Floor(100.0 * paid.Length / Math.Max(1, sellers)) / 100;
        return new(share, isFromSales, paid.Length >= FewestSales ? paid[(paid.Length - 1) / 2] : null);
    }
}
