using Emptor.Learning;
using Emptor.Pricing.Adaptive;

namespace Emptor.Pricing;

/// <summary>
/// The learners of the built-in strategies, for any task. With one of them, a comparison measures prices alone.
/// </summary>
public static class Learners
{
    /// <summary>
    /// The paper's: averaged online gradient descent with η = 0.1 / mean ‖x‖, on the hinge loss or, for a regression,
    /// on Huber's at the scale of the labels.
    /// </summary>
    public static ILearner Paper(LearningProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return problem.Task == TaskKind.Regression
            ? new RegressionDescent(problem)
            : new OnlineGradientDescent(problem, Loss.Hinge);
    }

    /// <summary>
    /// The linear one of <see cref="Strategies.Adaptive"/>: a regularised logistic or linear regression, refitted as
    /// the records grow, with the square roots of their weights. Its <see cref="ILearner.Average"/> is a close fit to
    /// all of them, and not a mean of hypotheses, so the paper's bounds do not cover it.
    /// </summary>
    public static ILearner Refitting(LearningProblem problem)
    {
        ArgumentNullException.ThrowIfNull(problem);
        return new RefittingLearner(problem);
    }
}
