using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>Finds the budget that a target error needs, by simulating budgets until it is pinned down.</summary>
public static class Planner
{
    /// <summary>The factor by which the budget rises until it is enough.</summary>
    private const int Growth = 4;

    /// <summary>The search ends once a budget that is enough is within this factor of one that is not.</summary>
    private const double Precision = 1.1;

    /// <summary>
    /// For progress reports. The number of budgets tried is not known in advance, but is seldom more.
    /// </summary>
    private const double UsualSteps = 12;

    /// <summary>The power of ten of the smallest amount of money.</summary>
    private const int SmallestExponent = -6;

    /// <summary>
    /// Raises the budget fourfold at a time, from the max price to the cost of every seller at that price, and then
    /// narrows down the first that is enough to within a tenth. All budgets meet the same trials. The target applies
    /// to the mean error, so at the budget found about half of all runs do worse.
    /// </summary>
    /// <param name="data">The records.</param>
    /// <param name="options">The strategies and costs. Its budgets are not used.</param>
    /// <param name="targetError">The error rate or, for a regression, the RMSE to reach. Positive.</param>
    /// <param name="progress">Told the share of strategies done.</param>
    /// <param name="cancellation">Stops the work between runs.</param>
    /// <returns>One plan for each strategy, in their order.</returns>
    /// <exception cref="InputException">The target or an option is out of range.</exception>
    public static IReadOnlyList<BudgetPlan> Run(
        Dataset data,
        SimulationOptions options,
        double targetError,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        ArgumentNullException.ThrowIfNull(options);
        var plan = new RunPlan(data, options with { Budgets = [Money.Limit] });
        CheckTarget(targetError, data.Target.Task);

        List<BudgetPlan> plans = [];
        foreach (var (index, strategy) in options.Strategies.Index())
        {
            List<StrategyResult> tried = [];
            Search(strategy, options, plan.Arrivals, IsEnough);
            plans.Add(new BudgetPlan(tried, targetError));

            bool IsEnough(decimal budget)
            {
                var oneRun = options with { Strategies = [strategy], Budgets = [Money.FromMajor(budget)] };
                var result = Simulator.Run(data, oneRun, progress: null, cancellation).Results[0];
                tried.Add(result);
                double shareDone = Math.Min(1, tried.Count / UsualSteps);
                progress?.Report((index + shareDone) / options.Strategies.Count);
                return result.Error.Mean <= targetError;
            }
        }

        return [.. plans];
    }

    private static void CheckTarget(double targetError, TaskKind task)
    {
        bool isRate = task != TaskKind.Regression;
        double limit = isRate ? 1 : double.PositiveInfinity;
        if (targetError > 0 && targetError < limit)
        {
            return;
        }

        string expected = isRate ? "a rate between 0 and 1, such as 0.05" : "positive";
        throw new InputException(
            $"The target error is {Phrase.Number(targetError)}, but it must be {expected}.",
            "TargetError"
        );
    }

    /// <summary>Searches from the cost of the costliest answer to that of every seller at that price.</summary>
    internal static void Search(
        StrategyFactory strategy,
        SimulationOptions options,
        int arrivals,
        Func<decimal, bool> isEnough
    )
    {
        decimal least = Money.Min(Money.Limit, options.CostliestAnswer).Major;
        decimal most = Math.Min(Money.Limit.Major, least * arrivals);
        Search(strategy.HasNoBudget ? most : least, most, isEnough);
    }

    /// <summary>Raises the budget until it is enough, and then bisects on a logarithmic scale.</summary>
    internal static void Search(decimal least, decimal most, Func<decimal, bool> isEnough)
    {
        decimal low = least;
        decimal high = least;
        while (!isEnough(high))
        {
            if (high == most)
            {
                return;
            }

            low = high;
            high = Math.Min(most, Round(high * Growth));
        }

        Bisect(low, high, isEnough);
    }

    private static void Bisect(decimal low, decimal high, Func<decimal, bool> isEnough)
    {
        while ((double)(high / low) > Precision)
        {
            decimal geometricMean = low * (decimal)Math.Sqrt((double)(high / low));
            decimal middle = Round(geometricMean);
            if (middle <= low || middle >= high)
            {
                return;
            }

            if (isEnough(middle))
            {
                high = middle;
            }
            else
            {
                low = middle;
            }
        }
    }

    /// <summary>To two significant digits, which is all that a simulation can tell.</summary>
    internal static decimal Round(decimal amount)
    {
        double secondDigitExponent = Math.Floor(Math.Log10((double)amount)) - 1;
        decimal unit = (decimal)Math.Pow(10, Math.Max(SmallestExponent, secondDigitExponent));
        return Math.Round(amount / unit) * unit;
    }
}
