using Emptor.Estimates;
using Emptor.Pricing;
using Emptor.Simulation;

namespace Emptor.Labels;

/// <summary>What one strategy got for one budget, over the trials.</summary>
public sealed class LabelResult
{
    internal LabelResult(LabelStrategy strategy, Money budget, IReadOnlyList<LabelRun> runs, double trueShare)
    {
        Strategy = strategy;
        Budget = budget;
        Accuracy = Estimate.Of(runs.Select(run => run.Accuracy));
        EstimatedAccuracy = strategy == LabelStrategy.Majority ? null : runs.Average(run => run.EstimatedAccuracy);
        MeasuredAccuracy = MeasuredIntervals.Of(runs);
        Statistic[] shares = [.. runs.Select(run => run.Share).OfType<Statistic>()];
        Statistic = shares.Length > 0 ? new StatisticTrials(trueShare, shares) : null;
        MeanAnswers = runs.Average(run => run.Answers);
        MeanSpend = runs.Average(run => run.Spend.ToDouble());
        MaxSpend = runs.Max(run => run.Spend);
    }

    /// <summary>The strategy.</summary>
    public LabelStrategy Strategy { get; }

    /// <summary>The budget.</summary>
    public Money Budget { get; }

    /// <summary>The share of right labels, among the items that have a true label and an answer on offer.</summary>
    public Estimate Accuracy { get; }

    /// <summary>The strategy's own guess of that share, without the true labels. A vote has none.</summary>
    public double? EstimatedAccuracy { get; }

    /// <summary>
    /// What a spot check said of that share. Null if there was none: see
    /// <see cref="LabelSimulationOptions.SpotChecks" />.
    /// </summary>
    public MeasuredIntervals? MeasuredAccuracy { get; }

    /// <summary>
    /// How well the share of <see cref="LabelSimulationOptions.Share" /> was estimated. Null without one.
    /// </summary>
    public StatisticTrials? Statistic { get; }

    /// <summary>The mean number of answers bought.</summary>
    public double MeanAnswers { get; }

    /// <summary>The mean spend, in major units.</summary>
    public double MeanSpend { get; }

    /// <summary>The most that any trial spent. It is never above the budget.</summary>
    public Money MaxSpend { get; }
}
