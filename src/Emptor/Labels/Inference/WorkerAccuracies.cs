using System.Numerics.Tensors;

namespace Emptor.Labels;

/// <summary>How well each worker's answers match what a fit believes in the end. Immutable.</summary>
internal sealed class WorkerAccuracies
{
    private readonly Beliefs _beliefs;
    private readonly double[][] _recalls;
    private readonly double[][] _usualWorkers;

    public WorkerAccuracies(LabelFit fit)
    {
        _beliefs = fit.Beliefs;
        ClassShares = fit.Beliefs.ClassShares();
        double[] ofTheTrusted = [.. Enumerable.Repeat(1.0, fit.Classes)];
        _recalls = [.. fit.Workers.Select(_ => ofTheTrusted)];
        _usualWorkers = [.. Enumerable.Range(0, fit.Tiers.Count).Select(tier => MeasureTier(fit, tier))];
    }

    /// <summary>The share of the items that each class is expected to have.</summary>
    public double[] ClassShares { get; }

    /// <summary>A worker's chance of a right answer in each class.</summary>
    public double[] Recalls(int worker) => _recalls[worker];

    /// <summary>A worker's chance of being right about a random item.</summary>
    public double Accuracy(int worker) => Math.Min(1, TensorPrimitives.Dot<double>(_recalls[worker], ClassShares));

    /// <summary>What one more answer of a tier's usual worker would teach of an item.</summary>
    public double GainOf(int item, int tier) => AnswerGain.Of(_beliefs[item], _usualWorkers[tier]);

    /// <returns>The confusion matrix of its usual worker.</returns>
    private double[] MeasureTier(LabelFit fit, int tier)
    {
        var members = new TierMembers(fit.Answers, fit.Workers.Length, fit.Classes, worker =>
            fit.TierOf(worker) == tier
        );
        var confusions = new Confusions(members.Count, fit.Classes);
        for (int item = 0; item < fit.Beliefs.Items; item++)
        {
            confusions.Count(members.Answers, item, fit.Beliefs[item]);
        }

        var shrinkage = new WorkerShrinkage(fit.Tiers.PresumedAccuracy(tier, fit.Classes), fit.Classes);
        shrinkage.Estimate(confusions, confusions);

        double[] usual = shrinkage.OfANewcomer.ToArray();
        double[] ofANewcomer = Confusions.Recalls(usual, fit.Classes);
        foreach (int worker in Enumerable.Range(0, _recalls.Length).Where(worker => fit.TierOf(worker) == tier))
        {
            _recalls[worker] = members.Of(worker) is { } member ? confusions.Recalls(member) : ofANewcomer;
        }

        return usual;
    }
}
