using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>The outcome of one strategy with one budget in one trial.</summary>
internal sealed record LabelRun(double Accuracy, double EstimatedAccuracy, int Answers, Money Spend)
{
    /// <summary>Lets a strategy buy, and gives what it believes in the end. It never sees the true labels.</summary>
    public static Beliefs Play(
        LabelStrategy strategy,
        LabelPool pool,
        AnswerMarket market,
        Random random,
        Workers threads
    )
    {
        if (strategy != LabelStrategy.Adaptive)
        {
            EvenSpending.Spend(market, random);
            return strategy == LabelStrategy.Majority
                ? EvenSpending.Vote(market.Answers, pool.Classes.Count)
                : EvenSpending.DawidSkene(market.Answers, market.Tiers.TierOf.Length, pool.Classes.Count);
        }

        var asking = new AdaptiveAsking(pool, market.Open, market.Tiers, market.Terms, random, threads);
        while (asking.NextRound(market.Answers, market.Left) is [_, ..] round)
        {
            round.ForEach(next => market.Buy(next.Item, next.Question));
        }

        return asking.Conclude(market.Answers);
    }

    public static LabelRun Score(Beliefs beliefs, AnswerMarket market, Crowd crowd) =>
        new(
            crowd.Scored.Average(item => beliefs.LabelOf(item) == crowd.Gold[item] ? 1.0 : 0),
            crowd.Scored.Average(beliefs.ConfidenceIn),
            market.Bought.Count,
            market.Spent
        );
}
