using Emptor.Estimates;

namespace Emptor.Simulation;

/// <summary>How well a number was estimated, over the trials of a simulation. Immutable.</summary>
public sealed class StatisticTrials
{
    internal StatisticTrials(double truth, IReadOnlyList<Statistic> trials)
    {
        var estimates = trials.Select(trial => trial.Estimate).OfType<double>().ToList();
        var withInterval = trials.Where(trial => trial.Warning is null).ToList();
        Truth = truth;
        Mean = estimates.Average(estimate => (double?)estimate);
        Rmse = estimates.Count > 0 ? Math.Sqrt(estimates.Average(estimate => Math.Pow(estimate - truth, 2))) : null;
        Coverage = withInterval.Average(trial => (double?)(trial.Holds(truth) ? 1 : 0));
        Width = withInterval.Average(trial => trial.High - trial.Low);
        ShareTooEarly = (double)(trials.Count - withInterval.Count) / trials.Count;
        EffectiveSize = trials.Average(trial => trial.EffectiveSize);
    }

    /// <summary>The true number. For sellers, it is that of those who ask no more than the max price.</summary>
    public double Truth { get; }

    /// <summary>The mean of the estimates, or null if no trial gave one.</summary>
    public double? Mean { get; }

    /// <summary>Their root mean squared error.</summary>
    public double? Rmse { get; }

    /// <summary>The share of the 95% intervals that held the truth, or null if no trial gave one.</summary>
    public double? Coverage { get; }

    /// <summary>Their mean width, which is twice the margin of error.</summary>
    public double? Width { get; }

    /// <summary>The share of the trials that gave no interval, and said that it was too early to tell.</summary>
    public double ShareTooEarly { get; }

    /// <summary>The mean <see cref="Statistic.EffectiveSize"/>.</summary>
    public double EffectiveSize { get; }
}
