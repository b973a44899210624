using Emptor.Learning;
using Emptor.Records;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// The higher of two prices. A low, nearly fixed floor buys many cheap records that the model is unsure of. A rare, high
/// draw gives every record a known chance, finds out whether dear records differ, and takes over the money if they do.
/// </summary>
/// <remarks><c>docs/adaptive.md</c> gives the design, and the measurements behind it.</remarks>
internal sealed class AdaptiveStrategy : ILiveStrategy
{
    /// <summary>The draw's mean term in <see cref="BurnRate"/> under a model that knows nothing.</summary>
    private const double FirstRate = 1.3;

    private readonly AdaptiveOptions _options;
    private readonly LearningProblem _problem;
    private readonly Terms _terms;

    // The pricing half.
    private readonly UncertaintyWorth? _doubt;
    private readonly PriceController _floor;
    private readonly BurnRate _draw;
    private readonly DrawShare _drawShare;
    private readonly RefitSchedule _schedule = new();
    private PricingParameters _parameters;
    private SurpriseWorth _surprise;

    // The learning half.
    private readonly List<PurchasedRecord> _purchased = [];
    private LinearFit _fit;
    private ProgressiveValidation _validation;
    private KeptModel? _kept;
    private int _answered;
    private int _answeredByLastPurchase;

    public AdaptiveStrategy(AdaptiveOptions options, LearningProblem problem, Terms terms)
    {
        // A campaign that keeps a linear model is priced as it was in release 1.0.0, which knew no pilot.
        (_options, _terms) = (options, terms);
        _problem = options.Learner == LearnerKind.Linear ? problem with { Pilot = null } : problem;
        _doubt = IsRegression ? null : new UncertaintyWorth();
        _floor = new PriceController(terms, IsRegression ? 1 : 1 / UncertaintyWorth.Minimum);
        _draw = new BurnRate(terms, DrawTail, FirstRate, startsAtZero: false);
        _drawShare = new DrawShare(_problem);
        _parameters = new PricingParameters(RidgeFit.Zero(problem));
        _surprise = new SurpriseWorth(IsRegression ? 0 : null, options.LabelBlind);
        _fit = new LinearFit(_problem);
    }

    private bool IsRegression => _problem.Task == TaskKind.Regression;

    /// <summary>
    /// A little spread lets the floor be paced even when every seller has the same cost. Softened prices differ less,
    /// and need less of it, or chance would drown them.
    /// </summary>
    private double FloorTail => _options.Learner == LearnerKind.Linear ? 0.15 : 0.07;

    /// <summary>
    /// Under a balanced goal the draw is more a premium for a rare class than a lottery for dear records.
    /// </summary>
    private double DrawTail => _problem.Goal == Goal.Balanced ? 1.5 : SurpriseWorth.Tail;

    /// <summary>
    /// A rare class may be too rare to use up the draw's share, even at the max price. So under a balanced goal the
    /// floor is paced by all the money, and spends whatever the draw leaves.
    /// </summary>
    private bool FloorSpendsTheRest => _problem.Goal == Goal.Balanced;

    /// <summary>Whether prices follow <see cref="PricingScores.ForBlend"/>, which reads the track record.</summary>
    private bool SoftensScores =>
        _options.Learner != LearnerKind.Linear && !IsRegression && _problem.Goal != Goal.Balanced;

    public Tariff Post(in Outlook outlook)
    {
        double share = _drawShare.Under(_parameters);
        return new Tariff(
            new Lottery(_draw.Level(outlook, share), DrawTail, _surprise),
            _parameters.Model,
            new Lottery(_floor.Level(outlook, FloorSpendsTheRest ? 1 : 1 - share), FloorTail, _doubt)
        );
    }

    public void Receive(Purchase purchase)
    {
        var (purchased, refitIsDue) = CountPurchase(purchase);
        Learn(purchased);
        if (refitIsDue)
        {
            UseParameters(FitParameters());
        }
    }

    public CountedPurchase CountPurchase(Purchase purchase)
    {
        var purchased = AdaptivePurchase.Describe(purchase, _terms);

        // As a rule, each lottery is paced by what it would have paid on its own.
        bool cheap = purchased.CostTier == CostTier.Cheap;
        var paidByFloor = cheap ? Money.Min(purchase.FloorPrice, purchase.Paid) : Money.Zero;
        _floor.Add(FloorSpendsTheRest ? purchase.Paid : paidByFloor);
        if (purchase.MainPrice >= purchase.Cost)
        {
            _draw.Add(purchase);
        }

        if (!cheap)
        {
            _drawShare.CountPurchase();
        }

        return new CountedPurchase(purchased, _schedule.IsDueAfter(purchased.CostTier));
    }

    public void UseParameters(PricingParameters parameters)
    {
        _parameters = parameters;
        _surprise = IsRegression ? new(parameters.ResidualScale, _options.LabelBlind) : _surprise;
    }

    public void SaveOrRestore(PacingState pacing)
    {
        _floor.SaveOrRestore(pacing);
        _draw.SaveOrRestore(pacing);
        _schedule.SaveOrRestore(pacing);
        _drawShare.SaveOrRestore(pacing);
    }

    public void Learn(PurchasedRecord purchased)
    {
        _purchased.Add(purchased);
        _kept = null;
        _answeredByLastPurchase = ++_answered;
    }

    public PricingParameters FitParameters()
    {
        if (SoftensScores)
        {
            _validation = _validation.After(_problem, _fit.Model, _purchased);
        }

        (_fit, _kept) = (_fit.ForPricing(_purchased), null);
        bool hasResiduals = IsRegression && _purchased.Count > 0;
        double spread = hasResiduals ? Math.Sqrt(_purchased.Average(h => _fit.Model.ErrorOn(h.Record, _problem))) : 0;
        return new PricingParameters(PricingModel(), _fit.CostDependence, spread, _fit.PilotMismatch);
    }

    public void ReceiveRefusal(in Menu menu)
    {
        _answered++;
        _floor.Add(Money.Zero);
    }

    public LinearModel Predict() => _fit.Final(_purchased).Model;

    public Predictor FitPredictor(Workers workers) => Kept(workers).Predictor with { LogPriors = LogPriors() };

    public ErrorEstimate? EstimateError() =>
        new KeptModel(_problem, LearnerKind.Linear, _fit, [.. _purchased], new Workers(1)).EstimateError(_answered);

    public ErrorEstimate? EstimatePredictorError(Workers workers) => Kept(workers).EstimateError(_answered);

    private LinearModel PricingModel()
    {
        if (LogPriors() is { } logPriors)
        {
            return PricingScores.ForBalancedGoal(_fit.Model, logPriors);
        }

        return SoftensScores ? PricingScores.ForBlend(_fit, _validation, _purchased) : _fit.Model;
    }

    private double[]? LogPriors() => ClassBalance.LogPriors(_problem, _purchased, _answeredByLastPurchase);

    private KeptModel Kept(Workers workers) =>
        _kept ??= new KeptModel(_problem, _options.Learner, _fit, [.. _purchased], workers);
}
