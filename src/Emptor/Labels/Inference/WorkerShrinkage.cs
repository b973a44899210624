using System.Numerics.Tensors;

namespace Emptor.Labels;

/// <summary>
/// Turns each worker's counts into a confusion matrix. Most workers give too few answers for one of their own, so it is
/// shrunk toward their tier's, which is first adjusted for how often they are right and which labels they favour.
/// </summary>
internal sealed class WorkerShrinkage(PriceTiers tiers, int classes)
{
    // Each prior counts as so many answers.
    private const double TierPrior = 10;
    private const double AccuracyPrior = 8;
    private const double HabitPrior = 3;
    private const double ErrorPriorPerClass = 2;
    private const double RowPriorPerClass = 2;

    /// <summary>In a tier, no worker counts for more answers than this. The busiest are often the worst.</summary>
    private const double MostAnswersInATier = 10;

    /// <summary>
    /// No tier is taken to have less skill than this. Otherwise a few careless workers who are checked against each
    /// other could make every answer seem worthless.
    /// </summary>
    private const double LeastSkillOfATier = 0.3;

    private readonly Confusions _tierCounts = new(tiers.Count, classes);
    private readonly Confusions _tierChances = new(tiers.Count, classes);
    private readonly double[] _rowsOfClass = new double[classes];
    private readonly double[] _habits = new double[classes];

    /// <summary>The confusion matrix of a worker's tier, after the last estimate.</summary>
    public ReadOnlySpan<double> OfTier(int worker) => _tierChances.Of(tiers.TierOf[worker]);

    public void Estimate(Confusions counts, Confusions chances)
    {
        _tierCounts.Clear();
        for (int worker = 0; worker < counts.Workers; worker++)
        {
            var ofTier = _tierCounts.Of(tiers.TierOf[worker]);
            double weight = 1 / (1 + (counts.Total(worker) / MostAnswersInATier));
            TensorPrimitives.MultiplyAdd(counts.Of(worker), weight, ofTier, ofTier);
        }

        for (int tier = 0; tier < tiers.Count; tier++)
        {
            EstimateTier(tier);
        }

        for (int worker = 0; worker < counts.Workers; worker++)
        {
            EstimateWorker(worker, counts, chances);
        }
    }

    /// <summary>A rate that was seen in some trials, shrunk toward a prior that counts as some more.</summary>
    private static double Shrink(double hits, double trials, double prior, double priorTrials) =>
        (hits + (prior * priorTrials)) / (trials + priorTrials);

    private static double Odds(double chance) => chance / (1 - chance);

    private void EstimateTier(int tier)
    {
        double presumed = tiers.PresumedAccuracy(tier, classes);
        double least = double.Lerp(1.0 / classes, 1, LeastSkillOfATier);
        double accuracy = Shrink(_tierCounts.Diagonal(tier), _tierCounts.Total(tier), presumed, TierPrior);
        for (int truth = 0; truth < classes; truth++)
        {
            double answers = _tierCounts.TotalOfClass(tier, truth);
            double right = _tierCounts[tier, truth, truth];
            double recall = Math.Max(least, Shrink(right, answers, Math.Max(least, accuracy), TierPrior));
            for (int label = 0; label < classes; label++)
            {
                double shareOfErrors = Shrink(
                    _tierCounts[tier, label, truth],
                    answers - right,
                    1.0 / (classes - 1),
                    ErrorPriorPerClass * classes
                );
                _tierChances[tier, label, truth] = label == truth ? recall : (1 - recall) * shareOfErrors;
            }
        }
    }

    private void EstimateWorker(int worker, Confusions counts, Confusions chances)
    {
        int tier = tiers.TierOf[worker];
        double answers = counts.Total(worker);
        if (answers == 0)
        {
            _tierChances.Of(tier).CopyTo(chances.Of(worker));
            return;
        }

        double usualAccuracy = 0;
        for (int truth = 0; truth < classes; truth++)
        {
            _rowsOfClass[truth] = counts.TotalOfClass(worker, truth);
            usualAccuracy += _rowsOfClass[truth] / answers * _tierChances[tier, truth, truth];
        }

        double accuracy = Shrink(counts.Diagonal(worker), answers, usualAccuracy, AccuracyPrior);
        MeasureHabits(worker, counts, errorRatio: (1 - accuracy) / (1 - usualAccuracy));
        for (int truth = 0; truth < classes; truth++)
        {
            double odds = Odds(_tierChances[tier, truth, truth]) * Odds(accuracy) / Odds(usualAccuracy);
            EstimateRow(worker, truth, presumedRecall: odds / (1 + odds), counts, chances);
        }
    }

    /// <summary>For each label, how many times more often than usual it is this worker's mistake.</summary>
    private void MeasureHabits(int worker, Confusions counts, double errorRatio)
    {
        for (int label = 0; label < classes; label++)
        {
            var usual = _tierChances.Of(tiers.TierOf[worker], label);
            double expected = TensorPrimitives.Dot<double>(usual, _rowsOfClass) - (usual[label] * _rowsOfClass[label]);
            double made = TensorPrimitives.Sum<double>(counts.Of(worker, label)) - counts[worker, label, label];
            _habits[label] = (made + HabitPrior) / ((errorRatio * expected) + HabitPrior);
        }
    }

    private void EstimateRow(int worker, int truth, double presumedRecall, Confusions counts, Confusions chances)
    {
        int tier = tiers.TierOf[worker];
        double allErrors = 0;
        for (int label = 0; label < classes; label++)
        {
            allErrors += label == truth ? 0 : _tierChances[tier, label, truth] * _habits[label];
        }

        for (int label = 0; label < classes; label++)
        {
            double shareOfErrors = _tierChances[tier, label, truth] * _habits[label] / allErrors;
            double presumed = label == truth ? presumedRecall : (1 - presumedRecall) * shareOfErrors;
            double seen = counts[worker, label, truth];
            chances[worker, label, truth] = Shrink(seen, _rowsOfClass[truth], presumed, RowPriorPerClass * classes);
        }
    }
}
