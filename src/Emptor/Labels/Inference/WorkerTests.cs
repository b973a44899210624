namespace Emptor.Labels;

/// <summary>
/// How far each worker has been checked. An answer is a test, as far as its item's label is known without it.
/// </summary>
internal sealed class WorkerTests
{
    /// <summary>What is presumed of a new worker counts as so many tests.</summary>
    public const double Presumed = 4;

    private readonly double[] _tests;
    private readonly double _purityOfAGuess;

    /// <param name="model">A model that has been fitted to the answers.</param>
    /// <param name="answers">The answers.</param>
    public WorkerTests(CrowdModel model, AnswersByItem answers)
    {
        _tests = new double[model.Workers.Workers];
        _purityOfAGuess = Beliefs.Purity(model.Beliefs.ClassShares());
        Span<double> without = stackalloc double[model.Beliefs.Classes];
        for (int item = 0; item < answers.ItemCount; item++)
        {
            // Features alone are no check: they were learnt from the busiest workers, and so agree with them.
            if (answers.CountFor(item) < 2 && !model.IsKnown(item))
            {
                continue;
            }

            for (int answer = answers.Starts[item]; answer < answers.Starts[item + 1]; answer++)
            {
                int worker = answers.Workers[answer];
                Beliefs.Undo(model.Beliefs[item], model.Workers.Of(worker, answers.Labels[answer]), without);
                _tests[worker] += Certainty(without);
            }
        }
    }

    public double Of(int worker) => _tests[worker];

    /// <summary>From 0, where a belief is no better than a guess, to 1.</summary>
    public double Certainty(ReadOnlySpan<double> belief) =>
        Math.Max(0, Beliefs.Purity(belief) - _purityOfAGuess) / Math.Max(1e-9, 1 - _purityOfAGuess);
}
