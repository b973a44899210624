namespace Emptor.Campaigns;

/// <summary>
/// A bounded queue, whose commands one thread takes in batches. The thread ends while there is nothing to do.
/// </summary>
/// <param name="run">Runs a batch, and finishes each of its commands. It must not throw.</param>
/// <param name="waitLimit">A command that has waited longer when its turn comes is refused.</param>
internal sealed class CommandQueue(Action<IReadOnlyList<QueuedCommand>> run, TimeSpan waitLimit)
{
    public const int Capacity = 4_096;
    private const int MaxBatchSize = 256;
    private static readonly TimeSpan IdleTimeout = TimeSpan.FromSeconds(10);

    private readonly Queue<QueuedCommand> _waiting = new();
    private Task? _writer;
    private bool _stopping;
    private bool _isRunningBatch;

    /// <summary>Whether no command is waiting or running.</summary>
    public bool IsIdle
    {
        get
        {
            lock (_waiting)
            {
                return _waiting.Count == 0 && !_isRunningBatch;
            }
        }
    }

    /// <exception cref="RefusalException">The queue is full, or the server is stopping.</exception>
    public void Add(QueuedCommand command)
    {
        lock (_waiting)
        {
            if (_stopping || _waiting.Count == Capacity)
            {
                throw RefusalException.Busy();
            }

            _waiting.Enqueue(command);

            _writer ??= OwnThread.RunAsync(RunBatches);
            Monitor.Pulse(_waiting);
        }
    }

    /// <summary>Takes no more commands, and finishes those that are waiting.</summary>
    public Task StopAsync()
    {
        lock (_waiting)
        {
            _stopping = true;
            Monitor.Pulse(_waiting);
            return _writer ?? Task.CompletedTask;
        }
    }

    private void RunBatches()
    {
        while (TakeBatch() is { Count: > 0 } batch)
        {
            run(batch);
        }
    }

    private List<QueuedCommand> TakeBatch()
    {
        lock (_waiting)
        {
            _isRunningBatch = false;
            if (_waiting.Count == 0 && !_stopping)
            {
                Monitor.Wait(_waiting, IdleTimeout);
            }

            List<QueuedCommand> batch = new(Math.Min(MaxBatchSize, _waiting.Count));
            while (batch.Count < MaxBatchSize && _waiting.TryDequeue(out var command))
            {
                if (command.Age > waitLimit)
                {
                    command.Finish(RefusalException.Busy());
                }
                else
                {
                    batch.Add(command);
                }
            }

            _isRunningBatch = batch.Count > 0;
            if (batch.Count == 0)
            {
                // The thread is about to end, so the next command must start another.
                _writer = null;
            }

            return batch;
        }
    }
}
