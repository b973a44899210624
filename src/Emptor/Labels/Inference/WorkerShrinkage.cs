using System.Numerics.Tensors;

namespace Emptor.Labels;

/// <summary>
/// Turns the counts of one tier's workers into confusion matrices. Most workers give too few answers for one of their
/// own, so it is shrunk toward the tier's, which is first adjusted for how often they are right.
/// </summary>
/// <param name="presumedAccuracy">What the tier's accuracy is taken to be before any answer.</param>
/// <param name="classes">The number of classes.</param>
internal sealed class WorkerShrinkage(double presumedAccuracy, int classes)
{
    /// <summary>A row of a confusion matrix starts with so many imagined answers for each of its cells.</summary>
    private const double PriorAnswersOfACell = 2;

    private readonly Confusions _tierCounts = new(workers: 1, classes);
    private readonly Confusions _tier = new(workers: 1, classes);
    private readonly double[] _answersInClass = new double[classes];

    /// <summary>The confusion matrix of a worker who has given no answer, after the last estimate.</summary>
    public ReadOnlySpan<double> OfANewcomer => _tier.Of(worker: 0);

    /// <param name="counts">Each worker's expected counts.</param>
    /// <param name="chances">Gets their confusion matrices. It may be the same table.</param>
    public void Estimate(Confusions counts, Confusions chances)
    {
        // The busiest are often the worst, so no worker counts in the tier for more than the prior does.
        _tierCounts.Clear();
        for (int worker = 0; worker < counts.Workers; worker++)
        {
            double weight = 1 / (1 + (counts.Total(worker) / Shrinkage.PriorAnswers));
            TensorPrimitives.MultiplyAdd(counts.Of(worker), weight, _tierCounts.Of(0), _tierCounts.Of(0));
        }

        EstimateTier();
        for (int worker = 0; worker < counts.Workers; worker++)
        {
            EstimateWorker(worker, counts, chances);
        }
    }

    private static double Odds(double chance) => chance / (1 - chance);

    private void EstimateTier()
    {
        double accuracy = Shrinkage.Rate(_tierCounts.Diagonal(0), _tierCounts.Total(0), presumedAccuracy);
        for (int truth = 0; truth < classes; truth++)
        {
            double answers = _tierCounts.TotalOfClass(0, truth);
            double right = _tierCounts[0, truth, truth];
            double recall = Shrinkage.Rate(right, answers, accuracy);
            for (int label = 0; label < classes; label++)
            {
                double shareOfErrors = Shrinkage.Rate(
                    _tierCounts[0, label, truth],
                    answers - right,
                    1.0 / (classes - 1),
                    PriorAnswersOfACell * classes
                );
                _tier[0, label, truth] = label == truth ? recall : (1 - recall) * shareOfErrors;
            }
        }
    }

    private void EstimateWorker(int worker, Confusions counts, Confusions chances)
    {
        double answers = counts.Total(worker);
        if (answers == 0)
        {
            OfANewcomer.CopyTo(chances.Of(worker));
            return;
        }

        double usualAccuracy = 0;
        for (int truth = 0; truth < classes; truth++)
        {
            _answersInClass[truth] = counts.TotalOfClass(worker, truth);
            usualAccuracy += _answersInClass[truth] / answers * _tier[0, truth, truth];
        }

        double accuracy = Shrinkage.Rate(counts.Diagonal(worker), answers, usualAccuracy);
        for (int truth = 0; truth < classes; truth++)
        {
            double odds = Odds(_tier[0, truth, truth]) * Odds(accuracy) / Odds(usualAccuracy);
            EstimateRow(worker, truth, presumedRecall: odds / (1 + odds), counts, chances);
        }
    }

    private void EstimateRow(int worker, int truth, double presumedRecall, Confusions counts, Confusions chances)
    {
        for (int label = 0; label < classes; label++)
        {
            double shareOfErrors = _tier[0, label, truth] / (1 - _tier[0, truth, truth]);
            chances[worker, label, truth] = Shrinkage.Rate(
                counts[worker, label, truth],
                _answersInClass[truth],
                label == truth ? presumedRecall : (1 - presumedRecall) * shareOfErrors,
                PriorAnswersOfACell * classes
            );
        }
    }
}
