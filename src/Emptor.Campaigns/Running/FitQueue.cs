namespace Emptor.Campaigns.Running;

/// <summary>
/// Runs the fits of the whole process one at a time. A fit can take many seconds, so it gets a thread of its own, and
/// those who wait for it hold no thread that a bid could need. Thread-safe.
/// </summary>
internal static class FitQueue
{
    private const TaskContinuationOptions OnItsOwnThread =
        TaskContinuationOptions.LongRunning
        | TaskContinuationOptions.LazyCancellation
        | TaskContinuationOptions.RunContinuationsAsynchronously;

    private static readonly Lock QueueLock = new();
    private static Task _lastInQueue = Task.CompletedTask;

    /// <summary>Runs a job after those that came before it, unless it has been cancelled by then.</summary>
    public static Task<T> RunAsync<T>(Func<T> job, CancellationToken cancellation)
    {
        lock (QueueLock)
        {
            var result = _lastInQueue.ContinueWith(_ => job(), cancellation, OnItsOwnThread, TaskScheduler.Default);

            // The queue remembers an empty task, since the job's result may hold records that are later erased.
            _lastInQueue = result.ContinueWith(_ => { }, TaskScheduler.Default);
            return result;
        }
    }
}
