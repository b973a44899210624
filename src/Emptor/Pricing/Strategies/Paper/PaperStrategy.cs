using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// The paper's mechanism: Pr[price ≥ c] = min(1, Δ / (K·√c)), with K fixed or set from the burn rate.
/// </summary>
internal sealed class PaperStrategy(ILearner learner, PaperOptions options, LearningProblem problem, Terms terms)
    : OnlineStrategy(learner)
{
    private readonly BurnRate _burnRate = new(
        terms,
        Lottery.PaperTail,
        typicalDelta: problem.MeanNorm,
        startsAtZero: true
    );
    private GradientWorth? _worth;

    /// <summary>What a live campaign prices by. It stays null in a simulation, which prices by the learner.</summary>
    private PricingParameters? _parameters;

    /// <remarks>Another learner might change its hypothesis in a round that it skips.</remarks>
    public override bool HasPredictablePrices =>
        Learner is OnlineGradientDescent or FollowTheRegularizedLeader or RegressionDescent;

    protected override bool PricesByModel => true;

    public override Tariff Post(in Outlook outlook)
    {
        var hypothesis = _parameters?.Model ?? Learner.Hypothesis;
        _worth ??= NewWorth(hypothesis.Shape);
        return new Tariff(new Lottery(Level(outlook), Lottery.PaperTail, _worth), hypothesis);
    }

    public override void UseParameters(PricingParameters parameters)
    {
        _parameters = parameters;
        _worth = null;
    }

    public override void SaveOrRestore(PacingState pacing) => _burnRate.SaveOrRestore(pacing);

    protected override void UpdatePacing(Purchase purchase)
    {
        _burnRate.Add(purchase);

        // A learner may change its loss as it learns.
        if (_worth?.Loss != Learner.Loss)
        {
            _worth = null;
        }
    }

    private GradientWorth NewWorth(ModelShape shape)
    {
        var loss = _parameters?.ResidualScale > 0 ? Loss.Huber(_parameters.ResidualScale) : Learner.Loss;
        return new GradientWorth(loss, Learner.Regularizer, shape, problem, options.LabelBlind);
    }

    /// <summary>The lottery's level, 1/K².</summary>
    private double Level(in Outlook outlook)
    {
        if (options.Normalization is not { } k)
        {
            return _burnRate.Level(outlook);
        }

        // Until a regression's labels have a scale Δ is zero, and a fixed K would never buy.
        if (Learner is RegressionDescent { HasScale: false })
        {
            return double.PositiveInfinity;
        }

        return 1 / (k * k);
    }
}
