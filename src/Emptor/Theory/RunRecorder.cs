using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using Emptor.Learning;
using Emptor.Pricing;
using Emptor.Records;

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
    private readonly float[] _unreachableGradients;
    private int _rounds,
        _unreachableRounds;
    private double _loss,
        _deltas,
        _difficulty,
        _costs,
        _expectedSpend,
        _variance,
        _unreachableTangents;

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
        double delta = Learner.Regularizer.DualNorm(gradient),
            cost = arrival.Cost.ToDouble(),
            probability = 0;
        ref var tally = ref CollectionsMarshal.GetValueRefOrAddDefault(_losses, arrival.Loss, out _);
        tally = (tally.Count + 1, tally.RootCosts + Math.Sqrt(cost));
        _rounds++;
        _loss += arrival.Loss.Value(hypothesis);
        _deltas += delta;
        _difficulty += delta * Math.Sqrt(cost);
        _costs += cost;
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
        var (best, leastLoss) = Hindsight.Best(
            [.. _losses.Select(pair => KeyValuePair.Create(pair.Key, pair.Value.Count))],
            regularizer,
            _gradient.Length
        );
        double range = regularizer.Range(best.Length) is var finite and < double.PositiveInfinity
            ? finite
            : regularizer.Value(best);
        double unreachable = _unreachableTangents - TensorPrimitives.Dot<float>(_unreachableGradients, best);
        return new RunDiagnostics(_buyer.Predict())
        {
            Rounds = _rounds,
            Difficulty = _difficulty / _rounds,
            MaxDifficulty = _deltas * Math.Sqrt(_buyer.Terms.MaxPrice.ToDouble()) / _rounds,
            DifficultyAtBest =
                _losses.Sum(pair => regularizer.DualNorm(Gradient(pair.Key, best)) * pair.Value.RootCosts) / _rounds,
            MeanRootCost = _losses.Values.Sum(tally => tally.RootCosts) / _rounds,
            MeanCost = _costs / _rounds,
            ExpectedSpend = _expectedSpend,
            Spent = _buyer.Spent,
            Bought = _buyer.Bought,
            Regret = _loss - leastLoss,
            RegretBound = (range / Learner.LearningRate) + (2 * Learner.LearningRate * _variance) + unreachable,
            UnreachableRounds = _unreachableRounds,
        };
    }

    private ReadOnlySpan<float> Gradient(ConvexLoss loss, ReadOnlySpan<float> hypothesis)
    {
        Array.Clear(_gradient);
        loss.AddGradient(hypothesis, _gradient, 1);
        return _gradient;
    }
}
