using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>What to simulate: every strategy runs at every budget, in every trial.</summary>
public sealed record SimulationOptions
{
    private static readonly Money Cent = Money.FromMajor(0.01m);

    /// <summary>The budgets: 1 to 100 of them. Each is the whole bill, with base pay and fees.</summary>
    public IReadOnlyList<Money> Budgets { get; init; } = [];

    /// <summary>The strategies. The default is <c>adaptive</c>.</summary>
    public IReadOnlyList<StrategyFactory> Strategies { get; init; } = [Pricing.Strategies.Adaptive()];

    /// <summary>
    /// What the model should get right. Under a balanced goal, <c>adaptive</c> and <c>flat</c> aim for the balanced
    /// error, and it is what every result, estimate and plan means by the error. The default is the plain error.
    /// </summary>
    public Goal Goal { get; init; }

    /// <summary>The <see cref="LearningProblem.Encoder"/> for free text. The default is none.</summary>
    public SentenceEncoder? Encoder { get; init; }

    /// <summary>The most that one record may be paid. The default is 1.</summary>
    public Money MaxPrice { get; init; } = Money.FromMajor(1);

    /// <inheritdoc cref="Terms.MinPrice"/>
    public Money MinPrice { get; init; }

    /// <summary>
    /// Every price is a multiple of this. If null, it is 0.01 where there is base pay or a fee and every amount is in
    /// whole cents, and otherwise one millionth.
    /// </summary>
    public Money? PriceStep { get; init; }

    /// <summary>
    /// What each recruit gets, whether they sell or not. A budget that cannot pay every seller recruits as many as it
    /// can. The default is nothing.
    /// </summary>
    public Money BasePay { get; init; }

    /// <summary>The platform's share of each payment, from 0 to 1. Fees round up to a cent, or a finer step.</summary>
    public decimal FeeRate { get; init; }

    /// <summary>The platform's fee for each payment, whatever its size.</summary>
    public Money FeeFixed { get; init; }

    /// <inheritdoc cref="Terms.PointWorth"/>
    public Money? PointWorth { get; init; }

    /// <summary>
    /// For <see cref="StatisticSimulator"/>: a run stops once half the width of its interval is no more than this. The
    /// default is null, to spend the whole budget.
    /// </summary>
    public double? Margin { get; init; }

    /// <summary>The sellers' costs. If null: those in the data set's cost column or, without one, uniform.</summary>
    public CostModel? Costs { get; init; }

    /// <summary>The sellers who lie, or null for none.</summary>
    public Liars? Liars { get; init; }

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
    /// Whether each run recruits the number of sellers that gives the least error for its budget, up to
    /// <see cref="Arrivals"/>. It finds that by simulating on its sellers' rows, and never sees the test rows.
    /// </summary>
    public bool RecruitsBest { get; init; }

    /// <summary>How many sellers the buyer expects, to simulate a wrong guess. If null, it is right.</summary>
    public int? PlannedArrivals { get; init; }

    /// <summary>
    /// Whether sellers come at random times up to a deadline, and the buyer paces by their rate and not by its guess.
    /// </summary>
    public bool HasDeadline { get; init; }

    /// <summary>How many of the sellers' rows the buyer has at the start, with labels. They do not arrive.</summary>
    public int WarmStartRows { get; init; }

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

    /// <summary>
    /// Whether the market is the paper's: every planned seller comes, and the budget pays prices of any size alone.
    /// </summary>
    internal bool IsPlain =>
        Step == Money.FromMicros(1)
        && !HasExtraCosts
        && MinPrice == Money.Zero
        && PlannedArrivals is null
        && !HasDeadline;

    /// <summary>Whether the bill has more than prices.</summary>
    internal bool HasExtraCosts => BasePay != Money.Zero || FeeRate != 0 || FeeFixed != Money.Zero;

    internal Money Step => PriceStep ?? (HasExtraCosts && IsInWholeCents ? Cent : Money.FromMicros(1));

    /// <summary>What a seller who does not sell costs: the base pay, with its fee.</summary>
    internal Money CostOfARecruit => TermsFor(Money.Limit, arrivals: 1).RecruitCost;

