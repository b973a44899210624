using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Theory;

/// <summary>
/// Regret minimisation with purchased data (Section 4.1). Each round the strategy posts a hypothesis and a menu,
/// suffers the arrival's loss, and sees that loss only if it buys it.
/// </summary>
/// <remarks>
/// What is on sale is the loss's tangent at the posted hypothesis: a record whose features are the gradient, under
/// <see cref="Loss.Linear"/>. That is all that FTRL and the paper's prices use, so the same <see cref="Buyer"/> and
/// strategies serve both problems.
/// </remarks>
public static class RegretGame
{
    /// <summary>
    /// Plays every round. If the money runs out, the last hypothesis stands for the rounds that remain.
    /// </summary>
    /// <param name="arrivals">The losses and their costs, as many as the terms say.</param>
    /// <param name="dimension">The length of a hypothesis.</param>
    /// <param name="strategy">A strategy whose learner has the linear loss and no intercept.</param>
    /// <param name="terms">The budget and the payment rule.</param>
    /// <param name="random">The source of the draws.</param>
    /// <param name="rule">In what sense the budget is kept.</param>
    /// <exception cref="InputException">The terms or the strategy do not fit the game.</exception>
    public static RunDiagnostics Play(
        IReadOnlyList<Arrival> arrivals,
        int dimension,
        StrategyFactory strategy,
        Terms terms,
        Random random,
        BudgetRule rule = BudgetRule.Hard
    )
    {
        ArgumentNullException.ThrowIfNull(arrivals);
        ArgumentNullException.ThrowIfNull(terms);
        if (terms.Arrivals != arrivals.Count)
        {
            throw new InputException(
                $"The terms are for {Phrase.Count(terms.Arrivals, "arrival")}, "
                    + $"but there are {Phrase.Count(arrivals.Count)}.",
                nameof(terms.Arrivals)
            );
        }

        var problem = new LearningProblem { Task = TaskKind.Regression, Dimension = dimension };
        var buyer = new Buyer(strategy, problem, terms with { Rule = rule });
        var recorder = new RunRecorder(buyer);
        if (recorder.Learner.Loss != Loss.Linear || recorder.Learner.Hypothesis.Shape.HasIntercept)
        {
            throw new InputException("In the regret game the learner needs Loss.Linear and no intercept.");
        }

        foreach (var arrival in arrivals)
        {
            var gradient = recorder.Gradient(arrival.Loss);
            var tangent = new Example(FeatureVector.Dense(gradient), 0);
            if (buyer.CanPost)
            {
                var offer = buyer.Post(Draw.Next(random));
                recorder.Add(arrival, gradient, offer.Menu, tangent);
                buyer.Settle(offer, tangent, arrival.Cost);
            }
            else
            {
                recorder.Add(arrival, gradient, menu: null, tangent);
                recorder.Learner.Skip();
            }
        }

        return recorder.Finish();
    }
}
