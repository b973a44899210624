using Emptor.Learning;

namespace Emptor.Pricing;

/// <summary>
/// A named way to start a fresh <see cref="IStrategy"/>. <see cref="Strategies"/> has the built-in ones.
/// </summary>
public sealed class StrategyFactory
{
    private readonly Func<LearningProblem, Terms, IStrategy> _create;

    /// <summary>Creates a factory.</summary>
    /// <param name="name">The name in results.</param>
    /// <param name="create">Makes a new strategy for each run. Runs may start on several threads at once.</param>
    public StrategyFactory(string name, Func<LearningProblem, Terms, IStrategy> create)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        ArgumentNullException.ThrowIfNull(create);
        Name = name;
        _create = create;
    }

    /// <summary>The name in results.</summary>
    public string Name { get; }

    /// <summary>Whether a simulation gives this strategy the money to buy every record.</summary>
    internal bool HasNoBudget { get; init; }

    /// <summary>
    /// Whether its prices are fixed in advance to meet the budget on average, whatever has been spent.
    /// </summary>
    internal bool PlansOnAverage { get; init; }

    /// <summary>Whether it keeps the kind of model that it is asked for, and aims for the problem's goal.</summary>
    internal bool ChoosesLearner { get; init; }

    /// <summary>Whether its prices may depend on the label, so that pricing label-blind changes them.</summary>
    internal bool CanPriceByLabel { get; init; }

    /// <summary>Whether it offers everyone one paced price, so that those who ask more never have a chance.</summary>
    internal bool HasFlatPrice { get; init; }

    /// <summary>The same strategy under another name, to tell it from another of its kind.</summary>
    public StrategyFactory WithName(string name) =>
        new(name, _create)
        {
            HasNoBudget = HasNoBudget,
            PlansOnAverage = PlansOnAverage,
            ChoosesLearner = ChoosesLearner,
            CanPriceByLabel = CanPriceByLabel,
            HasFlatPrice = HasFlatPrice,
        };

    /// <summary>Starts a strategy.</summary>
    public IStrategy Create(LearningProblem problem, Terms terms) => _create(problem, terms);
}
