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
    private const int ShuffleStream = 0,
        CostStream = 1,
        DrawStream = 2,
        RepeatStream = 3;
    private readonly SimulationOptions _options;
    private readonly int _number;
    private readonly Example[] _records;
    private readonly int[] _testRows;

    public Trial(Dataset data, SimulationOptions options, int number)
    {
        (_options, _number) = (options, number);
        int[] order = [.. Enumerable.Range(0, data.RowCount)];
        Stream(ShuffleStream).Shuffle(order);
        int[] pilot = order[..PilotSize(data)];
        (Schema, _records) = data.Encode(pilot);
        Problem = LearningProblem.From(Schema, MeanNorm(_records, pilot)) with
        {
            Goal = options.Goal,
            LabelMayBeNegative = data.Target.Task == TaskKind.Regression && pilot.Any(row => _records[row].Label < 0),
            Pilot = PilotMean.Of(Schema.Dimension, pilot.Length, i => _records[pilot[i]].Features),
        };
        _testRows = RowsBesides(pilot, order.Length);

        int[] arriving = Repeat(pilot, ArrivalsFor(data, options));
        var costs = new double[arriving.Length];
        var costModel = options.Costs ?? (data.Costs is null ? CostModel.Uniform : CostModel.Given(data.Costs));
        costModel.Assign(arriving, options.MaxPrice.ToDouble(), Stream(CostStream), costs);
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

    public Buyer Start(StrategyFactory strategy, Money budget) =>
        new(strategy, Problem, strategy.HasNoBudget ? TermsToBuyAll() : _options.TermsFor(budget, Sellers.Length));

    /// <summary>Brings the sellers to a buyer, until the money or the sellers run out.</summary>
    public void Run(Buyer buyer, OfferObserver? onOffer = null, Action<int, Purchase>? onPurchase = null) =>
        new Market(buyer, Sellers) { OnOffer = onOffer, OnPurchase = onPurchase }.Run(
            _options.OpenOffers,
            _options.SellersWait
        );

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

    /// <summary>In the data set's order, which is the fastest to read them in.</summary>
    private static int[] RowsBesides(int[] pilot, int count)
    {
        var (isPilot, rest) = (new bool[count], new int[count - pilot.Length]);
        foreach (int row in pilot)
        {
            isPilot[row] = true;
        }

        for (int row = 0, found = 0; found < rest.Length; row++)
        {
            rest[found] = row;
            found += isPilot[row] ? 0 : 1;
        }

        return rest;
    }

    /// <summary>The max price for everyone, raised to the highest cost if a seller asks for more.</summary>
    private Terms TermsToBuyAll()
    {
        var price = _options.MaxPrice;
        foreach (var cost in Sellers.Costs)
        {
            price = Money.Max(price, cost);
        }

        return price.Micros <= Money.Limit.Micros / Sellers.Length
            ? _options.TermsFor(Money.FromMicros(price.Micros * Sellers.Length), Sellers.Length) with
            {
                MaxPrice = price,
            }
            : throw new InputException(
                $"Buying every record at {price} would cost more than a trillion. Use a larger unit of money."
            );
    }

    /// <summary>The first of the rows or, for a larger market, all of them again and again in fresh orders.</summary>
    private int[] Repeat(int[] rows, int count)
    {
        var (repeated, random) = (new int[count], Stream(RepeatStream));
        for (int start = 0; start < count; start += rows.Length)
        {
            rows.AsSpan(0, Math.Min(rows.Length, count - start)).CopyTo(repeated.AsSpan(start));
            if (count - start > rows.Length)
            {
                rows = [.. rows];
                random.Shuffle(rows);
            }
        }

        return repeated;
    }

    private SeededRandom Stream(int stream) => new(_options.Seed, _number, stream);
}
