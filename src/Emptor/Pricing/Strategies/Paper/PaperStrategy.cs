using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>The paper's mechanism: Pr[price ≥ c] = min(1, Δ / (K·√c)), with K fixed or set from the burn rate.</summary>
internal sealed class PaperStrategy(ILearner learner, PaperOptions options, LearningProblem problem, Terms terms)
    : OnlineStrategy(learner)
{
    private readonly BurnRate _burnRate = new(terms, tail: 2, typicalDelta: problem.MeanNorm, startsAtZero: true);
    private GradientWorth? _worth;
    private PricingParameters? _parameters;

    /// <remarks>Another learner might change its hypothesis in a round that it skips.</remarks>
    public override bool HasPredictablePrices =>
        Learner is OnlineGradientDescent or FollowTheRegularizedLeader or RegressionDescent;

    public override Tariff Post(in Outlook outlook)
    {
        var hypothesis = _parameters?.Model ?? Learner.Hypothesis;
        _worth ??= new GradientWorth(
            _parameters?.ResidualScale > 0 ? Loss.Huber(_parameters.ResidualScale) : Learner.Loss,
            Learner.Regularizer,
            hypothesis.Shape,
            problem,
            options.LabelBlind
        );

        // Until a regression's labels have a scale Δ is nothing, and a fixed K would never buy.
        double level =
            options.Normalization is not { } k ? _burnRate.Level(outlook)
            : Learner is RegressionDescent { HasScale: false } ? double.PositiveInfinity
            : 1 / (k * k);
        return new Tariff(new Lottery(level, 2, _worth), hypothesis);
    }

    public override void UseParameters(PricingParameters parameters) => (_parameters, _worth) = (parameters, null);

    public override void SaveOrRestore(PacingState pacing) => _burnRate.SaveOrRestore(pacing);

    protected override bool Count(Purchase purchase)
    {
        _burnRate.Add(purchase);

        // A learner may change its loss as it learns.
        _worth = _worth?.Loss == Learner.Loss ? _worth : null;
        return true;
    }
}
