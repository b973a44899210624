using Emptor.Estimates;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>Simulates the buying of one number, for any strategy and budget. Every run meets the same trials.</summary>
internal sealed class StatisticStudy
{
    /// <summary>
    /// The truth among those within reach is worked out on about so many sellers, if their costs are random.
    /// </summary>
    private const int SellersForTheTruth = 2_000_000;

    /// <summary>The number to recruit is chosen on at most so many trials, which no result uses.</summary>
    private const int Rehearsals = 40;

    /// <summary>A small pilot says nothing of how many people a panel has.</summary>
    private const int UsualMostRecruits = 10_000;

    private readonly double[] _values;
    private readonly CancellationToken _cancellation;

    /// <param name="values">Each row's number, as <see cref="Quantity.Read"/> gives it.</param>
    /// <param name="quantity">What those numbers are.</param>
    /// <param name="options">The market. Its budgets may be empty.</param>
    /// <param name="cancellation">Stops the work between runs.</param>
    /// <exception cref="InputException">An option is out of range, or does not apply to a number.</exception>
    public StatisticStudy(double[] values, Quantity quantity, SimulationOptions options, CancellationToken cancellation)
    {
        (_values, Quantity, Options, _cancellation) = (values, quantity, options, cancellation);
        Validate();
        Arrivals = options.Arrivals ?? Math.Max(options.RecruitsBest ? UsualMostRecruits : 1, values.Length / 2);
        double[] chances = ChancesOfBeingInReach(values.Length, options);
        OutOfReach = 1 - chances.DefaultIfEmpty().Average();

        int[] rows =
        [
            .. Enumerable.Range(0, values.Length).Where(row => chances[row] > 0 && !double.IsNaN(values[row])),
        ];
        Truth =
            rows.Length > 0
                ? rows.Sum(row => chances[row] * values[row]) / rows.Sum(row => chances[row])
                : throw new InputException(
                    $"No seller with a value of {Phrase.Quote(quantity.Column)} would sell at the max price.",
                    nameof(options.MaxPrice)
                );
    }

    public Quantity Quantity { get; }

    public SimulationOptions Options { get; }

    /// <summary>The number of sellers that there are.</summary>
    public int Arrivals { get; }

    /// <summary>The number, among the sellers who ask no more than the max price.</summary>
    public double Truth { get; }

    /// <summary>The share of the sellers who ask more.</summary>
    public double OutOfReach { get; }

    /// <summary>For each row, the chance that its seller asks no more than the max price.</summary>
    public static double[] ChancesOfBeingInReach(int tableRows, SimulationOptions options)
    {
        int rounds = Math.Max(1, SellersForTheTruth / Math.Max(1, tableRows));
        int[] rows = [.. Enumerable.Range(0, tableRows)];
        var random = new SeededRandom(seed: 0);
        var costs = new double[tableRows];
        var timesInReach = new int[tableRows];
        for (int round = 0; round < rounds; round++)
        {
            (options.Costs ?? CostModel.Uniform).Assign(rows, options.MaxPrice.ToDouble(), random, costs);
            foreach (int row in rows)
            {
                timesInReach[row] += Money.Covering(costs[row]) <= options.MaxPrice ? 1 : 0;
            }
        }

        return Array.ConvertAll(timesInReach, times => (double)times / rounds);
    }

    /// <summary>Every strategy of the options at each of some budgets.</summary>
    public List<StatisticResult> RunAll(IEnumerable<Money> budgets, IProgress<double>? progress)
    {
        var cells = Options.Strategies.SelectMany(_ => budgets, (strategy, budget) => (strategy, budget)).ToList();
        List<StatisticResult> results = [];
        foreach (var (strategy, budget) in cells)
        {
            results.Add(Run(strategy, budget, Options));
            progress?.Report((double)results.Count / cells.Count);
        }

        return results;
    }

