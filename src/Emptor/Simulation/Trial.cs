using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Simulation;

/// <summary>
/// One shuffle of a data set: half the rows as sellers with their costs, and half held back to measure the error.
/// Every run on it meets the same sellers in the same order, with the same draws.
/// </summary>
internal sealed class Trial
{
    // Each use of randomness has a stream of its own, so that changing one leaves the others as they were.
    private const int ShuffleStream = 0;
    private const int CostStream = 1;
    private const int DrawStream = 2;
    private const int RepeatStream = 3;

    private readonly SimulationOptions _options;
    private readonly int _number;
    private readonly Example[] _records;
    private readonly int[] _testRows;

    public Trial(Dataset data, SimulationOptions options, int number)
    {
        _options = options;
        _number = number;

        int[] order = [.. Enumerable.Range(0, data.RowCount)];
        Stream(ShuffleStream).Shuffle(order);
        int[] pilot = order[..PilotSize(data)];
        (Schema, _records) = data.Encode(pilot);
        Problem = ProblemFor(pilot, data.Target.Task);
        _testRows = RowsBesides(pilot, order.Length);

        int[] arriving = Repeat(pilot, ArrivalsFor(data, options));
        double[] costs = AssignCosts(data, arriving);
        Sellers = new Sellers(_records, arriving, costs, Stream(DrawStream));
    }

    public Schema Schema { get; }

    public LearningProblem Problem { get; }

    public Sellers Sellers { get; }

    public IReadOnlyList<int> TestRows => _testRows;

    public Example[] TestRecords => Array.ConvertAll(_testRows, row => _records[row]);

    /// <summary>The number of rows that sellers are drawn from.</summary>
    public static int PilotSize(Dataset data) => data.RowCount / 2;

    public static int ArrivalsFor(Dataset data, SimulationOptions options) => options.Arrivals ?? PilotSize(data);

    public Buyer Start(StrategyFactory strategy, Money budget)
    {
        var terms = strategy.HasNoBudget ? TermsToBuyAll() : _options.TermsFor(budget, Sellers.Length);
        return new Buyer(strategy, Problem, terms);
    }

    /// <summary>Brings the sellers to a buyer, until the money or the sellers run out.</summary>
    public void Run(Buyer buyer, OfferObserver? onOffer = null, Action<int, Purchase>? onPurchase = null)
    {
        var market = new Market(buyer, Sellers) { OnOffer = onOffer, OnPurchase = onPurchase };
        market.Run(_options.OpenOffers, _options.SellersWait);
    }

    /// <summary>How each model does on the rows that were held back.</summary>
    public List<Evaluation> Test(IEnumerable<Predictor> models, Workers workers) =>
        Evaluation.Of(models, _records, _testRows, Problem, workers);

    private static double MeanNorm(Example[] records, int[] rows)
    {
        double sum = 0;
        foreach (int row in rows)
        {
            sum += records[row].Features.Norm;
        }

        return sum / rows.Length;
    }

    /// <summary>The other rows, in the data set's order, which is the fastest to read them in.</summary>
    private static int[] RowsBesides(int[] pilot, int count)
    {
        var isPilot = new bool[count];
        foreach (int row in pilot)
        {
            isPilot[row] = true;
        }

        var rest = new int[count - pilot.Length];
        int found = 0;
        for (int row = 0; found < rest.Length; row++)
        {
            // Every row is written, and a pilot row is then overwritten. A branch here would often be mispredicted.
            rest[found] = row;
            found += isPilot[row] ? 0 : 1;
        }

        return rest;
    }

    private LearningProblem ProblemFor(int[] pilot, TaskKind task) =>
        LearningProblem.From(Schema, MeanNorm(_records, pilot)) with
        {
            Goal = _options.Goal,
            LabelMayBeNegative = task == TaskKind.Regression && pilot.Any(row => _records[row].Label < 0),
            Pilot = PilotMean.Of(Schema.Dimension, pilot.Length, i => _records[pilot[i]].Features),
        };

    private double[] AssignCosts(Dataset data, int[] rows)
    {
        var costModel = _options.Costs;
        costModel ??= data.Costs is null ? CostModel.Uniform : CostModel.Given(data.Costs);
        var costs = new double[rows.Length];
        costModel.Assign(rows, _options.MaxPrice.ToDouble(), Stream(CostStream), costs);
        return costs;
    }

    /// <summary>The max price for everyone, raised to the highest cost if a seller asks for more.</summary>
    private Terms TermsToBuyAll()
    {
        var price = _options.MaxPrice;
        foreach (var cost in Sellers.Costs)
        {
            price = Money.Max(price, cost);
        }

        if (price.Micros > Money.Limit.Micros / Sellers.Length)
        {
            throw new InputException(
                $"Buying every record at {price} would cost more than a trillion. Use a larger unit of money."
            );
        }

        var budget = Money.FromMicros(price.Micros * Sellers.Length);
        var terms = _options.TermsFor(budget, Sellers.Length);
        return terms with { MaxPrice = price };
    }

    /// <summary>The first of the rows or, for a larger market, all of them again and again in fresh orders.</summary>
    private int[] Repeat(int[] rows, int count)
    {
        var repeated = new int[count];
        var random = Stream(RepeatStream);
        for (int start = 0; start < count; start += rows.Length)
        {
            int needed = count - start;
            rows.AsSpan(0, Math.Min(rows.Length, needed)).CopyTo(repeated.AsSpan(start));
            if (needed > rows.Length)
            {
                // Shuffle a copy, because the caller's array must keep its order.
                rows = [.. rows];
                random.Shuffle(rows);
            }
        }

        return repeated;
    }

    private SeededRandom Stream(int stream) => new(_options.Seed, _number, stream);
}
