using CsCheck;

namespace Emptor.Tests.Simulation;

/// <summary>Each shortcut gives what the long way does.</summary>
public class ShortcutTests
{
    private static readonly Dictionary<string, StrategyFactory> All = new(
        Strategies.All(labelBlind: false).ToDictionary(strategy => strategy.Name)
    )
    {
        ["label-blind"] = Strategies.Paper(new() { LabelBlind = true }),
        ["fixed K"] = Strategies.Paper(new() { Normalization = 30 }),
        ["bounded"] = Strategies.Paper(
            new()
            {
                Learner = problem => new FollowTheRegularizedLeader(
                    problem,
                    problem.Task == TaskKind.Regression ? Loss.Squared(9000) : Loss.SquaredHinge,
                    Regularizer.Ball(2),
                    0.01
                ),
            }
        ),
    };

    public static MatrixTheoryData<string, string> Cases { get; } = new(All.Keys, ["ill", "stage", "bill"]);

    [Slow]
    [Theory]
    [MemberData(nameof(Cases))]
    public void A_run_buys_what_it_would_if_every_seller_got_a_menu_and_was_scored(string strategy, string label)
    {
        var data = PeopleData(3000, label);
        CostModel[] costs = [CostModel.Uniform, CostModel.TwoPoint(), CostModel.Constant];
        for (int number = 0; number < 6; number++)
        {
            var options = new SimulationOptions
            {
                Costs = costs[number % 3],
                Payment = (Payment)(number % 2),
                BudgetRule = (BudgetRule)(number / 4),
            };
            var (trial, budget) = (new Trial(data, options, number), Usd(number == 0 ? 2000 : 20.5));
            var (fast, plain) = (trial.Start(All[strategy], budget), trial.Start(All[strategy], budget));
            trial.Run(fast);
            for (int seller = 0; plain.CanPost; seller++)
            {
                var (offer, (record, cost)) = (plain.Post(trial.Sellers.Draws[seller]), trial.Sellers[seller]);
                if (offer.Menu.Price(record) < cost)
                {
                    plain.Decline(offer);
                }
                else
                {
                    Assert.NotNull(plain.Settle(offer, record, cost));
                }
            }

            Assert.NotEqual(0, plain.Bought);
            Assert.Equal((plain.Bought, plain.Spent), (fast.Bought, fast.Spent));
            Assert.Equal(plain.Predict().Parameters, fast.Predict().Parameters);
        }
    }

    [Theory]
    [InlineData("ill")]
    [InlineData("stage")]
    public void A_fit_from_a_warm_start_ends_where_one_from_nothing_does(string label)
    {
        var trial = new Trial(PeopleData(600, label), new(), 0);
        WeightedExample[] records = [.. trial.Sellers.Select(seller => new WeightedExample(seller.Record, 1))];
        LinearModel Solve(WeightedExample[] some, LinearModel start) =>
            RidgeFit.Solve(trial.Problem, some, penalty: 1, start, tolerance: 1e-9);
        var zero = RidgeFit.Zero(trial.Problem);
        Assert.Equal(
            Solve(records, zero).Parameters.ToArray(),
            Solve(records, Solve(records[..50], zero)).Parameters.ToArray(),
            (a, b) => Math.Abs(a - b) < 0.03
        );
    }

    [Fact]
    public void Skipping_the_blank_margins_of_an_image_changes_no_bit() =>
        Gen.Select(Gen.Int[0, 100], Gen.Byte.Array[0, 100], Gen.Int[1, 100], Gen.Int)
            .Check(input =>
            {
                byte[] image = [.. new byte[input.Item1], .. input.Item2, .. new byte[input.Item3]];
                var random = new SeededRandom(input.Item4);
                float[] weights = [.. image.Select(_ => (float)SeededRandom.Normal(random))],
                    whole = [.. weights],
                    trimmed = [.. weights];
                var vector = new FeatureVector(image.Length, image, 0, 1f);
                Assert.Equal(ByteKernels.Dot(image, weights), vector.Dot(weights));
                ByteKernels.AddTo(image, 0.3f, whole);
                vector.AddTo(trimmed, 0.3f);
                Assert.Equal(whole, trimmed);
            });

    [Theory]
    [InlineData("ill")]
    [InlineData("stage")]
    [InlineData("bill")]
    public void Models_that_share_a_pass_over_the_test_rows_score_as_they_do_alone(string label)
    {
        var (trial, random) = (new Trial(PeopleData(200, label), new(), 0), new SeededRandom(1));
        var (dimension, outputs) = (trial.Problem.Dimension, trial.Problem.Outputs);
        LinearModel[] models =
        [
            .. Enumerable
                .Range(0, 20)
                .Select(_ => new LinearModel(
                    dimension,
                    outputs,
                    [.. new float[dimension * outputs].Select(_ => random.NextSingle())]
                )),
        ];
        Assert.Equal(
            models.Select(model => Evaluate(model, trial.TestRecords, trial.Problem)),
            trial.Test(models.Select(model => new Predictor(model)), new Threads(1))
        );
    }

    [Fact]
    public void The_area_under_the_curve_is_the_share_of_pairs_in_order() =>
        Gen.Select(
                Gen.OneOf(Gen.Float[-1e30f, 1e30f], Gen.Int[0, 4].Select(i => new[] { -1f, -0f, 0f, 1e-40f, 2f }[i])),
                Gen.Bool
            )
            .Array[0, 60]
            .Check(rows =>
            {
                var ranking = new Ranking(rows.Length);
                Array.ForEach(rows, row => ranking.Add(row.Item1, row.Item2));
                var pairs =
                    from own in rows
                    where own.Item2
                    from other in rows
                    where !other.Item2
                    select (double?)(own.Item1.CompareTo(other.Item1) + 1) / 2;
                Assert.Equal(pairs.Average() ?? -1, ranking.AreaUnderCurve() ?? -1, 1e-12);
            });
}