    /// <summary>The least budget whose intervals are, on average, within a margin. Else the best one tried.</summary>
    public (StatisticResult Result, bool IsEnough) Plan(StrategyFactory strategy, double margin)
    {
        List<StatisticResult> tried = [];
        Planner.Search(strategy, Options, Arrivals, budget =>
        {
            tried.Add(Run(strategy, Money.FromMajor(budget), Options with { Margin = null }));
            return IsEnough(tried[^1]);
        });
        return tried.Where(IsEnough).MinBy(result => result.Budget) is { } cheapest
            ? (cheapest, true)
            : (tried[^1], false);

        bool IsEnough(StatisticResult result) => ExpectedWidth(result) <= 2 * margin;
    }

    /// <summary>The mean width, unless more than one run in twenty would give no interval at all.</summary>
    private static double ExpectedWidth(StatisticResult result) =>
        result.Statistic is { ShareTooEarly: <= 0.05, Width: { } width } ? width : double.PositiveInfinity;

    private StatisticResult Run(StrategyFactory strategy, Money budget, SimulationOptions options) =>
        Run(strategy, budget, options, Recruits(strategy, budget, options), firstTrial: 0);

    private StatisticResult Run(
        StrategyFactory strategy,
        Money budget,
        SimulationOptions options,
        int arrivals,
        int firstTrial
    )
    {
        var runs = TrialRunner.Run(options.Trials, options.Threads, RunTrial, progress: null, _cancellation);
        var statistic = new StatisticTrials(Truth, Array.ConvertAll(runs, run => run.Statistic));
        return new StatisticResult(strategy.Name, budget, statistic, Array.ConvertAll(runs, run => run.Totals))
        {
            Arrivals = options.TermsFor(budget, arrivals).Arrivals,
        };

        (Statistic Statistic, RunTotals Totals) RunTrial(int number)
        {
            var trial = new SampleTrial(_values.Length, arrivals, options, firstTrial + number);
            var (sample, totals) = trial.Run(strategy, budget, Estimate);
            return (Estimate(sample), totals);
        }
    }

    /// <summary>More recruits bring more cheap records, but their base pay leaves less for the high prices.</summary>
    private int Recruits(StrategyFactory strategy, Money budget, SimulationOptions options)
    {
        if (!options.RecruitsBest || options.BasePay == Money.Zero || strategy.HasNoBudget)
        {
            return Arrivals;
        }

        var rehearsals = options with { Trials = Rehearsals, Margin = null };
        return RecruitSearch
            .Candidates(options.TermsFor(budget, Arrivals).Arrivals)
            .Select(recruits => Run(strategy, budget, rehearsals, recruits, firstTrial: Limits.Trials))
            .MinBy(result => (ExpectedWidth(result), result.Statistic.ShareTooEarly))!
            .Arrivals;
    }

    private Statistic Estimate(BoughtSample sample) =>
        WeightedMean.Of(Quantity.ToString(), sample.Pick(_values), Quantity.IsShare, sample.Weights);

    private void Validate()
    {
        (Options.Budgets.Count > 0 ? Options : Options with { Budgets = [Money.Limit] }).Validate();
        Quantity.CheckMargin(Options.Margin);
        if (Options.Strategies.FirstOrDefault(strategy => strategy.CanPriceByLabel) is { } byRecord)
        {
            throw new InputException(
                $"{Phrase.Quote(byRecord.Name)} prices each record by what it teaches a model, "
                    + $"and cannot buy a number. Use {RepresentativeStrategy.Name}.",
                nameof(Options.Strategies)
            );
        }

        if (Options.Costs?.RowCount is { } rows && rows != _values.Length)
        {
            throw new InputException(
                $"The cost model was made for {Phrase.Count(rows, "row")}, "
                    + $"but the table has {Phrase.Count(_values.Length)}.",
                nameof(Options.Costs)
            );
        }

        if (Options.FirstSettingForAModel() is { } setting)
        {
            throw new InputException("That setting is for a model, and does not apply to a number.", setting);
        }
    }
}
