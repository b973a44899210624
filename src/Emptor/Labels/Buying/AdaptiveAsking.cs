using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// Decides which items to ask about, whom to ask and when to stop. It works in rounds, and learns from all the answers
/// before each.
/// </summary>
internal sealed class AdaptiveAsking
{
    // The rounds start small, while little is known of the workers, and grow. So their number hardly depends on the
    // pool.
    private const int SmallestRound = 16;
    private const double FirstRoundShareOfItems = 0.002;
    private const double RoundGrowth = 0.2;
    private const double LargestRoundShareOfItems = 0.2;
    private const int RoundsOfTheBudget = 30;

    private const int StepsInARound = 20;
    private const int RoundsBetweenRollouts = 3;

    private readonly OpenQuestions _open;
    private readonly CrowdModel _model;
    private readonly PriceTiers _tiers;
    private readonly Confusions _trusted;
    private readonly FeatureSchedule _schedule = new();
    private readonly RoundChoice _choice;
    private readonly Money _roundMoney;
    private readonly Random _random;
    private readonly Workers _threads;

    private WorkerRule _rule;
    private int _rounds;

    /// <param name="pool">The items.</param>
    /// <param name="open">What can be asked. Whoever asks a question closes it.</param>
    /// <param name="tiers">The workers, by price.</param>
    /// <param name="terms">The budget, and what a point of accuracy is worth.</param>
    /// <param name="random">Breaks ties and draws samples.</param>
    /// <param name="threads">The threads that learning may use.</param>
    public AdaptiveAsking(
        LabelPool pool,
        OpenQuestions open,
        PriceTiers tiers,
        Terms terms,
        Random random,
        Workers threads
    )
    {
        (_open, _tiers, _random, _threads) = (open, tiers, random, threads);
        _model = new CrowdModel(pool, tiers);
        _trusted = new Confusions(tiers.TierOf.Length, pool.Classes.Count);
        _roundMoney = Money.FromMicros(terms.Budget.Micros / RoundsOfTheBudget);

        double labelsInAPoint =
            Enumerable.Range(0, open.Items).Count(item => open.EndOf(item) > open.StartOf(item)) / 100.0;
        _choice = new RoundChoice(open, _model.Beliefs, _trusted)
        {
            LeastGainPerPrice = terms.PointWorth is { } worth ? labelsInAPoint / worth.ToDouble() : 0,
        };
    }

    /// <summary>The questions to ask next, which the money covers. There are none once it is time to stop.</summary>
    public List<(int Item, int Question)> NextRound(AnswersByItem answers, Money moneyLeft)
    {
        Learn(answers);
        var tests = new WorkerTests(_model, answers);
        _model.WriteTrusted(tests, _trusted);
        _choice.Curiosity = new WorkerCuriosity(_open, answers, _tiers, tests, moneyLeft);
        if (_tiers.Count > 1 && _rounds % RoundsBetweenRollouts == 0)
        {
            _rule = Enum.GetValues<WorkerRule>().MaxBy(new Rollout(_open, _model, moneyLeft, _random).Accuracy);
        }

        _rounds++;
        double grown = Math.Max(FirstRoundShareOfItems * _open.Items, RoundGrowth * answers.Count);
        int size = Math.Max(SmallestRound, (int)Math.Min(grown, LargestRoundShareOfItems * _open.Items));
        return _choice.Choose(_rule, moneyLeft, size, _roundMoney, _random);
    }

    /// <summary>What is believed of each item in the end.</summary>
    public Beliefs Conclude(AnswersByItem answers)
    {
        _model.FitFully(answers, _threads);
        return _model.Beliefs;
    }

    private void Learn(AnswersByItem answers)
    {
        _threads.Cancellation.ThrowIfCancellationRequested();
        if (_schedule.IsDue(answers.Count))
        {
            _model.LearnFeatures(answers, _threads);
        }

        _model.Fit(answers, StepsInARound);
    }
}
