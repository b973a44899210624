namespace Emptor.Server;

/// <summary>
/// Keeps a stalled database from taking all of the server's threads. A request reads the store on the thread that
/// starts it, so only a few may be starting at once. The rest wait here, where they hold no thread.
/// </summary>
internal sealed class StoreGate : IDisposable
{
    private const int RequestsAtOnce = 12;

    /// <summary>For health checks and timers, and for requests that go back to the store after a commit.</summary>
    private const int SpareThreads = 12;

    private readonly SemaphoreSlim _places;
    private readonly TimeSpan _waitLimit;

    public StoreGate(Store store)
    {
        int places = Math.Max(RequestsAtOnce, 2 * Environment.ProcessorCount);
        _places = new SemaphoreSlim(places);
        _waitLimit = store.WaitLimit;

        // Beyond its minimum, the pool adds only a thread or two a second.
        ThreadPool.GetMinThreads(out int workers, out int completionPorts);
        ThreadPool.SetMinThreads(Math.Max(workers, places + SpareThreads), completionPorts);
    }

    public async Task PassAsync(HttpContext context, RequestDelegate next)
    {
        if (context.IsHealthCheck())
        {
            await next(context);
            return;
        }

        if (!await _places.WaitAsync(_waitLimit, context.RequestAborted))
        {
            throw RefusalException.Busy();
        }

        // The place is given up as soon as the request gives up its thread, for example to wait for a commit.
        Task answer;
        try
        {
            answer = next(context);
        }
        finally
        {
            _places.Release();
        }

        await answer;
    }

    public void Dispose() => _places.Dispose();
}
