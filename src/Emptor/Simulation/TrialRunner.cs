namespace Emptor.Simulation;

/// <summary>Runs numbered trials in parallel, and returns their results in order so that threads change nothing.</summary>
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
        return new Workers(threads ?? Environment.ProcessorCount, cancellation).Map(trials, number =>
        {
            var result = run(number);
            progress?.Report((double)Interlocked.Increment(ref done) / trials);
            return result;
        });
    }
}
