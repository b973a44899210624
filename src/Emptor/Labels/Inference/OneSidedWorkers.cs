using System.Numerics.Tensors;

namespace Emptor.Labels;

/// <summary>
/// The workers whose answers all give one class, as a labelling rule's do. Such a worker says the same whatever the
/// truth, so a confusion matrix would find them worthless. What tells is which items they answer at all.
/// </summary>
internal sealed class OneSidedWorkers
{
    /// <summary>
    /// Anybody may give one class for a while. A worker counts once the chance of that is below this.
    /// </summary>
    private const double Chance = 0.05;

    private readonly List<(int Worker, int Label)> _workers = [];
    private readonly bool[] _isOneSided;

    /// <summary>For each of them and each class, the answers that they gave to its items.</summary>
    private readonly double[][] _answered;

    public OneSidedWorkers(AnswersByItem answers, int workers, int classes)
    {
        var firstLabel = new byte?[workers];
        var shares = new double[classes];
        var varies = new bool[workers];
        for (int answer = 0; answer < answers.Count; answer++)
        {
            int worker = answers.Workers[answer];
            shares[answers.Labels[answer]] += 1.0 / answers.Count;
            firstLabel[worker] ??= answers.Labels[answer];
            varies[worker] |= firstLabel[worker] != answers.Labels[answer];
        }

        int theirAnswers = 0;
        _isOneSided = new bool[workers];
        foreach (var (worker, count) in answers.CountByWorker(workers).Index())
        {
            if (!varies[worker] && firstLabel[worker] is { } label && Math.Pow(shares[label], count) < Chance)
            {
                _workers.Add((worker, label));
                _isOneSided[worker] = true;
                theirAnswers += count;
            }
        }

        _answered = [.. _workers.Select(_ => new double[classes])];
        AreASetOfRules = theirAnswers > answers.Count / 2 && _workers.DistinctBy(one => one.Label).Count() > 1;
    }

    /// <summary>
    /// Whether they give most of the answers, for more than one class. They then have only each other to be judged by,
    /// which misleads: however good a rule is, it is contradicted more the more rules there are for other classes.
    /// </summary>
    public bool AreASetOfRules { get; }

    /// <summary>Updates a belief with those of an item's answers that are theirs.</summary>
    public void Weigh(Confusions chances, AnswersByItem answers, int item, Span<double> belief)
    {
        for (int answer = answers.Starts[item]; _workers.Count > 0 && answer < answers.Starts[item + 1]; answer++)
        {
            if (_isOneSided[answers.Workers[answer]])
            {
                Beliefs.Update(belief, chances.Of(answers.Workers[answer], answers.Labels[answer]));
            }
        }
    }

    /// <summary>Takes their counts out of a table, so that they do not shape what is presumed of the others.</summary>
    public void TakeCounts(Confusions counts)
    {
        foreach (var (place, (worker, label)) in _workers.Index())
        {
            counts.Of(worker, label).CopyTo(_answered[place]);
            counts.Of(worker, label).Clear();
        }
    }

    /// <summary>
    /// Makes the likelihood of each one's answer follow the chance that they answer an item of each class. By Bayes's
    /// rule, that is the class's share of their items over its share of all.
    /// </summary>
    /// <param name="chances">Confusion matrices, in which theirs are still a newcomer's.</param>
    /// <param name="classShares">Each class's share of the items.</param>
    public void WriteLikelihoods(Confusions chances, double[] classShares)
    {
        foreach (var (place, (worker, label)) in _workers.Index())
        {
            var likelihood = chances.Of(worker, label);
            double usualChance = TensorPrimitives.Dot<double>(likelihood, classShares);
            double answers = _answered[place].Sum();
            for (int truth = 0; truth < likelihood.Length; truth++)
            {
                double presumedShare = likelihood[truth] * classShares[truth] / usualChance;
                likelihood[truth] =
                    Shrinkage.Rate(_answered[place][truth], answers, presumedShare) / classShares[truth];
            }

            Beliefs.Divide(likelihood, TensorPrimitives.Sum<double>(likelihood));
        }
    }
}