    /// <summary>What a seller who sells at the max price costs in all.</summary>
    internal Money CostliestAnswer => TermsFor(Money.Limit, arrivals: 1).CostOfSale(MaxPrice);

    private bool IsInWholeCents => new[] { MaxPrice, MinPrice, BasePay }.All(amount => amount.IsMultipleOf(Cent));

    internal void Validate()
    {
        CheckCount(Budgets.Count, Limits.Budgets, "budgets", nameof(Budgets));
        CheckCount(Strategies.Count, Limits.Budgets, "strategies", nameof(Strategies));
        CheckCount(OpenOffers, Limits.Rows, "open offers", nameof(OpenOffers));
        CheckCount(Arrivals ?? 1, Limits.Rows, "arrivals", nameof(Arrivals));
        CheckCount(PlannedArrivals ?? 1, Limits.Rows, "planned arrivals", nameof(PlannedArrivals));
        CheckCount(Trials, Limits.Trials, "trials", nameof(Trials));
        CheckCount(Threads ?? 1, Limits.Threads, "threads", nameof(Threads));
        CheckNamesDiffer();
        CheckFee();
        CheckRecruiting();
        Liars?.Validate();
        foreach (var budget in Budgets)
        {
            TermsFor(budget, arrivals: 1).Validate();
        }
    }

    /// <summary>The name of a setting that has been given, and that only the buying of a model has a use for.</summary>
    internal string? FirstSettingForAModel() =>
        this switch
        {
            { Goal: not Goal.Error } => nameof(Goal),
            { Encoder: not null } => nameof(Encoder),
            { PointWorth: not null } => nameof(PointWorth),
            { Liars: not null } => nameof(Liars),
            { WarmStartRows: not 0 } => nameof(WarmStartRows),
            { EstimateError: true } => nameof(EstimateError),
            _ => null,
        };

    /// <summary>The terms of a run, for so many sellers or as many as the budget can give the base pay.</summary>
    internal Terms TermsFor(Money budget, int arrivals)
    {
        var terms = new Terms
        {
            Budget = budget,
            Arrivals = arrivals,
            MaxPrice = MaxPrice,
            MinPrice = MinPrice,
            PriceStep = Step,
            BasePay = BasePay,
            Fee = Fee.Of(FeeRate, FeeFixed, Money.Min(Step, Cent)),
            PointWorth = PointWorth,
            Payment = Payment,
            Rule = BudgetRule,
            HasDeadline = HasDeadline,
            SharesFreeMoney = OpenOffers > 1 && BudgetRule == BudgetRule.Hard,
            EveryOfferCanPay = Step > Money.FromMicros(1),
        };
        bool canCount = Step > Money.Zero && BasePay > Money.Zero;
        return canCount ? terms with { Arrivals = Math.Clamp(terms.RecruitsWithin(budget), 1, arrivals) } : terms;
    }

    private static void CheckCount(int count, int limit, string name, string setting)
    {
        if (count < 1 || count > limit)
        {
            throw new InputException(
                $"The number of {name} is {Phrase.Count(count)}, but it must be from 1 to {Phrase.Count(limit)}.",
                setting
            );
        }
    }

    private void CheckFee()
    {
        if (!Fee.IsRate(FeeRate))
        {
            throw new InputException(
                "The fee's rate must be a share from 0 to 1, such as 0.02 for 2%.",
                nameof(FeeRate)
            );
        }

        if (FeeFixed < Money.Zero)
        {
            throw new InputException("The fixed fee cannot be negative.", nameof(FeeFixed));
        }
    }

    private void CheckRecruiting()
    {
        if (RecruitsBest && (PlannedArrivals is not null || HasDeadline))
        {
            throw new InputException(
                "A buyer who chooses how many to recruit knows how many come, so there can be no guess or deadline.",
                nameof(RecruitsBest)
            );
        }

        if (BudgetRule != BudgetRule.Hard && (HasExtraCosts || HasDeadline))
        {
            throw new InputException("Base pay, fees and a deadline need a hard budget.", nameof(BudgetRule));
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
                    $"Two strategies are named {Phrase.Quote(strategy.Name)}. Rename one with WithName.",
                    nameof(Strategies)
                );
            }
        }
    }
}
