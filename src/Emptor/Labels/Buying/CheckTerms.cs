using Emptor.Pricing;

namespace Emptor.Labels;

/// <summary>
/// How large a spot check the trusted workers are paid for, and what that leaves the others. <see cref="LabelBuyer" />
/// and a live campaign both go by this.
/// </summary>
/// <param name="Budget">The whole budget.</param>
/// <param name="Items">The number of items.</param>
/// <param name="Count">The size that the buyer has asked for, if they have.</param>
/// <param name="IsTheGoal">Whether the check is what the budget is for, because a share is wanted.</param>
/// <param name="Price">What a check costs from the cheapest trusted worker, or null if there is none.</param>
internal readonly record struct CheckTerms(Money Budget, int Items, int? Count, bool IsTheGoal, Money? Price)
{
    /// <summary>
    /// Unless its size is given, it takes no more of the budget than one part in so many. If a share is what is bought,
    /// it takes all but that part.
    /// </summary>
    private const int PartsOfTheBudget = 4;

    /// <summary>The number of items to check.</summary>
    public int Size
    {
        get
        {
            int covered = ChecksWithin(Budget);
            int usual = IsTheGoal ? Limits.SpotChecks : Math.Min(SpotCheck.UsualCount, covered / PartsOfTheBudget);
            return Math.Min(Math.Min(Count ?? usual, covered), Items);
        }
    }

    /// <summary>The money that must be left until the first draw.</summary>
    public Money KeptBackForTheDraw => IsTheGoal ? Budget - PartOfTheBudget : CostOf(Size);

    private Money PartOfTheBudget => Money.FromMicros(Budget.Micros / PartsOfTheBudget);

    public Money CostOf(int checks) => (Price ?? Money.Zero).Times(checks);

    public int ChecksWithin(Money money) =>
        Price switch
        {
            null => 0,
            { Micros: 0 } => int.MaxValue,
            { Micros: var price } => (int)Math.Clamp(money.Micros / price, 0, int.MaxValue),
        };

    /// <summary>
    /// Whether a worker has a use besides the check. For a share, that is only one whose answers could cover the pool
    /// cheaply, since they help only as far as they do.
    /// </summary>
    public bool HasOtherWorkFor(LabelWorker worker) =>
        !IsTheGoal || (!worker.IsTrusted && worker.Price.Micros <= PartOfTheBudget.Micros / Items);

    /// <summary>Whether a check at some price would leave enough for the others.</summary>
    /// <param name="price">What that one costs.</param>
    /// <param name="spare">The free money beyond what is kept back.</param>
    public bool CanPay(Money price, Money spare) => Price is { } least && (price <= least || price - least <= spare);
}
