using Emptor.Learning;
using Emptor.Pricing.Lies;

namespace Emptor.Pricing.Adaptive;

/// <summary>
/// Posts the higher of two prices. The floor is low and nearly fixed, and buys many cheap records that the model is
/// unsure of. The main lottery is seldom high, but gives every record a known chance. It finds out whether expensive
/// records teach what cheap ones cannot, and takes over the money if they do.
/// </summary>
/// <remarks><c>docs/concepts/pricing.md</c> gives the design.</remarks>
internal sealed class AdaptiveStrategy : ILiveStrategy
{
    /// <summary>The main lottery's mean term in <see cref="BurnRate"/> under a model that knows nothing.</summary>
    private const double InitialBurnRate = 1.3;

    /// <summary>A little spread lets the floor be paced even when every seller has the same cost.</summary>
    private const double UsualFloorTail = 0.07;

    /// <summary>
    /// The floor then pays fewer sellers more: a quarter of its prices are at least twice its lowest.
    /// </summary>
    private const double FloorTailAmongLies = 0.5;

    /// <summary>
    /// Under a balanced goal the main lottery is mostly a premium for a rare class, so it spreads less.
    /// </summary>
    private const double BalancedMainTail = 1.5;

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
    private KeptModel? _keptModel;
    private int _answered;
    private int _answeredByLastPurchase;

    public AdaptiveStrategy(AdaptiveOptions options, LearningProblem problem, Terms terms)
    {
        _options = options;
        _terms = terms;

        _problem = problem;
        _uncertainty = IsRegression || !problem.Uses(Mechanism.UncertaintyPrices) ? null : new UncertaintyWorth();
        _floor = new PriceController(terms, maxLevel: _uncertainty is null ? 1 : 1 / UncertaintyWorth.Minimum);
        _main = new BurnRate(terms, MainTail, InitialBurnRate, startsAtZero: false);
        _mainShare = new MainLotteryShare(_problem);
        _parameters = new PricingParameters(RidgeFit.Zero(problem));
        _surprise = SurpriseUnder(_parameters);
        _fit = new LinearFit(_problem);
        _lieWatch = new LieWatch(_problem, terms);
    }

    private bool IsRegression => _problem.Task == TaskKind.Regression;

    private double FloorTail => _parameters.PaysMore ? FloorTailAmongLies : UsualFloorTail;

    private double MainTail => _problem.SeeksRareClass ? BalancedMainTail : SurpriseWorth.Tail;

    /// <summary>
    /// A rare class may be too rare to use up the main lottery's share, even at the max price. So under a balanced goal
    /// the floor is paced by all the money, and spends whatever the main lottery leaves.
    /// </summary>
    private bool FloorSpendsTheRest => _problem.SeeksRareClass;

    public Tariff Post(in Outlook outlook)
    {
        double mainShare = _mainShare.Under(_parameters);
        double floorShare = FloorSpendsTheRest ? 1 : 1 - mainShare;
        var main = new Lottery(_main.Level(outlook, mainShare), MainTail, _surprise);
        var floor = new Lottery(_floor.Level(outlook, floorShare), FloorTail, _uncertainty);
        return new Tariff(main, _parameters.Model, floor);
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
        _main.Add(purchase);
        if (!isCheap)
        {
            _mainShare.CountPurchase();
        }

        return new CountedPurchase(purchased, _schedule.IsDueAfter(purchased.CostTier));
    }

    public void UseParameters(PricingParameters parameters)
    {
        _parameters = parameters;
        _surprise = SurpriseUnder(parameters);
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
        var believed = _lieWatch.Screen(_purchased);
        _fit = _fit.ForPricing(believed);
        _keptModel = null;
        return new PricingParameters(PricingModel(believed), _fit.CostDependence, ResidualScale(believed))
        {
            // Made-up records are unlike the pilot too, and no price would mend that.
            PilotMismatch = _lieWatch.HasFoundLies ? 0 : _fit.PilotMismatch,
            LieRisk = _lieWatch.HasFoundLies || _lieWatch.ShouldPayMore ? 1 : 0,
            PaysMore = _lieWatch.ShouldPayMore,
            Believed = believed.Count,
        };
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

    public BlindGuess? EstimateGuess(Threads threads) => FitKeptModel(threads).EstimateGuess(_answered);

    public LearningCurve? MeasureCurve(Threads threads) => FitKeptModel(threads).MeasureCurve(_answered, threads);

    /// <summary>Among lies, a surprising label earns nothing.</summary>
    private SurpriseWorth SurpriseUnder(PricingParameters parameters)
    {
        bool isLabelBlind = _options.LabelBlind || parameters.LieRisk > 0 || !_problem.Uses(Mechanism.SurprisePrices);
        return new SurpriseWorth(IsRegression ? parameters.ResidualScale : null, isLabelBlind);
    }

    private LinearModel PricingModel(IReadOnlyList<PurchasedRecord> believed)
    {
        if (_problem.SeeksRareClass && LogPriors(believed) is { } logPriors)
        {
            return PricingScores.ForBalancedGoal(_fit.Model, logPriors);
        }

        // A linear model learns most near its own boundary, and so does any model that can buy only a few records.
        bool staysSharp = IsRegression || _options.Learner == LearnerKind.Linear || _lieWatch.ShouldPayMore;
        return staysSharp || !_problem.Uses(Mechanism.SofterPrices)
            ? _fit.Model
            : PricingScores.ForBlend(_problem, _fit, believed);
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
