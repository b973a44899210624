using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// Mechanisms 3 and 4 without their prices: each purchase goes to an online learner with the weight 1/q, each refusal
/// is a round of zero loss, and the prediction is the mean of the hypotheses.
/// </summary>
internal abstract class OnlineStrategy(ILearner learner) : ILiveStrategy
{
    private readonly ImportanceWeightedLearner _weighted = new(learner);

    public ILearner Learner => _weighted.Learner;

    /// <summary>
    /// Whether its prices can be told in advance. Then it posts one lottery with the paper's tail, a post changes nothing,
    /// and a refusal changes nothing but the arrivals left, with fewer of which the level is no lower.
    /// </summary>
    public virtual bool HasPredictablePrices => false;

    public abstract Tariff Post(in Outlook outlook);

    public void Receive(Purchase purchase)
    {
        Count(purchase);
        _weighted.Observe(purchase.Record, purchase.BuyProbability);
    }

    public void ReceiveRefusal(in Menu menu) => _weighted.Miss();

    public LinearModel Predict() => Learner.Average();

    public Predictor FitPredictor(Workers workers) => new(Predict());

    public CountedPurchase CountPurchase(Purchase purchase) =>
        new(
            new PurchasedRecord(purchase.Record, Cost: 0) { BuyProbability = purchase.BuyProbability },
            Count(purchase)
        );

    public virtual void UseParameters(PricingParameters parameters) { }

    public virtual void SaveOrRestore(PacingState pacing) { }

    public void Learn(PurchasedRecord purchased) => _weighted.Observe(purchased.Record, purchased.BuyProbability);

    public PricingParameters FitParameters() =>
        new(Learner.Hypothesis, ResidualScale: Learner.Loss is HuberLoss huber ? huber.Threshold : 0);

    /// <summary>Counts a purchase's money, and says whether prices should now follow what it teaches.</summary>
    protected virtual bool Count(Purchase purchase) => false;
}
