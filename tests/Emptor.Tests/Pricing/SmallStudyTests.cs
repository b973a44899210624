namespace Emptor.Tests.Pricing;

/// <summary>The estimate of the error, from a few dozen purchases.</summary>
public class SmallStudyTests
{
    private const int Trials = 150;

    [Slow]
    [Theory]
    [InlineData("ill", LearnerKind.Linear)]
    [InlineData("stage", LearnerKind.Auto)]
    [InlineData("bill", LearnerKind.Auto)]
    public void It_is_as_often_too_high_as_too_low_and_its_interval_holds(string label, LearnerKind learner)
    {
        var options = new SimulationOptions
        {
            Budgets = [Usd(30)],
            Arrivals = 135,
            Strategies = [Strategies.Adaptive(new() { Learner = learner })],
            Trials = Trials,
            EstimateError = true,
        };

        var result = Simulator.Run(PeopleData(2_000, label), options).Results[0];

        double standardError = Math.Sqrt(0.25 / Trials);
        Assert.InRange(result.Bought.Mean, 35, 80);
        Assert.InRange(result.Coverage!.Value, 0.85, 1);
        Assert.InRange(result.ShareTooLow!.Value, 0.35 - standardError, 0.65 + standardError);
    }

    [Fact]
    public void It_starts_at_thirty_records()
    {
        var random = new SeededRandom(1);
        var buyer = new Buyer(Strategies.Adaptive(), Binary(), Budget(100, 100));
        while (buyer.Bought < 30)
        {
            Assert.Null(buyer.EstimateError());
            buyer.Settle(buyer.Post(Draw.Next(random)), RandomPoint(random), Money.Zero);
        }

        Assert.NotNull(buyer.EstimateError());
    }
}
