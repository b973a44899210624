using Emptor.Simulation;

namespace Emptor.Benchmarks.Strategy;

/// <summary>How much more one strategy errs than another in the same trials, as a share of the other's error.</summary>
internal readonly record struct Gap(double Share, double StandardError)
{
    public double InStandardErrors => StandardError > 0 ? Share / StandardError : 0;

    public static Gap Of(StrategyResult result, StrategyResult other)
    {
        var difference = Estimate.Of(result.TrialErrors.Zip(other.TrialErrors, (own, others) => own - others));
        return new Gap(difference.Mean / other.Error.Mean, (difference.StandardError ?? 0) / other.Error.Mean);
    }

    public override string ToString() => $"{100 * Share:+0.0;−0.0;0.0} ± {100 * StandardError:0.0}";
}
