using System.Numerics.Tensors;

namespace Emptor.Labels;

/// <summary>
/// A square table for each of some workers, by the label given and the true class. It holds either the chances of
/// those answers, which is a confusion matrix, or their expected counts.
/// </summary>
internal sealed class Confusions(int workers, int classes)
{
    private readonly double[] _cells = new double[workers * classes * classes];

    public int Workers => workers;

    public int Classes => classes;

    public ref double this[int worker, int label, int truth] =>
        ref _cells[(((worker * classes) + label) * classes) + truth];

    /// <summary>For each true class, the entry for one answer. In a confusion matrix that is its likelihood.</summary>
    public Span<double> Of(int worker, int label) => _cells.AsSpan(((worker * classes) + label) * classes, classes);

    /// <summary>All of one worker's entries, label after label.</summary>
    public Span<double> Of(int worker) => _cells.AsSpan(worker * classes * classes, classes * classes);

    public double Total(int worker) => TensorPrimitives.Sum<double>(Of(worker));

    public double TotalOfClass(int worker, int truth)
    {
        double total = 0;
        for (int label = 0; label < classes; label++)
        {
            total += this[worker, label, truth];
        }

        return total;
    }

    public double Diagonal(int worker)
    {
        double total = 0;
        for (int truth = 0; truth < classes; truth++)
        {
            total += this[worker, truth, truth];
        }

        return total;
    }

    /// <summary>A worker's chance of a right answer in each class.</summary>
    public double[] Recalls(int worker) =>
        [.. Enumerable.Range(0, classes).Select(truth => this[worker, truth, truth])];

    /// <summary>A worker's chance of a right answer, where the classes have the given shares.</summary>
    public double Accuracy(int worker, double[] classShares) =>
        TensorPrimitives.Dot<double>(Recalls(worker), classShares);

    /// <summary>The mean of the workers' tables, with a weight for each.</summary>
    public double[] Mean(int[] weights)
    {
        var mean = new double[classes * classes];
        double total = weights.Sum();
        for (int worker = 0; worker < workers; worker++)
        {
            TensorPrimitives.MultiplyAdd(Of(worker), weights[worker] / total, mean, mean);
        }

        return mean;
    }

    /// <summary>Updates a belief with each answer that an item has.</summary>
    public void Weigh(AnswersByItem answers, int item, Span<double> belief)
    {
        for (int answer = answers.Starts[item]; answer < answers.Starts[item + 1]; answer++)
        {
            Beliefs.Update(belief, Of(answers.Workers[answer], answers.Labels[answer]));
        }
    }

    /// <summary>Counts each answer that an item has, shared out among the classes that it may be of.</summary>
    public void Count(AnswersByItem answers, int item, ReadOnlySpan<double> belief)
    {
        for (int answer = answers.Starts[item]; answer < answers.Starts[item + 1]; answer++)
        {
            var counts = Of(answers.Workers[answer], answers.Labels[answer]);
            for (int truth = 0; truth < counts.Length; truth++)
            {
                counts[truth] += belief[truth];
            }
        }
    }

    public void Clear() => Array.Clear(_cells);
}
