using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Theory;

/// <summary>Watches a run, round by round, and sums up its <see cref="RunDiagnostics"/>.</summary>
internal sealed class RunRecorder
{
    private readonly Buyer _buyer;

    // Instances repeat a few losses many times, and the search in hindsight evaluates each only once.
    private readonly Dictionary<ConvexLoss, (int Count, double RootCosts)> _losses = new(
        ReferenceEqualityComparer.Instance
    );
    private readonly float[] _gradient;
    private int _rounds;

    // Sums over all rounds.
    private double _loss;
    private double _deltas;
    private double _difficulty;
    private double _costs;
    private double _expectedSpend;
    private double _variance;

    // Sums over the rounds that had a gradient but no chance of a sale.
    private readonly float[] _unreachableGradients;
    private int _unreachableRounds;
    private double _unreachableTangents;

    public RunRecorder(Buyer buyer)
    {
        _buyer = buyer;
        Learner = buyer.Strategy.Learner
            ?? throw new InputException(
                "Regret is measured on the hypotheses of an online learner, and this strategy has none."
            );
        _gradient = new float[Learner.Hypothesis.Parameters.Length];
        _unreachableGradients = new float[_gradient.Length];
    }

    public ILearner Learner { get; }

    /// <summary>A loss's gradient at the current hypothesis, valid until the next call.</summary>
    public ReadOnlySpan<float> Gradient(ConvexLoss loss) => Gradient(loss, Learner.Hypothesis.Parameters);

    /// <summary>Counts a round, before its answer.</summary>
    /// <param name="arrival">The round's loss and cost.</param>
    /// <param name="gradient">What <see cref="Gradient(ConvexLoss)"/> gave for the loss.</param>
    /// <param name="menu">The round's menu, or null if no offer was made.</param>
    /// <param name="record">What the menu prices.</param>
    public void Add(Arrival arrival, ReadOnlySpan<float> gradient, in Menu? menu, in Example record)
    {
        var hypothesis = Learner.Hypothesis.Parameters;
        double delta = Learner.Regularizer.DualNorm(gradient);

        // The paper knows no seller who refuses any sum, so such a one counts as asking the max price.
        double cost = (arrival.Cost < SurveyAsks.Refusal ? arrival.Cost : _buyer.Terms.MaxPrice).ToDouble();
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(_losses, arrival.Loss, out _);
        tally = (tally.Count + 1, tally.RootCosts + Math.Sqrt(cost));
        _rounds++;
        _loss += arrival.Loss.Value(hypothesis);
        _deltas += delta;
        _difficulty += delta * Math.Sqrt(cost);
        _costs += cost;

        double probability = 0;
        if (menu is { } posted)
        {
            var worths = posted.Tariff.Appraise(record);
            probability = posted.BuyProbability(worths, arrival.Cost);
            _expectedSpend += ExpectedPayment.Of(posted, worths, arrival.Cost, _buyer.Terms.Payment);
        }

        if (probability > 0)
        {
            _variance += delta * delta / probability;
        }
        else if (delta > 0)
        {
            _unreachableRounds++;
            _unreachableTangents += TensorPrimitives.Dot(gradient, hypothesis);
            TensorPrimitives.Add(_unreachableGradients, gradient, _unreachableGradients);
        }
    }

    public RunDiagnostics Finish()
    {
        var regularizer = Learner.Regularizer;
        var counts = _losses.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.Count));
        var (best, leastLoss) = Hindsight.Best([.. counts], regularizer, _gradient.Length);
        double difficultyAtBest = _losses.Sum(pair =>
            regularizer.DualNorm(Gradient(pair.Key, best)) * pair.Value.RootCosts
        );
        return new RunDiagnostics(_buyer.Predict())
        {
            Rounds = _rounds,
            Difficulty = _difficulty / _rounds,
            MaxDifficulty = _deltas * Math.Sqrt(_buyer.Terms.MaxPrice.ToDouble()) / _rounds,
            DifficultyAtBest = difficultyAtBest / _rounds,
            MeanRootCost = _losses.Values.Sum(tally => tally.RootCosts) / _rounds,
            MeanCost = _costs / _rounds,
            ExpectedSpend = _expectedSpend,
            Spent = _buyer.Spent,
            Bought = _buyer.Bought,
            Regret = _loss - leastLoss,
            RegretBound = RegretBound(best),
            UnreachableRounds = _unreachableRounds,
        };
    }

    private double? RegretBound(float[] best)
    {
        double range = Learner.Regularizer.Range(best.Length);
        if (!(range < double.PositiveInfinity))
        {
            range = Learner.Regularizer.Value(best);
        }

        double unreachableRegret = _unreachableTangents - TensorPrimitives.Dot<float>(_unreachableGradients, best);
        return (range / Learner.LearningRate) + (2 * Learner.LearningRate * _variance) + unreachableRegret;
    }

    private ReadOnlySpan<float> Gradient(ConvexLoss loss, ReadOnlySpan<float> hypothesis)
    {
        Array.Clear(_gradient);
        loss.AddGradient(hypothesis, _gradient, 1);
        return _gradient;
    }
}
