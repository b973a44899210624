using Emptor.Learning;
using Emptor.Pricing;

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
    private const int TimeStream = 4;
    private const int LiarStream = 5;
    private const int StreamsOfATrial = 8;

    /// <summary>A rehearsal holds back a third of its rows, and no more than this.</summary>
    private const int MostRehearsalTestRows = 3_000;

    private readonly Dataset _data;
    private readonly SimulationOptions _options;
    private readonly int _number;
    private readonly int _firstStream;
    private readonly Example[] _records;
    private readonly int[] _rowsForSale;
    private readonly int[] _testRows;

    public Trial(Dataset data, SimulationOptions options, int number)
    {
        _data = data;
        _options = options;
        _number = number;

        int[] order = [.. Enumerable.Range(0, data.RowCount)];
        Stream(ShuffleStream).Shuffle(order);
        int[] pilot = order[..PilotSize(data)];
        (Schema, _records) = data.Encode(pilot);
        Problem = ProblemFor(pilot, data.Target.Task);
        _testRows = RowsBesides(pilot, order.Length);
        _rowsForSale = options.WarmStartRows == 0 ? pilot : pilot[options.WarmStartRows..];
        Sellers = Arrive(ArrivalsFor(data, options));
    }

    private Trial(Trial outer, int rehearsal, int mostArrivals)
    {
        _data = outer._data;
        _options = outer._options;
        _number = outer._number;
        _firstStream = StreamsOfATrial * (rehearsal + 1);
        _records = outer._records;
        Schema = outer.Schema;
        Problem = outer.Problem;

        int[] order = [.. outer._rowsForSale];
        Stream(ShuffleStream).Shuffle(order);
        int testRows = Math.Clamp(order.Length / 3, 1, MostRehearsalTestRows);
        _testRows = order[..testRows];
        _rowsForSale = order[testRows..];

        // A market that repeats its rows is rehearsed with as many repeats.
        long inProportion = (long)outer.Sellers.Length * _rowsForSale.Length / order.Length;
        Sellers = Arrive((int)Math.Clamp(inProportion, 1, mostArrivals));
    }

    public Schema Schema { get; }

    public LearningProblem Problem { get; }

    public Sellers Sellers { get; }

    public IReadOnlyList<int> TestRows => _testRows;

    public Example[] TestRecords => Array.ConvertAll(_testRows, row => _records[row]);

    /// <summary>The number of rows that sellers and a warm start are drawn from.</summary>
    public static int PilotSize(Dataset data) => data.RowCount / 2;

    public static int RowsForSale(Dataset data, SimulationOptions options) => PilotSize(data) - options.WarmStartRows;

    public static int ArrivalsFor(Dataset data, SimulationOptions options) =>
        options.Arrivals ?? RowsForSale(data, options);

    /// <summary>A smaller trial on this one's sellers' rows alone, to choose a plan without the test rows.</summary>
    public Trial Rehearsal(int number, int mostArrivals) => new(this, number, mostArrivals);

    public Buyer Start(StrategyFactory strategy, Money budget)
    {
        if (strategy.HasNoBudget)
        {
            return new Buyer(strategy, Problem, TermsToBuyAll());
        }

        var terms = _options.TermsFor(budget, _options.PlannedArrivals ?? Sellers.Length);
        if (_options.RecruitsBest)
        {
            terms = terms with { Arrivals = RecruitSearch.Best(this, strategy, terms) };
        }

        return new Buyer(strategy, Problem, terms);
    }

    /// <summary>Brings the sellers to a buyer, until the money or the sellers run out.</summary>
    public void Run(Buyer buyer, OfferObserver? onOffer = null, Action<int, Purchase>? onPurchase = null)
    {
        var market = new Market(buyer, Sellers)
        {
            OnOffer = onOffer,
            OnPurchase = onPurchase,
            AllowsShortcuts = _options.IsPlain,
            ArrivalTimes = buyer.Terms.HasDeadline ? Sellers.ArrivalTimes(Stream(TimeStream)) : null,
        };
        market.Run(_options.OpenOffers, _options.SellersWait);
    }

    /// <summary>How each model does on the rows that were held back.</summary>
    public List<Evaluation> Test(IEnumerable<Predictor> models, Threads threads) =>
        Evaluation.Of(models, _records, _testRows, Problem, threads);

    private static double MeanNorm(Example[] records, int[] rows)
    {
        double sum = 0;
        foreach (int row in rows)
        {
            sum += records[row].Features.Norm;
        }

        return sum / rows.Length;
    }

    private static bool[] ChooseLiars(int[] rows, Liars liars, Random random)
    {
        int[] candidates = [.. Enumerable.Range(0, rows.Length).Where(seller => liars.Group?[rows[seller]] ?? true)];
        var isChosen = new bool[candidates.Length];
        isChosen.AsSpan(0, (int)Math.Round(liars.Share * candidates.Length)).Fill(true);
        random.Shuffle(isChosen);
        var lies = new bool[rows.Length];
        foreach (var (seller, chosen) in candidates.Zip(isChosen))
        {
            lies[seller] = chosen;
        }

        return lies;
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
            Encoder = _options.Encoder,
            LabelMayBeNegative = task == TaskKind.Regression && pilot.Any(row => _records[row].Label < 0),
            Pilot = PilotMean.Of(Schema.Dimension, pilot.Length, i => _records[pilot[i]].Features),
            WarmStart = [.. pilot.Take(_options.WarmStartRows).Select(row => _records[row])],
        };

    private Sellers Arrive(int count)
    {
        int[] rows = Repeat(_rowsForSale, count);
        var costModel = _options.Costs;
        costModel ??= _data.Costs is null ? CostModel.Uniform : CostModel.Given(_data.Costs);
        var costs = new double[count];
        costModel.Assign(rows, _options.MaxPrice.ToDouble(), Stream(CostStream), costs);
        return _options.Liars is { Share: > 0 } liars
            ? WithLiars(rows, costs, liars)
            : new Sellers(_records, rows, costs, Stream(DrawStream));
    }

    /// <summary>
    /// The sellers, with a random set of them turned into liars. False records get rows of their own.
    /// </summary>
    private Sellers WithLiars(int[] rows, double[] costs, Liars liars)
    {
        var random = Stream(LiarStream);
        var lies = ChooseLiars(rows, liars, random);

        var forger = new Forger(Schema, Array.ConvertAll(_rowsForSale, row => _records[row]), random)
        {
            Group = [.. _rowsForSale.Where(row => liars.Group?[row] is true).Select(row => _records[row])],
        };
        List<Example> records = [.. _records];
        foreach (int seller in Enumerable.Range(0, rows.Length).Where(seller => lies[seller]))
        {
            if (forger.Falsify(_records[rows[seller]], liars.Lie) is not { } falseRecord)
            {
                lies[seller] = false;
                continue;
            }

            records.Add(falseRecord);
            rows[seller] = records.Count - 1;
            costs[seller] *= liars.CostFactor;
        }

        return new Sellers([.. records], rows, costs, Stream(DrawStream)) { Lies = lies };
    }

    /// <summary>The max price for everyone, raised to the highest cost of those who would sell at all.</summary>
    private Terms TermsToBuyAll()
    {
        var price = _options.MaxPrice;
        foreach (var cost in Sellers.Costs)
        {
            price = cost < SurveyAsks.Refusal ? Money.Max(price, cost) : price;
        }

        long step = _options.Step.Micros;
        price = Money.FromMicros((price.Micros + step - 1) / step * step);
        var terms = _options.TermsFor(Money.Limit, Sellers.Length);
        var forEach = terms.CostOfSale(price);
        if (forEach.Micros > Money.Limit.Micros / Sellers.Length)
        {
            throw new InputException(
                $"Buying every record at {price} would cost more than a trillion. Use a larger unit of money."
            );
        }

        return terms with
        {
            Budget = forEach.Times(Sellers.Length),
            MaxPrice = price,
            HasDeadline = false,
            SharesFreeMoney = false,
        };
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

    private SeededRandom Stream(int stream) => new(_options.Seed, _number, _firstStream + stream);
}
