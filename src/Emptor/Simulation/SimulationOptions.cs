using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>What to simulate: every strategy runs at every budget, in every trial.</summary>
public sealed record SimulationOptions
{
    /// <summary>The budgets: 1 to 100 of them.</summary>
    public IReadOnlyList<Money> Budgets { get; init; } = [];

    /// <summary>The strategies. The default is <c>adaptive</c>.</summary>
    public IReadOnlyList<StrategyFactory> Strategies { get; init; } = [Pricing.Strategies.Adaptive()];

    /// <summary>
    /// What the model should get right. Under a balanced goal, <c>adaptive</c> and <c>flat</c> aim for the balanced
    /// error, and it is what every result, estimate and plan means by the error. The default is the plain error.
    /// </summary>
    public Goal Goal { get; init; }

    /// <summary>The most that one record may be paid. The default is 1.</summary>
    public Money MaxPrice { get; init; } = Money.FromMajor(1);

    /// <summary>The sellers' costs. If null: those in the data set's cost column or, without one, uniform.</summary>
    public CostModel? Costs { get; init; }

    /// <summary>What a seller is paid. The default is the posted price.</summary>
    public Payment Payment { get; init; }

    /// <summary>In what sense the budget is kept. The default is hard.</summary>
    public BudgetRule BudgetRule { get; init; }

    /// <summary>
    /// The number of sellers, up to 20 million, or null for half of the rows. Beyond half, the same records arrive
    /// again with fresh costs, so the result shows what more cheap sellers buy, but not what more variety would.
    /// </summary>
    public int? Arrivals { get; init; }

    /// <summary>
    /// Whether strategies also estimate their own error from their purchases, which takes a few more fits.
    /// </summary>
    public bool EstimateError { get; init; }

    /// <summary>
    /// How many offers await an answer at once, or fewer while the buyer <see cref="Buyer.IsCrowded"/>. The default is
    /// 1.
    /// </summary>
    public int OpenOffers { get; init; } = 1;

    /// <summary>The number of trials: 1 to a million. The default is 50.</summary>
    public int Trials { get; init; } = 50;

    /// <summary>Fixes every result, on any number of threads. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>How many threads work at once: 1 to 1,024, or null for one on each processor.</summary>
    public int? Threads { get; init; }

    /// <summary>Whether a seller waits while the buyer is crowded, or takes an offer with a lowered cap.</summary>
    internal bool SellersWait { get; init; } = true;

    internal void Validate()
    {
        CheckCount(Budgets.Count, Limits.Budgets, "budgets", nameof(Budgets));
        CheckCount(Strategies.Count, Limits.Budgets, "strategies", nameof(Strategies));
        CheckCount(OpenOffers, Limits.Rows, "open offers", nameof(OpenOffers));
        CheckCount(Arrivals ?? 1, Limits.Rows, "arrivals", nameof(Arrivals));
        CheckCount(Trials, Limits.Trials, "trials", nameof(Trials));
        CheckCount(Threads ?? 1, Limits.Threads, "threads", nameof(Threads));
        CheckNamesDiffer();
        foreach (var budget in Budgets)
        {
            TermsFor(budget, arrivals: 1).Validate();
        }
    }

    internal Terms TermsFor(Money budget, int arrivals) =>
        new()
        {
            Budget = budget,
            Arrivals = arrivals,
            MaxPrice = MaxPrice,
            Payment = Payment,
            Rule = BudgetRule,
        };

    private static void CheckCount(int count, int limit, string name, string setting)
    {
        if (count < 1 || count > limit)
        {
            throw new InputException(
                $"The number of {name} is {Wording.Count(count)}, but it must be from 1 to {Wording.Count(limit)}.",
                setting
            );
        }
    }

    private void CheckNamesDiffer()
    {
        var names = new HashSet<string>();
        foreach (var strategy in Strategies)
        {
            bool isNew = names.Add(strategy.Name);
            if (!isNew)
            {
                throw new InputException(
                    $"Two strategies are named {Wording.Quote(strategy.Name)}. Rename one with WithName.",
                    nameof(Strategies)
                );
            }
        }
    }
}
