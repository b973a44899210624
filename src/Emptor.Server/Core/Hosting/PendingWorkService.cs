using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Emptor.Server;

/// <summary>Once a second, expires offers and restarts refits in campaigns that no request has come to.</summary>
internal sealed class PendingWorkService(CampaignRegistry registry, ILogger<PendingWorkService> log) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            try
            {
                await registry.DoPendingWorkAsync();
            }
            catch (RefusalException)
            {
                // The queue is full, and its own batches do the pending work.
            }
            catch (Exception error)
            {
                log.Failure("chores", error);
            }
        }
    }
}
