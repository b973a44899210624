using Emptor.Learning;
using Emptor.Pricing;

namespace Emptor.Simulation;

/// <summary>How one strategy did at one budget, over all trials.</summary>
/// <remarks>
/// The figures for classes are null for a regression. A model that was not fitted by logistic loss has its scores read
/// as log odds all the same, so its log loss says more about their scale than about its accuracy.
/// </remarks>
public sealed class StrategyResult
{
    internal StrategyResult(string strategy, Money budget, IReadOnlyList<RunOutcome> runs, Model model)
    {
        Strategy = strategy;
        Budget = budget;
        Model = model;
        TrialErrors = [.. runs.Select(run => run.Test.Error)];
        Error = Estimate.Of(TrialErrors);
        LogLoss = Estimate.OfKnown(runs.Select(run => run.Test.LogLoss));
        Auc = Estimate.OfKnown(runs.Select(run => run.Test.Auc));
        BalancedError = Estimate.OfKnown(runs.Select(run => run.Test.BalancedError));
        ErrorRate = Estimate.OfKnown(runs.Select(run => run.Test.ErrorRate));
        Spend = Estimate.Of(runs.Select(run => run.Totals.Spent.ToDouble()));
        MaxSpend = runs.Max(run => run.Totals.Spent);
        Bought = Estimate.Of(runs.Select(run => (double)run.Totals.Bought));
        Recruited = Estimate.Of(runs.Select(run => (double)run.Totals.Recruited));
        BasePay = Estimate.Of(runs.Select(run => run.Totals.Bill.BasePay.ToDouble()));
        Prices = Estimate.Of(runs.Select(run => run.Totals.Bill.Prices.ToDouble()));
        Fees = Estimate.Of(runs.Select(run => run.Totals.Bill.Fees.ToDouble()));
        var tallies = runs.Select(run => run.Totals.Liars).OfType<LiarTally>().ToList();
        Liars = tallies.Count > 0 ? new LiarResult(tallies) : null;
        var estimates = runs.Select(run => run.Totals.OwnEstimate).OfType<ErrorEstimate>().ToList();
        if (estimates.Count > 0)
        {
            OwnEstimate = new ErrorEstimate(
                estimates.Average(estimate => estimate.Value),
                estimates.Average(estimate => estimate.Low),
                estimates.Average(estimate => estimate.High)
            );
            Coverage = (double)runs.Count(run => run.EstimateCoversError) / estimates.Count;
            ShareTooLow = (double)runs.Count(run => run.EstimateIsTooLow) / estimates.Count;
        }
    }

    /// <summary>The strategy's name.</summary>
    public string Strategy { get; }

    /// <summary>The budget.</summary>
    public Money Budget { get; }

    /// <summary>
    /// The error rate on the test rows; under a balanced goal, the balanced error; for a regression, the root mean
    /// squared error.
    /// </summary>
    public Estimate Error { get; }

    /// <summary>
    /// That error in each trial. All results of a simulation share their trials, so they can be compared in pairs.
    /// </summary>
    public IReadOnlyList<double> TrialErrors { get; }

    /// <summary>The mean of −ln p, where p is the probability given to the true class.</summary>
    public Estimate? LogLoss { get; }

    /// <summary>The area under the ROC curve; with several classes, the mean of each against the rest.</summary>
    public Estimate? Auc { get; }

    /// <summary>The mean of the classes' error rates, in which a rare class counts as much as a common one.</summary>
    public Estimate? BalancedError { get; }

    /// <summary>The money spent, in major units: base pay, prices and fees.</summary>
    public Estimate Spend { get; }

    /// <summary>The part of that which is base pay.</summary>
    public Estimate BasePay { get; }

    /// <summary>The part of that which is prices.</summary>
    public Estimate Prices { get; }

    /// <summary>The part of that which is fees.</summary>
    public Estimate Fees { get; }

    /// <summary>The number of sellers who got an offer, and so the base pay.</summary>
    public Estimate Recruited { get; }

    /// <summary>The most that any trial spent.</summary>
    public Money MaxSpend { get; }

    /// <summary>The number of records bought.</summary>
    public Estimate Bought { get; }

    /// <summary>
    /// The mean of the strategy's estimates of its own error, if <see cref="SimulationOptions.EstimateError"/> asked
    /// for them and it gave any.
    /// </summary>
    public ErrorEstimate? OwnEstimate { get; }

    /// <summary>The share of those estimates whose interval held the error on the test rows.</summary>
    public double? Coverage { get; }

    /// <summary>What became of the liars, if <see cref="SimulationOptions.Liars"/> was set.</summary>
    public LiarResult? Liars { get; }

    /// <summary>The model of the first trial: a typical one, not the best.</summary>
    public Model Model { get; }

    /// <summary>The share of the strategy's own estimates that were below the error on the test rows.</summary>
    internal double? ShareTooLow { get; }

    /// <summary>The share of the test rows that the model gets wrong, whatever the goal.</summary>
    internal Estimate? ErrorRate { get; }
}
