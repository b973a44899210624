using System.Runtime.CompilerServices;

namespace Emptor.Labels;

/// <summary>
/// The model of Dawid and Skene (1979) for the workers of one tier: each item has one true class, and each worker a
/// confusion matrix. It is fitted by expectation–maximisation. It ranks an item's classes well, but takes workers to
/// err independently, and so is far too sure: see <see cref="SharedErrors" />.
/// </summary>
internal sealed class CrowdModel
{
    /// <summary>A fit ends once a step changes the labels' probabilities by less than this for each answer.</summary>
    private const double Tolerance = 2e-5;

    private const int MostSteps = 20;

    private readonly AnswersByItem _answers;
    private readonly TrustedLabels _trusted;
    private readonly int _classes;

    /// <param name="answers">The tier's answers.</param>
    /// <param name="workers">The number of its workers.</param>
    /// <param name="presumedAccuracy">Their accuracy before any answer.</param>
    /// <param name="prior">What is believed of an item before its answers. It is fitted too.</param>
    /// <param name="trusted">The labels that are taken as true, which test the workers.</param>
    public CrowdModel(
        AnswersByItem answers,
        int workers,
        double presumedAccuracy,
        ItemPrior prior,
        TrustedLabels trusted
    )
    {
        (_answers, _trusted, _classes, Prior) = (answers, trusted, prior.Shares.Length, prior);
        Confusions = new Confusions(workers, _classes);
        var shrinkage = new WorkerShrinkage(presumedAccuracy, _classes);
        shrinkage.Estimate(Confusions, Confusions);
        var oneSided = new OneSidedWorkers(answers, workers, _classes);

        IsAVote = workers <= 1 || oneSided.AreASetOfRules;
        if (IsAVote)
        {
            prior.BreakTiesBy(answers.Labels);
        }
        else
        {
            Fit(shrinkage, oneSided);
        }
    }

    /// <summary>Each worker's confusion matrix.</summary>
    public Confusions Confusions { get; }

    /// <summary>Whether the workers cannot be judged by each other, and so all stay as presumed.</summary>
    public bool IsAVote { get; }

    public ItemPrior Prior { get; }

    private void Fit(WorkerShrinkage shrinkage, OneSidedWorkers oneSided)
    {
        var counts = new Confusions(Confusions.Workers, _classes);
        var confidences = new float[_answers.ItemCount];

        // With few answers, each step leans further on chance patterns in them, until every worker seems to guess.
        int steps = Math.Min(MostSteps, 2 + (int)(_answers.Count / (Shrinkage.PriorAnswers * _classes)));
        for (int step = 0; step < steps; step++)
        {
            double change = CountAnswers(counts, oneSided, confidences, byVote: step == 0);
            Prior.Update();
            oneSided.TakeCounts(counts);
            shrinkage.Estimate(counts, Confusions);
            oneSided.WriteLikelihoods(Confusions, Prior.Shares);
            if (change < Tolerance * _answers.Count)
            {
                break;
            }
        }
    }

    /// <summary>The expectation step.</summary>
    /// <param name="counts">
    /// Gets each worker's answers, shared out among the classes that their items may be of.
    /// </param>
    /// <param name="oneSided">The workers who give only one class.</param>
    /// <param name="confidences">The probability of each item's likeliest class, which is brought up to date.</param>
    /// <param name="byVote">
    /// Whether to go by the plain vote, as the first step does. From even odds, a rare class would take too many steps
    /// to shrink to its size, and meanwhile every slip would seem to have found it.
    /// </param>
    /// <remarks>
    /// This and the other inner loops of a large inference are optimised at once. The runtime would otherwise spend
    /// most of a one-second command in their first, slow versions.
    /// </remarks>
    /// <returns>The sum of the changes in those probabilities.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double CountAnswers(Confusions counts, OneSidedWorkers oneSided, float[] confidences, bool byVote)
    {
        Span<double> prior = stackalloc double[_classes];
        Span<double> posterior = stackalloc double[_classes];
        double change = 0;
        counts.Clear();
        for (int item = 0; item < _answers.ItemCount; item++)
        {
            if (_answers.CountFor(item) == 0)
            {
                continue;
            }

            if (_trusted.Has(item))
            {
                _trusted.WriteLikelihood(item, posterior);
            }
            else
            {
                Prior.Write(item, prior);
                prior.CopyTo(posterior);
                if (byVote)
                {
                    _answers.WriteVoteShares(item, posterior);
                }
                else
                {
                    Confusions.Weigh(_answers, item, posterior);
                }

                // That a rule answers at all is like a feature. The classes' odds then take in what its silence says.
                oneSided.Weigh(Confusions, _answers, item, prior);
                Prior.Observe(prior, posterior);
            }

            counts.Count(_answers, item, posterior);
            float confidence = (float)posterior[Beliefs.Likeliest(posterior)];
            change += Math.Abs(confidence - confidences[item]);
            confidences[item] = confidence;
        }

        return change;
    }
}
