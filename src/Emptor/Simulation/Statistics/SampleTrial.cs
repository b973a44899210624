using Emptor.Estimates;
using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>What one run bought.</summary>
/// <param name="Rows">The row of the table that each purchase is.</param>
/// <param name="Weights">How many sellers each stands for.</param>
internal sealed record BoughtSample(int[] Rows, SampleWeights Weights)
{
    /// <summary>The purchases' values, out of those of the whole table.</summary>
    public double[] Pick(double[] values) => Array.ConvertAll(Rows, row => values[row]);
}

/// <summary>
/// One market for a number: sellers who are drawn at random from a table, with their costs and draws.
/// </summary>
/// <remarks>
/// The table stands for a large population, so a row can be drawn twice. No price depends on a record here, and so
/// the strategies get a blank one in its place.
/// </remarks>
internal sealed class SampleTrial
{
    // Each use of randomness has a stream of its own, so a smaller market has the first sellers of a larger one.
    private const int RowStream = 0;
    private const int CostStream = 1;
    private const int DrawStream = 2;
    private const int TimeStream = 3;

    private readonly SimulationOptions _options;
    private readonly int _number;
    private readonly int[] _rows;
    private readonly Sellers _sellers;

    public SampleTrial(int tableRows, int arrivals, SimulationOptions options, int number)
    {
        (_options, _number) = (options, number);
        var random = Stream(RowStream);
        _rows = [.. Enumerable.Range(0, arrivals).Select(_ => random.Next(tableRows))];
        var costs = new double[arrivals];
        (options.Costs ?? CostModel.Uniform).Assign(_rows, options.MaxPrice.ToDouble(), Stream(CostStream), costs);
        _sellers = new Sellers([BlankRecord], new int[arrivals], costs, Stream(DrawStream));
    }

    public static LearningProblem Blank { get; } = new() { Task = TaskKind.Binary, Dimension = 1 };

    public static Example BlankRecord { get; } = new(FeatureVector.Dense(0), 0);

    /// <summary>Lets a strategy buy, until the money or the sellers run out or the margin is reached.</summary>
    /// <param name="strategy">The strategy.</param>
    /// <param name="budget">Its budget.</param>
    /// <param name="estimate">Gives the number whose margin of error may stop the buying.</param>
    public (BoughtSample Sample, RunTotals Totals) Run(
        StrategyFactory strategy,
        Money budget,
        Func<BoughtSample, Statistic> estimate
    )
    {
        var buyer = new Buyer(strategy, Blank, TermsFor(strategy, budget));
        var offers = new OfferTally(_options.MaxPrice);
        List<(int Row, Purchase Purchase)> sales = [];
        var market = new Market(buyer, _sellers)
        {
            OnOffer = (in _, in offer) => offers.CountOffer(offer.Menu.Reach, offer.Menu.Ceiling),
            OnPurchase = CountSale,
            ArrivalTimes = buyer.Terms.HasDeadline ? _sellers.ArrivalTimes(Stream(TimeStream)) : null,
        };
        market.Run(_options.OpenOffers, sellersWait: false);
        return (SampleSoFar(), RunTotals.Of(buyer, estimate: null));

        void CountSale(int seller, Purchase purchase)
        {
            sales.Add((_rows[seller], purchase));
            offers.CountSale(purchase.Menu.Ceiling);
            if (buyer.Pacer.MarginIsDue)
            {
                buyer.Pacer.Margin.Use(estimate(SampleSoFar()).Margin, sales.Count);
            }
        }

        BoughtSample SampleSoFar() =>
            new([.. sales.Select(sale => sale.Row)], Weigh(strategy, sales.ConvertAll(sale => sale.Purchase), offers));
    }

    /// <summary>
    /// Someone who pays a flat price takes those who accept it for a plain sample, and so does that rival.
    /// </summary>
    private static SampleWeights Weigh(StrategyFactory strategy, List<Purchase> purchases, OfferTally offers) =>
        strategy.HasFlatPrice ? SampleWeights.Of([.. purchases.Select(_ => 1.0)]) : offers.Weigh(purchases);

    private Terms TermsFor(StrategyFactory strategy, Money budget)
    {
        var terms = strategy.HasNoBudget
            ? _options.TermsFor(Money.Limit, _sellers.Length)
            : _options.TermsFor(budget, _options.PlannedArrivals ?? _sellers.Length);

        // An offer reserves only the price that it drew, so a burst needs no smaller caps.
        return terms with
        {
            SharesFreeMoney = false,
            Margin = _options.Margin,
        };
    }

    private SeededRandom Stream(int stream) => new(_options.Seed, _number, stream);
}
