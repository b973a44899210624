using CsCheck;

namespace Emptor.Tests.Theory;

public class TuningTests
{
    [Theory]
    [InlineData("both", Payment.Posted, (2 * 0.9) - 0.3, 0.3)]
    [InlineData("gamma", Payment.Posted, 2 * 3 * 2, 0.3)]
    [InlineData("root", Payment.Posted, 2 * 3 * 2, 3 * 0.4)]
    [InlineData("mean", Payment.Posted, 2 * 3 * 2, 3 * 0.5)]
    [InlineData("both", Payment.AtCost, 0.3, 0.3)]
    [InlineData("root", Payment.AtCost, 3 * 0.4, 3 * 0.4)]
    [InlineData("mean", Payment.AtCost, 3 * 0.5, 3 * 0.5)]
    public void K_eta_and_the_bound_follow_the_proofs(string known, Payment payment, double rate, double gamma)
    {
        var knowledge = known switch
        {
            "both" => Knowledge.OfDifficulty(0.3, 0.9),
            "gamma" => Knowledge.OfDifficulty(0.3),
            "root" => Knowledge.OfMeanRootCost(0.4),
            _ => Knowledge.OfMeanCost(0.25),
        };
        var tuning = new Tuning(
            knowledge,
            Budget(50, 1000) with
            {
                MaxPrice = Usd(4),
                Payment = payment,
            },
            0.7,
            lipschitz: 3
        );
        double variance = 1000 * (9 + (20 * rate * gamma));
        double Bound(double eta) => (0.7 / eta) + (2 * eta * variance);
        Assert.Equal(20 * rate, tuning.Normalization!.Value, 1e-9);
        Assert.Equal(Bound(tuning.LearningRate), tuning.RegretBound!.Value, 1e-9);
        Assert.All([0.99, 1.01], factor => Assert.True(Bound(factor * tuning.LearningRate) > tuning.RegretBound));
    }

    [Fact]
    public void The_burn_rate_promises_nothing_and_K_star_is_for_paying_at_cost()
    {
        var tuning = new Tuning(Knowledge.None, Budget(50, 1000), 1);
        Assert.Equal((null, null), (tuning.Normalization, tuning.RegretBound));
        Assert.Throws<InputException>(() => new Tuning(Knowledge.OfSequence([(1, 1)]), Budget(50, 1), 1));
    }

    [Fact]
    public void A_gamma_of_zero_does_not_pay_for_useless_arrivals()
    {
        var terms = Budget(10, 100) with { Payment = Payment.AtCost };
        Arrival[] arrivals =
        [
            .. Coins
                .Diluted(100, 0.5, 0.2, Money.Zero, new SeededRandom(1))
                .Select((a, t) => t < 50 ? a with { Cost = Usd(1) } : a),
        ];
        var mechanism = new Tuning(Knowledge.OfDifficulty(0), terms, Math.Log(2)).Mechanism(
            Regularizer.NegativeEntropy,
            Loss.Linear
        );
        var run = RegretGame.Play(arrivals, 2, mechanism, terms, new SeededRandom(1), BudgetRule.InExpectation);
        Assert.Equal((Money.Zero, 50), (run.Spent, run.Bought));
    }

    [Fact]
    public void K_star_spends_the_budget_exactly_and_no_other_plan_is_better() =>
        Gen.Select(Gen.Select(Gen.Int[0, 20], Gen.Int[0, 20]).Array[2, 30], Gen.Int[1, 300])
            .Check(
                input =>
                {
                    (double Delta, double Cost)[] all = [.. input.Item1.Select(a => (a.Item1 / 7.0, a.Item2 / 20.0))];
                    var terms = Budget(input.Item2 / 20.0, all.Length) with { Payment = Payment.AtCost };
                    double k = new Tuning(Knowledge.OfSequence(all), terms, 1).Normalization!.Value;
                    var useful = all.Where(a => a.Delta > 0 && a.Cost > 0)
                        .Select(a => (a.Delta, a.Cost, Q: Math.Min(1, a.Delta / (k * Math.Sqrt(a.Cost)))))
                        .ToList();
                    Assert.Equal(
                        Math.Min(terms.Budget.ToDouble(), useful.Sum(a => a.Cost)),
                        useful.Sum(a => a.Q * a.Cost),
                        1e-9
                    );

                    // Moving a little money from any arrival to any other that can take it does not lower Σ Δ²/q.
                    foreach (
                        var (from, to) in useful.SelectMany(from =>
                            useful.Where(to => to.Q < 1 - 1e-9).Select(to => (from, to))
                        )
                    )
                    {
                        Assert.True(
                            Math.Pow(to.Delta / to.Q, 2) / to.Cost
                                <= (Math.Pow(from.Delta / from.Q, 2) / from.Cost) + 1e-6
                        );
                    }
                },
                cases: 1000
            );

    [Fact]
    public void The_average_s_risk_is_within_theorem_5_1()
    {
        // Labels are 0.6·x₁ with noise of variance 0.04, and E[x·xᵀ] is I/2, so the excess risk is ‖h − h*‖²/2.
        var problem = new LearningProblem
        {
            Task = TaskKind.Regression,
            Dimension = 2,
            MaxNorm = 1,
        };
        var (loss, ball, terms) = (
            Loss.Squared(1),
            Regularizer.Ball(1),
            Budget(10_000, 20_000) with
            {
                Payment = Payment.AtCost,
            }
        );
        var tuning = new Tuning(Knowledge.OfMeanCost(0.5), terms, ball.Range(2), ball.Lipschitz(loss, problem, false));
        var excess = Estimate.Of(
            Enumerable
                .Range(0, 10)
                .Select(trial =>
                {
                    var random = new SeededRandom(1, trial);
                    var buyer = new Buyer(tuning.Mechanism(ball, loss), problem, terms);
                    while (buyer.CanPost)
                    {
                        int axis = random.Next(2),
                            sign = (2 * random.Next(2)) - 1;
                        var record = Point(
                            (0.6 * sign * (1 - axis)) + (0.4 * random.Next(2)) - 0.2,
                            sign * (1 - axis),
                            sign * axis
                        );
                        buyer.Settle(buyer.Post(Draw.Next(random)), record, Usd(record.Label > 0 ? 0.9 : 0.1));
                    }

                    var h = buyer.Predict().Parameters;
                    return (Math.Pow(h[0] - 0.6, 2) + Math.Pow(h[1], 2)) / 2;
                })
        );

        // The bound says something: a learner that stayed at zero would have an excess risk of 0.18.
        Assert.InRange(tuning.RiskBound!.Value, 0, 0.1);
        Statistics.AssertBelow(excess, new Estimate(tuning.RiskBound.Value, 0));
    }
}
