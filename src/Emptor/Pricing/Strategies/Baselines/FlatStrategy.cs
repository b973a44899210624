using Emptor.Learning;
using Emptor.Pricing.Adaptive;
using Emptor.Pricing.Lies;

namespace Emptor.Pricing;

/// <summary>One price for every record, paced to last, with the learner of <see cref="AdaptiveStrategy"/>.</summary>
internal sealed class FlatStrategy(LearnerKind learner, LearningProblem problem, Terms terms) : ILiveStrategy
{
    private readonly PriceController _price = new(terms, maxLevel: 1);
    private readonly List<PurchasedRecord> _purchased = [];
    private LieScreen? _screen;
    private KeptModel? _keptModel;

    public Tariff Post(in Outlook outlook) => new(new Lottery(_price.Level(outlook), tail: 0));

    public void Receive(Purchase purchase) => Learn(CountPurchase(purchase).PurchasedRecord);

    public void ReceiveRefusal(in Menu menu) => _price.CountAnswer(Money.Zero);

    public LinearModel Predict() => Fit(LearnerKind.Linear, new Threads(1)).Predictor.Linear;

    public Predictor FitPredictor(Threads threads) =>
        FitKeptModel(threads).Predictor with
        {
            LogPriors = ClassBalance.LogPriors(problem, Screen().Cleaned(), arrivals: null),
        };

    /// <summary>A flat price knows only the sellers who accept it, so the curve is theirs.</summary>
    public LearningCurve? MeasureCurve(Threads threads) =>
        FitKeptModel(threads).MeasureCurve(arrivals: _purchased.Count, threads);

    public CountedPurchase CountPurchase(Purchase purchase)
    {
        _price.CountAnswer(purchase.Paid);
        return new CountedPurchase(PurchasedRecord.AtFixedPrice(purchase, terms), RefitIsDue: false);
    }

    /// <summary>Does nothing, because the price does not depend on the records.</summary>
    public void UseParameters(PricingParameters parameters) { }

    public void SaveOrRestore(PacingState pacing) => _price.SaveOrRestore(pacing);

    public void Learn(PurchasedRecord purchased)
    {
        _purchased.Add(purchased);
        _screen = null;
        _keptModel = null;
    }

    public PricingParameters FitParameters() => new(RidgeFit.Zero(problem));

    private KeptModel FitKeptModel(Threads threads) => _keptModel ??= Fit(learner, threads);

    private KeptModel Fit(LearnerKind kind, Threads threads) =>
        KeptModel.Of(Screen(), kind, new LinearFit(problem), threads);

    private LieScreen Screen() => _screen ??= new LieScreen(problem, _purchased);
}
