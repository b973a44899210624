using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;

namespace PlugIn;

/// <summary>Pays more the closer a record lies to the boundary between two classes.</summary>
internal sealed class UncertaintyStrategy(ILearner learner) : IStrategy
{
    private static readonly Uncertainty Worth = new();
    private readonly ImportanceWeightedLearner _weighted = new(learner);

    public ILearner Learner => learner;

    public Tariff Post(in Outlook outlook)
    {
        double moneyPerArrival = outlook.MoneyLeft.ToDouble() / outlook.ArrivalsLeft;
        var lottery = new Lottery(level: Math.Sqrt(moneyPerArrival), tail: 0.5, Worth);
        return new Tariff(lottery, learner.Hypothesis);
    }

    public void Receive(Purchase purchase) => _weighted.Observe(purchase.Record, purchase.BuyProbability);

    public void ReceiveRefusal(in Menu menu) => _weighted.Miss();

    public LinearModel Predict() => learner.Average();

    private sealed class Uncertainty : Worth
    {
        public override double Maximum => 1;

        public override double Appraise(in Example record, ReadOnlySpan<double> scores)
        {
            double distanceFromBoundary = Math.Abs(scores[0]);
            return 1 / (1 + distanceFromBoundary);
        }
    }
}
