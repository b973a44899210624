using Emptor.Pricing;
using Emptor.Records;

namespace Emptor.Simulation;

/// <summary>Finds the budget that a target error needs, by simulating budgets until it is pinned down.</summary>
public static class Planner
{
    private const int Stride = 4;
    private const double Precision = 1.1;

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
        var plan = new RunPlan(data, options with { Budgets = [options.MaxPrice] });
        bool isRate = data.Target.Task != TaskKind.Regression;
        if (!(targetError > 0 && targetError < (isRate ? 1 : double.PositiveInfinity)))
        {
            throw new InputException(
                $"The target error is {Wording.Number(targetError)}, but it must be "
                    + (isRate ? "a rate between 0 and 1, such as 0.05." : "positive."),
                "TargetError"
            );
        }

        decimal least = options.MaxPrice.Major,
            most = Math.Min(Money.Limit.Major, least * plan.Arrivals);
        return
        [
            .. options.Strategies.Select(
                (strategy, index) =>
                {
                    List<StrategyResult> tried = [];
                    Search(strategy.HasNoBudget ? most : least, most, budget =>
                    {
                        var one = options with { Strategies = [strategy], Budgets = [Money.FromMajor(budget)] };
                        tried.Add(Simulator.Run(data, one, null, cancellation).Results[0]);

                        // The number of steps is not known in advance, and is seldom above a dozen.
                        progress?.Report((index + Math.Min(1, tried.Count / 12.0)) / options.Strategies.Count);
                        return tried[^1].Error.Mean <= targetError;
                    });
                    return new BudgetPlan(tried, targetError);
                }
            ),
        ];
    }

    private static void Search(decimal least, decimal most, Func<decimal, bool> isEnough)
    {
        decimal low = least,
            high = least;
        while (!isEnough(high))
        {
            if (high == most)
            {
                return;
            }

            (low, high) = (high, Math.Min(most, Round(high * Stride)));
        }

        while (
            (double)(high / low) > Precision
            && Round(low * (decimal)Math.Sqrt((double)(high / low))) is var middle
            && middle > low
            && middle < high
        )
        {
            (low, high) = isEnough(middle) ? (low, middle) : (middle, high);
        }
    }

    /// <summary>To two significant digits, which is all that a simulation can tell.</summary>
    private static decimal Round(decimal amount)
    {
        decimal unit = (decimal)Math.Pow(10, Math.Max(-6, Math.Floor(Math.Log10((double)amount)) - 1));
        return Math.Round(amount / unit) * unit;
    }
}
