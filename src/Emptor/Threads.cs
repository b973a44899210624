using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace Emptor;

/// <summary>
/// The threads that a job may use. A job is split into parts that each have their own result, so the number of threads
/// does not change the outcome.
/// </summary>
/// <param name="Count">How many parts may run at once.</param>
/// <param name="Cancellation">Stops the job between parts.</param>
internal readonly record struct Threads(int Count, CancellationToken Cancellation = default)
{
    public static Threads All => new(Environment.ProcessorCount);

    /// <summary>The calling thread alone, for work inside a part.</summary>
    public Threads One => this with { Count = 1 };

    /// <summary>Runs the parts numbered from 0, and throws the first failure without wrapping it.</summary>
    public void For(int parts, Action<int> run)
    {
        if (Count <= 1 || parts <= 1)
        {
            for (int part = 0; part < parts; part++)
            {
                Cancellation.ThrowIfCancellationRequested();
                run(part);
            }

            return;
        }

        var options = new ParallelOptions { MaxDegreeOfParallelism = Count, CancellationToken = Cancellation };
        try
        {
            var singleParts = Partitioner.Create(0, parts, rangeSize: 1);
            Parallel.ForEach(singleParts, options, range => run(range.Item1));
        }
        catch (AggregateException failures)
        {
            ExceptionDispatchInfo.Throw(failures.InnerExceptions[0]);
        }
    }

    /// <summary>Cuts a range into blocks, and gives each one's start and length to a part.</summary>
    public void ForBlocks(int length, int blockLength, Action<int, int> run)
    {
        int blocks = (length + blockLength - 1) / blockLength;
        For(blocks, block =>
        {
            int start = block * blockLength;
            run(start, Math.Min(blockLength, length - start));
        });
    }

    /// <summary>The parts' results, in their order.</summary>
    public T[] Map<T>(int parts, Func<int, T> run)
    {
        var results = new T[parts];
        For(parts, part => results[part] = run(part));
        return results;
    }
}
