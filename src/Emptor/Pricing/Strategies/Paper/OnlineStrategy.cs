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
    /// Whether its prices can be worked out in advance, which lets a simulation skip the sellers who are sure to
    /// refuse.
    /// </summary>
    /// <remarks>
    /// A strategy that says so promises three things. It posts one lottery, with the paper's tail. A post changes
    /// nothing. A refusal changes nothing but the arrivals left, and fewer arrivals never lower the level.
    /// </remarks>
    public virtual bool HasPredictablePrices => false;

    /// <summary>Whether its prices depend on the hypothesis, so that a campaign refits after each purchase.</summary>
    protected virtual bool PricesByModel => false;

    public abstract Tariff Post(in Outlook outlook);

    public void Receive(Purchase purchase)
    {
        UpdatePacing(purchase);
        _weighted.Observe(purchase.Record, purchase.BuyProbability);
    }

    public void ReceiveRefusal(in Menu menu) => _weighted.Miss();

    public LinearModel Predict() => Learner.Average();

    public Predictor FitPredictor(Threads threads) => new(Predict());

    public CountedPurchase CountPurchase(Purchase purchase)
    {
        UpdatePacing(purchase);
        var purchased = new PurchasedRecord(purchase.Record, Cost: 0) { BuyProbability = purchase.BuyProbability };
        return new CountedPurchase(purchased, RefitIsDue: PricesByModel);
    }

    public virtual void UseParameters(PricingParameters parameters) { }

    public virtual void SaveOrRestore(PacingState pacing) { }

    public void Learn(PurchasedRecord purchased) => _weighted.Observe(purchased.Record, purchased.BuyProbability);

    public PricingParameters FitParameters()
    {
        var hypothesis = Learner.Hypothesis;
        if (PricesByModel)
        {
            return new(hypothesis, ResidualScale: Learner.Loss is HuberLoss huber ? huber.Threshold : 0);
        }

        // Sellers get a model with every menu. One that no price needs should tell them nothing.
        return new(new LinearModel(hypothesis.Dimension, hypothesis.Outputs, new float[hypothesis.Parameters.Length]));
    }

    /// <summary>Counts what a purchase cost, for a strategy that paces itself by more than the money left.</summary>
    protected virtual void UpdatePacing(Purchase purchase) { }
}
