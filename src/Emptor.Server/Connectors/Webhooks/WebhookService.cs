using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Emptor.Server.Connectors.Webhooks;

/// <summary>
/// Once a second, starts a round for each webhook that has work. A slow receiver holds up only its own.
/// </summary>
internal sealed class WebhookService(Store store, ServerOptions options, ILogger<WebhookService> log)
    : BackgroundService
{
    private const int MostRoundsAtOnce = 64;

    private readonly Dictionary<string, Task> _rounds = [];

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var courier = new Courier(options);
        using var timer = new PeriodicTimer(TimeSpan.FromSeconds(1));
        try
        {
            while (await timer.WaitForNextTickAsync(stoppingToken))
            {
                StartRounds(courier, stoppingToken);
            }
        }
        finally
        {
            await Task.WhenAll(_rounds.Values);
        }
    }

    private void StartRounds(Courier courier, CancellationToken stopping)
    {
        foreach (string id in _rounds.Keys.Where(id => _rounds[id].IsCompleted).ToList())
        {
            _rounds.Remove(id);
        }

        try
        {
            // In random order, so that none waits for ever when there are more than can run at once.
            var waiting = store.Read(db => db.WebhooksWithWork(options.Clock.Now())).Except(_rounds.Keys).Shuffle();
            foreach (string id in waiting.Take(MostRoundsAtOnce - _rounds.Count).ToList())
            {
                _rounds[id] = RunAsync(new SendingRound(store, courier, options.Clock, id), stopping);
            }
        }
        catch (StoreException failure)
        {
            log.Failure("webhooks", failure);
        }
    }

    private async Task RunAsync(SendingRound round, CancellationToken stopping)
    {
        try
        {
            await round.RunAsync(stopping);
        }
        catch (Exception error)
        {
            log.Failure("webhooks", error);
        }
    }
}
