using Emptor.Learning;
using Emptor.Pricing.Lies;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// Posts the higher of two prices. The floor is low and nearly fixed, and buys many cheap records that the model is
/// unsure of. The main lottery is seldom high, but gives every record a known chance. It finds out whether expensive
/// records differ from cheap ones, and takes over the money if they do.
/// </summary>
/// <remarks><c>docs/concepts/pricing.md</c> gives the design.</remarks>
internal sealed class AdaptiveStrategy : ILiveStrategy
{
    /// <summary>The main lottery's mean term in <see cref="BurnRate"/> under a model that knows nothing.</summary>
    private const double InitialBurnRate = 1.3;

    /// <summary>A little spread lets the floor be paced even when every seller has the same cost.</summary>
    private const double LinearFloorTail = 0.15;

    /// <summary>
    /// Prices for a blend differ less between records, and a wider spread would drown them in chance.
    /// </summary>
    private const double BlendFloorTail = 0.07;

    /// <summary>
    /// Under a balanced goal the main lottery is mostly a premium for a rare class, so it spreads less.
    /// </summary>
    private const double BalancedMainTail = 1.5;

    /// <summary>From this risk of lies on, a surprising label earns nothing.</summary>
    private const double RiskToPriceBlind = 0.25;

    /// <summary>Under a limit on prices, one offer in so many has none.</summary>
    private const int OffersForOneUnlimited = 5;

    /// <summary>A limit is at least this many times the money for each arrival, so that it can all be spent.</summary>
    private const double LeastLimitInShares = 4;

    private readonly AdaptiveOptions _options;
    private readonly LearningProblem _problem;
    private readonly Terms _terms;

    // The pricing half.
    private readonly UncertaintyWorth? _uncertainty;
    private readonly PriceController _floor;
    private readonly BurnRate _main;
    private readonly MainLotteryShare _mainShare;
    private readonly RefitSchedule _schedule = new();
    private PricingParameters _parameters;
    private SurpriseWorth _surprise;

    // The learning half.
    private readonly List<PurchasedRecord> _purchased = [];
    private readonly LieWatch _lieWatch;
    private LieScreen? _screen;
    private LinearFit _fit;
    private ProgressiveValidation _validation;
    private KeptModel? _keptModel;
    private int _answered;
    private int _answeredByLastPurchase;

    public AdaptiveStrategy(AdaptiveOptions options, LearningProblem problem, Terms terms)
    {
        _options = options;
        _terms = terms;

        // A campaign that keeps a linear model is priced as it was in release 1.0.0, which knew no pilot.
        _problem = options.Learner == LearnerKind.Linear ? problem with { Pilot = null } : problem;
        _uncertainty = IsRegression ? null : new UncertaintyWorth();
        _floor = new PriceController(terms, maxLevel: IsRegression ? 1 : 1 / UncertaintyWorth.Minimum);
        _main = new BurnRate(terms, MainTail, InitialBurnRate, startsAtZero: false);
        _mainShare = new MainLotteryShare(_problem);
        _parameters = new PricingParameters(RidgeFit.Zero(problem));
        _surprise = new SurpriseWorth(residualScale: IsRegression ? 0 : null, options.LabelBlind);
        _fit = new LinearFit(_problem);
        _lieWatch = new LieWatch(_problem, terms);
    }

    private bool IsRegression => _problem.Task == TaskKind.Regression;

    private double FloorTail => _options.Learner == LearnerKind.Linear ? LinearFloorTail : BlendFloorTail;

    private double MainTail => _problem.Goal == Goal.Balanced ? BalancedMainTail : SurpriseWorth.Tail;

    /// <summary>
    /// A rare class may be too rare to use up the main lottery's share, even at the max price. So under a balanced goal
    /// the floor is paced by all the money, and spends whatever the main lottery leaves.
    /// </summary>
    private bool FloorSpendsTheRest => _problem.Goal == Goal.Balanced;

    /// <summary>Whether prices follow <see cref="PricingScores.ForBlend"/>, which needs the validation.</summary>
    private bool SoftensScores =>
        _options.Learner != LearnerKind.Linear && !IsRegression && _problem.Goal != Goal.Balanced;

    public Tariff Post(in Outlook outlook)
    {
        double mainShare = _mainShare.Under(_parameters);
        double floorShare = FloorSpendsTheRest ? 1 : 1 - mainShare;
        var main = new Lottery(_main.Level(outlook, mainShare), MainTail, _surprise);
        var floor = new Lottery(_floor.Level(outlook, floorShare), FloorTail, _uncertainty);
        return new Tariff(main, _parameters.Model, floor) { Limit = PriceLimit(outlook) };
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
        bool isCheap = purchased.CostTier == CostTier.Cheap;
        var paidByFloor = isCheap ? Money.Min(purchase.FloorPrice, purchase.Paid) : Money.Zero;
        _floor.CountAnswer(FloorSpendsTheRest ? purchase.Paid : paidByFloor);
        _main.Add(purchase, cap: _parameters.LieRisk > 0 ? purchase.Menu.Cap : null);
        if (!isCheap)
        {
            _mainShare.CountPurchase();
        }

        return new CountedPurchase(purchased, _schedule.IsDueAfter(purchased.CostTier));
    }

