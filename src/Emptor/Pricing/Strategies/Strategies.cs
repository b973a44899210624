using Emptor.Learning;
using Emptor.Pricing.Adaptive;

namespace Emptor.Pricing;

/// <summary>The built-in strategies.</summary>
public static class Strategies
{
    /// <summary>
    /// The default: a low price for records that the model is unsure of, under a rare high one that gives every record
    /// a chance. It moves the money to the high price when expensive records turn out to differ from cheap ones. It
    /// prices by a logistic or linear regression, and keeps a blend of that, kernels and trees. The paper's bounds
    /// cover neither.
    /// </summary>
    /// <remarks>Its penalty suits features on the scale that a <see cref="Schema"/> gives them, of about 1.</remarks>
    public static StrategyFactory Adaptive(AdaptiveOptions? options = null)
    {
        options ??= new AdaptiveOptions();
        return new("adaptive", (problem, terms) => new AdaptiveStrategy(options, problem, terms))
        {
            ChoosesLearner = true,
            CanPriceByLabel = true,
        };
    }

    /// <summary>
    /// One price for everyone, paced to last, with the learner of <see cref="Adaptive"/>. It does well when cost has
    /// nothing to do with the record, and never meets a kind of record that is expensive.
    /// </summary>
    public static StrategyFactory Flat() => Flat(LearnerKind.Auto);

    /// <inheritdoc cref="Flat()"/>
    /// <param name="learner">The kind of model that is kept.</param>
    public static StrategyFactory Flat(LearnerKind learner) =>
        new("flat", (problem, terms) => new FlatStrategy(learner, problem, terms))
        {
            ChoosesLearner = true,
            HasFlatPrice = true,
        };

    /// <summary>
    /// The strategy for buying a number: a random price that ignores the record, and gives every cost up to the max
    /// price a known chance. It learns what sellers ask, and sets the chances that make an estimate most precise.
    /// </summary>
    public static StrategyFactory Representative() => Representative(LearnerKind.Auto);

    /// <summary>
    /// The paper's mechanism: a random price with Pr[price ≥ c] = min(1, Δ / (K·√c)), where Δ is the norm of the
    /// record's loss gradient. It is safe whatever links cost to data, and spends most on near-maximum prices.
    /// </summary>
    /// <param name="options">The learner and K, or null for those of the paper's experiments.</param>
    public static StrategyFactory Paper(PaperOptions? options = null)
    {
        options ??= new PaperOptions();
        Require.NotNegative(options.Normalization ?? 0, nameof(options.Normalization));
        var learner = options.Learner ?? Learners.Paper;
        return new("paper", (problem, terms) => new PaperStrategy(learner(problem), options, problem, terms))
        {
            PlansOnAverage = options.Normalization is not null,
            CanPriceByLabel = true,
        };
    }

    /// <summary>
    /// The prices of Roth and Schoenebeck (2012) for uniform costs: random like the paper's, but the same for every
    /// record.
    /// </summary>
    /// <param name="learner">Makes the learner for a run, or null for the paper's.</param>
    public static StrategyFactory RothSchoenebeck(Func<LearningProblem, ILearner>? learner = null)
    {
        learner ??= Learners.Paper;
        return new("roth-schoenebeck", (problem, terms) => new RothSchoenebeckStrategy(learner(problem), terms));
    }

    /// <summary>Offers everyone the max price until the money is gone.</summary>
    /// <param name="learner">Makes the learner for a run, or null for the paper's.</param>
    public static StrategyFactory Naive(Func<LearningProblem, ILearner>? learner = null)
    {
        learner ??= Learners.Paper;
        return new("naive", (problem, _) => new NaiveStrategy(learner(problem)));
    }

    /// <summary>
    /// The yardstick: <see cref="Naive"/>, which a simulation gives the money to buy every record. Under a
    /// <see cref="Buyer"/> of your own it keeps to the budget like any other.
    /// </summary>
    /// <param name="learner">Makes the learner for a run, or null for the paper's.</param>
    public static StrategyFactory BuyAll(Func<LearningProblem, ILearner>? learner = null) =>
        new("buy-all", Naive(learner).Create) { HasNoBudget = true };

    /// <summary>Every built-in strategy, each priced with or without the label.</summary>
    /// <remarks>
    /// Simulations, campaigns and the dashboard all choose from this list. To add a strategy, write a class that
    /// implements <see cref="ILiveStrategy"/>, or derives from <see cref="OnlineStrategy"/>, and add an entry such as
    /// <c>new("name", (problem, terms) => new MyStrategy(problem, terms))</c>. It needs no public method above.
    /// </remarks>
    internal static StrategyFactory[] All(bool labelBlind, LearnerKind learner = LearnerKind.Auto) =>
        [
            Adaptive(new() { LabelBlind = labelBlind, Learner = learner }),
            Paper(new() { LabelBlind = labelBlind }),
            Naive(),
            Flat(learner),
            RothSchoenebeck(),
            Representative(learner),
            BuyAll(),
        ];

    private static StrategyFactory Representative(LearnerKind learner) =>
        new(RepresentativeStrategy.Name, (problem, terms) => new RepresentativeStrategy(learner, problem, terms))
        {
            ChoosesLearner = true,
        };
}
