namespace Emptor.Campaigns.Running;

/// <summary>Runs work that may block or compute for long, so that it holds no thread which a request could need.</summary>
internal static class OwnThread
{
    private const TaskCreationOptions Options =
        TaskCreationOptions.LongRunning | TaskCreationOptions.RunContinuationsAsynchronously;

    public static Task RunAsync(Action work) =>
        Task.Factory.StartNew(work, CancellationToken.None, Options, TaskScheduler.Default);

    public static Task<T> RunAsync<T>(Func<T> work) =>
        Task.Factory.StartNew(work, CancellationToken.None, Options, TaskScheduler.Default);
}
