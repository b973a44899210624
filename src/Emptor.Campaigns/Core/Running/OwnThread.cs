namespace Emptor.Campaigns;

/// <summary>Runs work that may block or compute for long, on no thread that a request could need.</summary>
internal static class OwnThread
{
    private const TaskCreationOptions Options =
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously;

    public static Task RunAsync(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, Options, TaskScheduler.Default);

    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, Options, TaskScheduler.Default);
}
