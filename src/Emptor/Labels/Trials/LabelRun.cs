using Emptor.Estimates;
using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>The labels that a strategy ends with.</summary>
/// <param name="LabelOf">Each item's label.</param>
/// <param name="ConfidenceIn">How likely the strategy takes that to be.</param>
internal sealed record BoughtLabels(Func<int, int> LabelOf, Func<int, double> ConfidenceIn)
{
    /// <summary>What the buyer inferred, if the strategy is <see cref="LabelStrategy.Adaptive" />.</summary>
    public LabelInference? Inference { get; init; }

    /// <summary>What they predict of a spot check's items.</summary>
    public required Predictions Predictions { get; init; }

    /// <summary>The spot check that the strategy paid for.</summary>
    public DrawnItem[] SpotCheck { get; init; } = [];
}

/// <summary>The outcome of one strategy with one budget in one trial.</summary>
internal sealed record LabelRun(
    double Accuracy,
    double EstimatedAccuracy,
    MeasuredAccuracy? Measured,
    int Answers,
    Money Spend
)
{
    /// <summary>The share of the class that the options name, if they do.</summary>
    public Statistic? Share { get; init; }

    /// <summary>Lets a strategy buy. It never sees the true labels.</summary>
    public static BoughtLabels Play(
        LabelStrategy strategy,
        LabelPool pool,
        AnswerMarket market,
        LabelSimulationOptions options,
        Random random,
        Threads threads
    )
    {
        // With nobody to trust, the spot check is the user's own, and the budget can only buy better predictions.
        string? share = market.HasTrustedWorkers ? options.Share : null;
        if (strategy != LabelStrategy.Adaptive)
        {
            var (beliefs, drawn) = share is null
                ? (EvenSpending.Play(strategy, pool, market, random), [])
                : EvenSpending.PlayForShare(strategy, pool, market, random);
            var checkedLabels = drawn.ToDictionary(one => one.Item, one => one.Label);
            return new BoughtLabels(
                item => checkedLabels.GetValueOrDefault(item) ?? beliefs.LabelOf(item),
                beliefs.ConfidenceIn
            )
            {
                Predictions = PoolPredictions.Of(beliefs),
                SpotCheck = drawn,
            };
        }

        var buyer = new LabelBuyer(
            pool,
            new LabelBuyerOptions
            {
                Budget = Money.Min(market.Budget, Money.Limit),
                Confidence = options.Confidence,
                PointWorth = options.PointWorth,
                SpotChecks = options.SpotChecks,
                Share = share,
                Seed = random.Next(),
                ScoredItems = Enumerable.Range(0, market.Items).Count(item => market.OpenFor(item).Any()),
                Threads = threads,
            }
        );
        if (options.WorkersAreOnCall)
        {
            WorkerArrivals.OnCall(buyer, market);
        }
        else
        {
            WorkerArrivals.ComeAndGo(buyer, market, random);
        }

        var inference = buyer.Infer();
        return new BoughtLabels(inference.LabelOf, inference.ConfidenceIn)
        {
            Inference = inference,
            Predictions = PoolPredictions.CrossFitted(inference.Fit),
            SpotCheck = inference.SpotCheckItems,
        };
    }

    public static LabelRun Score(BoughtLabels labels, AnswerMarket market, Crowd crowd, int? spotChecks, Random random)
    {
        int count = spotChecks ?? SpotCheck.UsualCount;
        var measured =
            market.HasTrustedWorkers ? MeasureAsBought(labels.Inference, crowd)
            : count > 0 ? SpotCheck.Simulate(crowd.Scored, count, labels.LabelOf, item => crowd.Gold[item], random)
            : null;
        return new LabelRun(
            crowd.Scored.Average(item => labels.LabelOf(item) == crowd.Gold[item] ? 1.0 : 0),
            crowd.Scored.Average(labels.ConfidenceIn),
            measured,
            market.Bought.Count,
            market.Spent
        );
    }

    /// <summary>
    /// A class's share of the items that are scored, by the strategy's own spot check or else the user's.
    /// </summary>
    public static Statistic ShareOf(int label, BoughtLabels labels, Crowd crowd, int? spotChecks, Random random)
    {
        Func<int, int?> trustedLabelOf = labels.Inference is { } inference
            ? inference.Fit.Trusted.LabelOf
            : item => crowd.Pool.Known?[item];
        int[] uncertain = Array.FindAll(crowd.Scored, item => trustedLabelOf(item) is null);
        var drawn = crowd.HasTrustedWorkers
            ? labels.SpotCheck
            : SpotCheck.DrawAndLabel(uncertain, spotChecks ?? SpotCheck.UsualCount, item => crowd.Gold[item], random);
        return ShareEstimator.Estimate(crowd.Pool.Classes, crowd.Scored, trustedLabelOf, drawn, labels.Predictions)[
            label
        ];
    }

    /// <summary>What the buyer's own spot check says of the items that are scored.</summary>
    private static MeasuredAccuracy? MeasureAsBought(LabelInference? inference, Crowd crowd)
    {
        if (inference is not { MeasuredAccuracy: not null, Fit: var fit })
        {
            return null;
        }

        int[] uncertain = Array.FindAll(crowd.Scored, item => fit.Trusted.LabelOf(item) is null);
        return SpotCheck.Measure(inference.SpotCheckItems, fit.Beliefs.LabelOf, uncertain, crowd.Scored.Length);
    }
}
