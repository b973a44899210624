using Emptor.Estimates;
using Emptor.Files.Reading;
using Emptor.Files.Tables;
using Emptor.Pricing;
using Emptor.Records;
using Emptor.Simulation;

namespace Emptor.Benchmarks.Numbers;

/// <summary>How precise a number is that is bought from sellers, and how often its interval holds.</summary>
internal sealed class NumberBenchmark(string folder, int trials, TextWriter output)
{
    private const int Sellers = 2_000;
    private static readonly int[] Budgets = [500, 2_000];
    private static readonly double[] SharesUnderstating = [0, 0.2, 1];
    private static readonly Quantity Rich = Quantity.Share("class", ">50K");

    private readonly Table _adult = TableReader
        .Read(Path.Combine(folder, "adult.csv"), new ReadOptions())
        .ToTable(_ => { });

    private (string Name, CostModel Costs)[] Markets => AskMarkets.All([.. Rich.Read(_adult).Select(one => one == 1)]);

    public void Run()
    {
        output.Table(
            "Adult's share above 50K: the RMSE, and how often the interval held",
            [
                "Asks",
                "Budget",
                "`flat`",
                "`naive`",
                "`roth-schoenebeck`",
                "`representative`",
                "RMSE beside `naive`'s",
                "Width beside `naive`'s",
            ],
            Markets.Append(("nothing or the max price", CostModel.TwoPoint())).SelectMany(_ => Budgets, BesideRivals)
        );
        var subjects = Subjects();
        output.Table(
            "How often the interval held, and in brackets how often it was too early to tell",
            ["Asks", "Budget", .. subjects.Select(subject => subject.Name)],
            Markets.SelectMany(_ => Budgets, (market, budget) => Coverages(market, budget, subjects))
        );
        output.Table(
            "Base pay, fees, bursts and stopping, where yes asks more",
            ["Terms", "Mean estimate", "Truth", "RMSE", "Held", "Margin", "Spent", "Recruited"],
            OtherTerms().Select(terms => UnderTerms(terms.Name, terms.Options))
        );
        output.Table(
            "Sellers who state a cost of 0, and then decline a price below their true one",
            ["Asks", "Sellers who do", "Mean estimate", "Truth", "RMSE", "Held"],
            new[] { Markets[1], Markets[3] }.SelectMany(_ => SharesUnderstating, Understated)
        );
    }

    public static SimulationOptions OptionsFor(CostModel costs, int budget, int trials) =>
        new()
        {
            Budgets = [Money.FromMajor(budget)],
            Strategies = [Strategies.Representative()],
            MaxPrice = Money.FromMajor(20),
            Costs = costs,
            Arrivals = Sellers,
            Trials = trials,
        };

    private string[] BesideRivals((string Name, CostModel Costs) market, int budget)
    {
        StrategyFactory[] all =
        [
            Strategies.Flat(),
            Strategies.Naive(),
            Strategies.RothSchoenebeck(),
            Strategies.Representative(),
        ];
        var results = StatisticSimulator.Run(
            _adult,
            Rich,
            OptionsFor(market.Costs, budget, trials) with
            {
                Strategies = all,
            }
        );
        var (naive, own) = (results[1].Statistic, results[^1].Statistic);
        return
        [
            market.Name,
            $"{budget:N0}",
            .. results.Select(result => $"{result.Statistic.Rmse:.000}, {Held(result.Statistic)}"),
            $"{own.Rmse / naive.Rmse:0.00}",
            $"{own.Width / naive.Width:0.00}",
        ];
    }

    private IEnumerable<string> Coverages((string Name, CostModel Costs) market, int budget, Subject[] subjects)
    {
        var options = OptionsFor(market.Costs, budget, trials);
        double[] inReach = StatisticStudy.ChancesOfBeingInReach(_adult.RowCount, options);
        var everyone = new BoughtSample([.. Enumerable.Range(0, _adult.RowCount)], SampleWeights.Of(inReach));
        var estimates = Threads.All.Map(trials, trial =>
        {
            var sellers = new SampleTrial(_adult.RowCount, Sellers, options, trial);
            var (sample, _) = sellers.Run(options.Strategies[0], options.Budgets[0], subjects[0].Estimate);
            return Array.ConvertAll(subjects, subject => subject.Estimate(sample));
        });
        var cells = subjects.Select(
            (subject, index) =>
                Held(
                    new StatisticTrials(
                        subject.Estimate(everyone).Estimate!.Value,
                        Array.ConvertAll(estimates, one => one[index])
                    )
                )
        );
        return [market.Name, $"{budget:N0}", .. cells];
    }

