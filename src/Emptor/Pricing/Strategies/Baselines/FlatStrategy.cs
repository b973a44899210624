using Emptor.Learning;
using Emptor.Pricing.Adaptive;

namespace Emptor.Pricing;

/// <summary>One price for every record, paced to last, with the learner of <see cref="AdaptiveStrategy"/>.</summary>
internal sealed class FlatStrategy(LearnerKind learner, LearningProblem problem, Terms terms) : ILiveStrategy
{
    private readonly PriceController _price = new(terms, highest: 1);
    private readonly List<Holding> _holdings = [];
    private KeptModel? _kept;

    public Tariff Post(in Outlook outlook) => new(new Lottery(_price.Level(outlook), tail: 0));

    public void Receive(Purchase purchase) => Hold(Pace(purchase).Holding);

    public void ReceiveRefusal(in Menu menu) => _price.Add(Money.Zero);

    public LinearModel Predict() => new Fit(problem).Final(_holdings).Model;

    public Predictor FitPredictor(Workers workers)
    {
        _kept ??= new KeptModel(problem, learner, new Fit(problem), [.. _holdings], workers);
        return _kept.Predictor with { LogPriors = ClassBalance.LogPriors(problem, _holdings, arrivals: null) };
    }

    public (Holding Holding, bool LessonIsDue) Pace(Purchase purchase)
    {
        _price.Add(purchase.Paid);
        return (Holding.Plain(purchase, terms), false);
    }

    /// <summary>Its price owes nothing to the records.</summary>
    public void Adopt(Lesson lesson)
    {
    }

    public void Keep(Pacing pacing) => _price.Keep(pacing);

    public void Hold(Holding holding)
    {
        _holdings.Add(holding);
        _kept = null;
    }

    public Lesson Study() => new(RidgeFit.Zero(problem));
}
