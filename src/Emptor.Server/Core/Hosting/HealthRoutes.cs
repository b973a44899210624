namespace Emptor.Server;

/// <summary>What an orchestrator asks.</summary>
internal static class HealthRoutes
{
    public static void MapHealth(this IEndpointRouteBuilder app)
    {
        var readiness = ActivatorUtilities.CreateInstance<Readiness>(app.ServiceProvider);
        var health = app.MapGroup("").WithTags("Health").WithMetadata(Health.Ok).DisableRateLimiting();
        health.MapGet("/healthz", () => Health.Ok).WithName("live").WithSummary("Whether the process answers");
        health.MapGet("/readyz", readiness.CheckAsync).WithName("ready").WithSummary("Whether the store takes writes");
        health.MapMethods("/healthz", [HttpMethods.Head], () => Health.Ok).ExcludeFromDescription();
        health.MapMethods("/readyz", [HttpMethods.Head], readiness.CheckAsync).ExcludeFromDescription();
    }

    /// <summary>Such a request must not wait for the store, not even to have its key checked.</summary>
    public static bool IsHealthCheck(this HttpContext context) =>
        context.GetEndpoint()?.Metadata.GetMetadata<Health>() is not null;

    /// <summary>Anyone may ask, and a probe is a durable commit. So one serves all who ask within a second.</summary>
    private sealed class Readiness(Store store)
    {
        private static readonly TimeSpan Patience = TimeSpan.FromSeconds(3);

        private readonly Lock _probing = new();
        private Task _probe = Task.CompletedTask;
        private long _nextProbe;

        public async Task<Health> CheckAsync()
        {
            lock (_probing)
            {
                if (_probe.IsCompleted && Environment.TickCount64 >= _nextProbe)
                {
                    _probe = OwnThread.RunAsync(store.Probe);
                    _nextProbe = Environment.TickCount64 + 1000;
                }
            }

            try
            {
                await _probe.WaitAsync(Patience);
                return Health.Ok;
            }
            catch (TimeoutException)
            {
                throw new StoreException("The store has not taken a write in time.");
            }
        }
    }
}

/// <summary>The answer of a healthy server.</summary>
internal sealed record Health(string Status)
{
    public static Health Ok { get; } = new("ok");
}