    private Subject[] Subjects()
    {
        double[] rich = Rich.Read(_adult);
        double[] women = Quantity.Share("sex", "Female").Read(_adult);
        double[] hours = Quantity.Mean("hours_per_week").Read(_adult);
        double[] schooling = Quantity.Mean("education_num").Read(_adult);
        return
        [
            new("Share", sample => Mean(sample, rich, isShare: true)),
            new("Difference", sample => WeightedMean.Difference("", Within(sample, 0), Within(sample, 1))),
            Skewed("Skewed mean", "fnlwgt"),
            Skewed("Extremely skewed mean", "capital_gain"),
            new("Linear coefficient", sample => Slope(sample, hours, isLogistic: false)),
            new("Logistic coefficient", sample => Slope(sample, rich, isLogistic: true)),
        ];

        Subject Skewed(string name, string column)
        {
            double[] values = Quantity.Mean(column).Read(_adult);
            return new(name, sample => Mean(sample, values, isShare: false));
        }

        Statistic Within(BoughtSample sample, int group) =>
            WeightedMean.Of(
                "",
                [.. sample.Rows.Select(row => women[row] == group ? rich[row] : double.NaN)],
                isShare: true,
                sample.Weights
            );

        Statistic Slope(BoughtSample sample, double[] outcome, bool isLogistic) =>
            WeightedRegression.Fit(
                "",
                sample.Pick(outcome),
                isLogistic,
                [new Term("", sample.Pick(schooling))],
                sample.Weights
            )[1];

        static Statistic Mean(BoughtSample sample, double[] values, bool isShare) =>
            WeightedMean.Of("", sample.Pick(values), isShare, sample.Weights);
    }

    private (string Name, SimulationOptions Options)[] OtherTerms()
    {
        var plain = OptionsFor(Markets[1].Costs, budget: 2_000, trials);
        var panel = plain with { BasePay = Money.FromMajor(1), FeeRate = 0.33m, Budgets = [Money.FromMajor(4_000)] };
        var generous = plain with { Budgets = [Money.FromMajor(8_000)] };
        return
        [
            ("A budget of 2,000", plain),
            ("100 offers open at once", plain with { OpenOffers = 100 }),
            ("All 2,000 offers open at once", plain with { OpenOffers = Sellers }),
            ("A deadline, and 1,000 sellers expected", plain with { HasDeadline = true, PlannedArrivals = 1_000 }),
            ("A min price of 1", plain with { MinPrice = Money.FromMajor(1) }),
            ("4,000, with base pay of 1 and a fee of 33%", panel),
            ("The same, recruiting the best number", panel with { RecruitsBest = true }),
            ("8,000, stopping at a margin of .05", generous with { Margin = 0.05 }),
            ("The same at .08, under tiers", generous with { Margin = 0.08, Costs = Markets[3].Costs }),
        ];
    }

    private string[] UnderTerms(string name, SimulationOptions options)
    {
        var result = StatisticSimulator.Run(_adult, Rich, options)[0];
        var statistic = result.Statistic;
        return
        [
            name,
            $"{statistic.Mean:.000}",
            $"{statistic.Truth:.000}",
            $"{statistic.Rmse:.000}",
            Held(statistic),
            $"{statistic.Width / 2:.000}",
            $"{result.Spend.Mean:N0}",
            $"{result.Recruited.Mean:N0}",
        ];
    }

    /// <summary>Only a binding bid would stop them, so this is what the other protocols leave open.</summary>
    private string[] Understated((string Name, CostModel Costs) market, double share)
    {
        var options = OptionsFor(market.Costs, budget: 2_000, trials);
        double[] rich = Rich.Read(_adult);
        var estimates = Threads.All.Map(trials, RunTrial);
        var result = new StatisticTrials(
            new StatisticStudy(rich, Rich, options, CancellationToken.None).Truth,
            estimates
        );
        return
        [
            market.Name,
            $"{100 * share:F0}%",
            $"{result.Mean:.000}",
            $"{result.Truth:.000}",
            $"{result.Rmse:.000}",
            Held(result),
        ];

        Statistic RunTrial(int trial)
        {
            var random = new SeededRandom(seed: 1, trial);
            int[] rows = [.. Enumerable.Range(0, Sellers).Select(_ => random.Next(rich.Length))];
            var costs = new double[Sellers];
            market.Costs.Assign(rows, options.MaxPrice.ToDouble(), random, costs);

            var buyer = new Buyer(
                options.Strategies[0],
                SampleTrial.Blank,
                options.TermsFor(options.Budgets[0], Sellers)
            );
            var offers = new OfferTally(options.MaxPrice);
            List<(double Value, Purchase Purchase)> sales = [];
            for (int seller = 0; buyer.CanPost; seller++)
            {
                var offer = buyer.Post(Draw.Next(random));
                var cost = Money.Covering(costs[seller]);
                bool understates = random.NextDouble() < share && cost <= offer.Menu.Ceiling;
                offers.CountOffer(offer.Menu.Reach, offer.Menu.Ceiling);
                if (buyer.Settle(offer, SampleTrial.BlankRecord, understates ? Money.Zero : cost) is { } purchase)
                {
                    offers.CountSale(offer.Menu.Ceiling);
                    sales.Add((rich[rows[seller]], purchase));
                }
            }

            return WeightedMean.Of(
                "",
                [.. sales.Select(sale => sale.Value)],
                isShare: true,
                offers.Weigh(sales.Select(sale => sale.Purchase))
            );
        }
    }

    public static string Held(StatisticTrials statistic) =>
        (statistic.Coverage is { } coverage ? $"{100 * coverage:F1}%" : "–")
        + (statistic.ShareTooEarly > 0 ? $" ({100 * statistic.ShareTooEarly:0.#}%)" : "");

    /// <summary>A number, and how it is estimated from a sample of Adult's rows.</summary>
    private sealed record Subject(string Name, Func<BoughtSample, Statistic> Estimate);
}
