namespace Emptor.Tests.Pricing;

public class PaperStrategyTests
{
    [Fact]
    public void K_starts_at_zero_and_then_follows_the_burn_rate()
    {
        var buyer = new Buyer(Strategies.Paper(), Binary(), Budget(11, 101));
        var record = Point(1, 1, 1);
        Assert.Equal(Usd(1), buyer.Settle(buyer.Post(new Draw(1, 1)), record, Usd(0.25)).Paid);

        // Δ = ‖(1, 1, intercept)‖ = √3, so K = √3 / (1 + 10) · 100 arrivals / 10 of money. The margin is still below 1.
        var menu = buyer.Post(new Draw(1, 1)).Menu;
        double k = Math.Sqrt(3) / 11 * 100 / 10;
        Assert.Equal(1 / (k * k), menu.Tariff.Main.Level, 1e-6);

        var small = Point(0, 0, 0);
        Assert.Equal(1 / (k * k), menu.Price(small).ToDouble(), 2e-6);
        Assert.Equal(1 / (k * Math.Sqrt(0.81)), menu.BuyProbability(small, Usd(0.81)), 1e-6);
        Assert.Equal(Money.Zero, menu.Price(Point(1, 9, 9)));
    }

    [Fact]
    public void A_burst_of_offers_before_any_answer_does_not_reserve_the_budget()
    {
        var random = new SeededRandom(1);
        var buyer = new Buyer(Strategies.Paper(), Binary() with { MaxNorm = 2 }, Budget(40, 15_000));
        Assert.All(Enumerable.Range(0, 1000), _ => Assert.Equal(Usd(1), buyer.Post(Draw.Next(random)).Menu.Cap));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    public void The_weights_that_reach_the_learner_give_unbiased_sums(int openOffers)
    {
        // Costs depend on the label, and the logistic loss gives every record a chance.
        var random = new SeededRandom(1);
        Seller[] sellers =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(_ => RandomPoint(random))
                .Select(record => new Seller(record, Money.Covering((record.Label + random.NextDouble()) / 2))),
        ];
        var sums = Enumerable
            .Range(0, 2000)
            .Select(trial =>
            {
                var learner = new SummingLearner();

                // The terms promise more arrivals than come, so the money does not run out.
                var buyer = new Buyer(Strategies.Paper(new() { Learner = _ => learner }), Binary(), Budget(500, 5000));
                foreach (var batch in sellers.Chunk(openOffers))
                {
                    var offers = Array.ConvertAll(batch, _ => buyer.Post(Draw.Next(random)));
                    foreach (var (offer, seller) in offers.Zip(batch).Reverse())
                    {
                        buyer.Settle(offer, seller.Record, seller.Cost);
                    }
                }

                Assert.Equal(sellers.Length, learner.Rounds);
                Assert.InRange(buyer.Bought, 1, sellers.Length / 2);
                return learner;
            })
            .ToList();
        Statistics.AssertMean(sellers.Length, sums.Select(sum => sum.Weight));
        Statistics.AssertMean(sellers.Sum(seller => seller.Record.Label), sums.Select(sum => sum.Positives));
    }

    private sealed class SummingLearner : ILearner
    {
        private readonly OnlineGradientDescent _inner = new(Binary(), Loss.Logistic, 0.01);

        public int Rounds { get; private set; }

        public double Weight { get; private set; }

        public double Positives { get; private set; }

        public Loss Loss => _inner.Loss;

        public LinearModel Hypothesis => _inner.Hypothesis;

        public void Learn(in Example record, double weight)
        {
            (Rounds, Weight, Positives) = (Rounds + 1, Weight + weight, Positives + (weight * record.Label));
            _inner.Learn(record, weight);
        }

        public void Skip() => Rounds++;

        public LinearModel Average() => _inner.Average();
    }
}
