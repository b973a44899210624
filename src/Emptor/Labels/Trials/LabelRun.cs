using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>The labels that a strategy ends with.</summary>
/// <param name="LabelOf">Each item's label.</param>
/// <param name="ConfidenceIn">How likely the strategy takes that to be.</param>
internal sealed record BoughtLabels(Func<int, int> LabelOf, Func<int, double> ConfidenceIn)
{
    /// <summary>What the buyer inferred, if the strategy is <see cref="LabelStrategy.Adaptive" />.</summary>
    public LabelInference? Inference { get; init; }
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
        if (strategy != LabelStrategy.Adaptive)
        {
            var beliefs = EvenSpending.Play(strategy, pool, market, random);
            return new BoughtLabels(beliefs.LabelOf, beliefs.ConfidenceIn);
        }

        var buyer = new LabelBuyer(
            pool,
            new LabelBuyerOptions
            {
                Budget = Money.Min(market.Budget, Money.Limit),
                Confidence = options.Confidence,
                PointWorth = options.PointWorth,
                SpotChecks = options.SpotChecks,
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
        return new BoughtLabels(inference.LabelOf, inference.ConfidenceIn) { Inference = inference };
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
