namespace Emptor.Simulation;

/// <summary>
/// Runs numbered trials in parallel, and returns their results in order so that threads change nothing.
/// </summary>
internal static class TrialRunner
{
    public static T[] Run<T>(
        int trials,
        int? threads,
        Func<int, T> run,
        IProgress<double>? progress,
        CancellationToken cancellation
    )
    {
        int done = 0;
        var available = new Threads(threads ?? Environment.ProcessorCount, cancellation);
        return available.Map(trials, number =>
        {
            var result = run(number);
            int doneSoFar = Interlocked.Increment(ref done);
            progress?.Report((double)doneSoFar / trials);
            return result;
        });
    }
}
