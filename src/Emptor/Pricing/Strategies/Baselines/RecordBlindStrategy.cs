using Emptor.Learning;
using Emptor.Pricing.Adaptive;
using Emptor.Pricing.Lies;

namespace Emptor.Pricing;

/// <summary>A strategy whose prices ignore the record, with the learner of <see cref="AdaptiveStrategy"/>.</summary>
internal abstract class RecordBlindStrategy(LearnerKind learner, LearningProblem problem, Terms terms) : ILiveStrategy
{
    private readonly List<PurchasedRecord> _purchased = [];
    private LieScreen? _screen;
    private KeptModel? _keptModel;

    public abstract Tariff Post(in Outlook outlook);

    public void Receive(Purchase purchase) => Learn(CountPurchase(purchase).PurchasedRecord);

    public abstract void ReceiveRefusal(in Menu menu);

    public LinearModel Predict() => Fit(LearnerKind.Linear, new Threads(1)).Predictor.Linear;

    public Predictor FitPredictor(Threads threads) =>
        FitKeptModel(threads).Predictor with
        {
            LogPriors = ClassBalance.LogPriors(problem, Screen().Cleaned(), arrivals: null),
        };

    /// <summary>The curve is that of the sellers who have accepted their price.</summary>
    public LearningCurve? MeasureCurve(Threads threads) =>
        FitKeptModel(threads).MeasureCurve(arrivals: _purchased.Count, threads);

    public CountedPurchase CountPurchase(Purchase purchase)
    {
        CountSale(purchase);
        var purchased = PurchasedRecord.AtBlindPrice(purchase, terms) with { BuyProbability = purchase.BuyProbability };
        return new CountedPurchase(purchased, RefitIsDue: false);
    }

    /// <summary>Does nothing, because the price does not depend on the records.</summary>
    public void UseParameters(PricingParameters parameters) { }

    public abstract void SaveOrRestore(PacingState pacing);

    public void Learn(PurchasedRecord purchased)
    {
        _purchased.Add(purchased);
        _screen = null;
        _keptModel = null;
    }

    public PricingParameters FitParameters() => new(RidgeFit.Zero(problem));

    /// <summary>Counts a sale toward later prices.</summary>
    protected abstract void CountSale(Purchase purchase);

    private KeptModel FitKeptModel(Threads threads) => _keptModel ??= Fit(learner, threads);

    private KeptModel Fit(LearnerKind kind, Threads threads) =>
        KeptModel.Of(Screen(), kind, new LinearFit(problem), threads);

    private LieScreen Screen() => _screen ??= new LieScreen(problem, _purchased);
}