    public void UseParameters(PricingParameters parameters)
    {
        _parameters = parameters;
        bool isLabelBlind = _options.LabelBlind || parameters.LieRisk >= RiskToPriceBlind;
        _surprise = new SurpriseWorth(IsRegression ? parameters.ResidualScale : null, isLabelBlind);
    }

    public void SaveOrRestore(PacingState pacing)
    {
        _floor.SaveOrRestore(pacing);
        _main.SaveOrRestore(pacing);
        _schedule.SaveOrRestore(pacing);
        _mainShare.SaveOrRestore(pacing);
    }

    public void Learn(PurchasedRecord purchased)
    {
        _purchased.Add(purchased);
        _screen = null;
        _keptModel = null;
        _answered++;
        _answeredByLastPurchase = _answered;
    }

    public PricingParameters FitParameters()
    {
        if (SoftensScores)
        {
            _validation = _validation.After(_problem, _fit.Model, _purchased);
        }

        var believed = _lieWatch.Screen(_purchased, _answered);
        _fit = _fit.ForPricing(believed);
        _keptModel = null;
        return new PricingParameters(
            PricingModel(believed),
            _fit.CostDependence,
            ResidualScale(believed),
            _fit.PilotMismatch,
            _lieWatch.Risk,
            _lieWatch.HonestPrice,
            believed.Count
        );
    }

    public void ReceiveRefusal(in Menu menu)
    {
        _answered++;
        _floor.CountAnswer(Money.Zero);
    }

    public LinearModel Predict() => KeptLinearModel().Predictor.Linear;

    public Predictor FitPredictor(Threads threads) =>
        FitKeptModel(threads).Predictor with
        {
            LogPriors = LogPriors(Screen().Cleaned()),
        };

    public ErrorEstimate? EstimateError() => KeptLinearModel().EstimateError(_answered);

    public ErrorEstimate? EstimatePredictorError(Threads threads) => FitKeptModel(threads).EstimateError(_answered);

    public LearningCurve? MeasureCurve(Threads threads) => FitKeptModel(threads).MeasureCurve(_answered, threads);

    /// <summary>
    /// Among lies the main lottery has nearly all the money, and need not pay the max price for every record. Some
    /// offers keep it, so that expensive sellers are still heard from.
    /// </summary>
    private Money? PriceLimit(in Outlook outlook)
    {
        double need = _parameters.LieRisk * (1 - _parameters.CostDependence);
        if (need == 0 || outlook.ArrivalsLeft % OffersForOneUnlimited == 0)
        {
            return null;
        }

        double maxPrice = _terms.MaxPrice.ToDouble();
        double enoughToSpend = LeastLimitInShares * outlook.MoneyLeft.ToDouble() / outlook.ArrivalsLeft;
        double limit = Math.Clamp(enoughToSpend, _parameters.HonestPrice * maxPrice, maxPrice);
        return Money.Covering(double.Lerp(maxPrice, limit, need));
    }

    private LinearModel PricingModel(IReadOnlyList<PurchasedRecord> believed)
    {
        if (LogPriors(believed) is { } logPriors)
        {
            return PricingScores.ForBalancedGoal(_fit.Model, logPriors);
        }

        return SoftensScores ? PricingScores.ForBlend(_fit, _validation, _purchased, _lieWatch.Risk) : _fit.Model;
    }

    /// <summary>A regression's root mean squared residual on the purchases, or 0 if there is none.</summary>
    private double ResidualScale(IReadOnlyList<PurchasedRecord> purchases)
    {
        if (!IsRegression || purchases.Count == 0)
        {
            return 0;
        }

        return Math.Sqrt(purchases.Average(purchased => _fit.Model.ErrorOn(purchased.Record, _problem)));
    }

    private double[]? LogPriors(IReadOnlyList<PurchasedRecord> purchases) =>
        ClassBalance.LogPriors(_problem, purchases, _answeredByLastPurchase);

    private LieScreen Screen() => _screen ??= new LieScreen(_problem, _purchased);

    private KeptModel KeptLinearModel() => KeptModel.Of(Screen(), LearnerKind.Linear, _fit, new Threads(1));

    private KeptModel FitKeptModel(Threads threads) =>
        _keptModel ??= KeptModel.Of(Screen(), _options.Learner, _fit, threads);
}
