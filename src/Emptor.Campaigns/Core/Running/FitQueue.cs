namespace Emptor.Campaigns;

/// <summary>
/// Runs fits one at a time. A fit can take many seconds, so it gets a thread of its own, and
/// those who wait for it hold no thread that a bid could need. Thread-safe.
/// </summary>
internal sealed class FitQueue
{
    private const TaskContinuationOptions OnItsOwnThread =
        TaskContinuationOptions.LongRunning
        | TaskContinuationOptions.LazyCancellation
        | TaskContinuationOptions.RunContinuationsAsynchronously;

    private readonly Lock _queueLock = new();
    private Task _lastInQueue = Task.CompletedTask;

    /// <summary>The queue for the kept models of the whole process, whose fits use every spare processor.</summary>
    public static FitQueue ForModels { get; } = new();

    /// <summary>Runs a job after those that came before it, unless it has been cancelled by then.</summary>
    public Task<T> RunAsync<T>(Func<T> job, CancellationToken cancellation)
    {
        lock (_queueLock)
        {
            var result = _lastInQueue.ContinueWith(_ => job(), cancellation, OnItsOwnThread, TaskScheduler.Default);

            // The queue remembers an empty task, since the job's result may hold records that are later erased.
            _lastInQueue = result.ContinueWith(_ => { }, TaskScheduler.Default);
            return result;
        }
    }
}
