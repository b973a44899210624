using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace Emptor.Labels;

/// <summary>
/// A square table for each of some workers, by the label given and the true class. It holds either the chances of
/// those answers, which is a confusion matrix, or their expected counts.
/// </summary>
internal sealed class Confusions(int workers, int classes)
{
    private const double SmallestTotal = 1e-100;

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

    /// <summary>The chance of a right answer in each class, by one confusion matrix.</summary>
    public static double[] Recalls(ReadOnlySpan<double> matrix, int classes)
    {
        var recalls = new double[classes];
        for (int truth = 0; truth < classes; truth++)
        {
            recalls[truth] = matrix[(truth * classes) + truth];
        }

        return recalls;
    }

    public double[] Recalls(int worker) => Recalls(Of(worker), classes);

    /// <summary>Adds the logarithm of the likelihood of each answer that an item has, times any weight.</summary>
    public void AddLogLikelihood(AnswersByItem answers, int item, float[]? weights, Span<double> logOdds)
    {
        for (int answer = answers.Starts[item]; answer < answers.Starts[item + 1]; answer++)
        {
            var likelihood = Of(answers.Workers[answer], answers.Labels[answer]);
            double weight = weights?[answer] ?? 1;
            for (int truth = 0; truth < logOdds.Length; truth++)
            {
                logOdds[truth] += weight * Math.Log(likelihood[truth]);
            }
        }
    }

    /// <summary>Updates a belief with each answer that an item has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Weigh(AnswersByItem answers, int item, Span<double> belief)
    {
        double total = 1;
        for (int answer = answers.Starts[item]; answer < answers.Starts[item + 1]; answer++)
        {
            // This is the fit's inner loop, so the belief is scaled back only before it could underflow.
            if (total < SmallestTotal)
            {
                Beliefs.Divide(belief, total);
            }

            var likelihood = Of(answers.Workers[answer], answers.Labels[answer]);
            total = 0;
            for (int truth = 0; truth < belief.Length; truth++)
            {
                total += belief[truth] *= likelihood[truth];
            }
        }

        Beliefs.Divide(belief, total);
    }

    /// <summary>Counts each answer that an item has, shared out among the classes that it may be of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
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
