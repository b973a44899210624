using System.Collections.Concurrent;
using System.Diagnostics;

namespace Emptor.Server.Connectors.Webhooks;

/// <summary>
/// One turn of one replica at one webhook. Under a lease it makes deliveries of new events, sends those that are due,
/// and stores the outcomes. If it is killed, they are still due, and are sent again.
/// </summary>
/// <remarks>
/// It never takes a campaign's lock, and holds no transaction while it sends. So no sale waits for it.
/// </remarks>
internal sealed class SendingRound(Store store, Courier courier, TimeProvider clock, string id)
{
    /// <summary>
    /// A round starts about once a second, so this also limits the load on the server and on the receiver.
    /// </summary>
    private const int MostDeliveries = 200;

    private const int SendsAtOnce = 4;

    /// <summary>After a kill, another replica takes over so soon.</summary>
    private static readonly TimeSpan LeaseLasts = TimeSpan.FromSeconds(6);

    private static readonly TimeSpan TimeBetweenRenewals = TimeSpan.FromSeconds(1.5);

    /// <summary>No attempt starts later than this, so that outcomes are stored soon.</summary>
    private static readonly TimeSpan TimeToStartAttempts = TimeSpan.FromSeconds(2);

    private readonly string _holder = Keys.NewSalt();
    private readonly ConcurrentQueue<DeliveryRow> _attempted = new();
    private volatile bool _isGone;

    public async Task RunAsync(CancellationToken stopping)
    {
        if (await OwnThread.RunAsync(Begin) is not var (webhook, due))
        {
            return;
        }

        using var cancellation = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        var sending = SendAsync(webhook, due, cancellation.Token);
        try
        {
            await KeepLeaseDuringAsync(sending);
        }
        finally
        {
            await cancellation.CancelAsync();
            await sending.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }

        await OwnThread.RunAsync(End);
        if (sending.IsFaulted)
        {
            await sending;
        }
    }

    private WebhookRow? Lease(Session db, TimeSpan time) => db.Lease(id, _holder, clock.Now(), clock.Now() + time);

    private bool Renew() => store.Write(db => Lease(db, LeaseLasts)) is not null;

    /// <returns>Null if another replica has the lease.</returns>
    private (WebhookRow Webhook, List<DeliveryRow> Due)? Begin()
    {
        if (store.Write(db => Lease(db, LeaseLasts)) is not { } webhook)
        {
            return null;
        }

        var due = store.Read(db => db.DueDeliveries(id, clock.Now(), MostDeliveries));
        if (due.Count == MostDeliveries)
        {
            return (webhook, due);
        }

        var (events, cursor) = new EventFeed(store, webhook.Campaign).Read(webhook.Cursor, MostDeliveries - due.Count);
        var now = clock.Now();
        var added = events
            .Select((one, i) => new DeliveryRow(webhook.Deliveries + 1 + i, CampaignJson.Write(one), now))
            .ToList();

        // The lease may have run out while the feed was read, and another replica have read the same events.
        using var db = store.Write();
        if (Lease(db, LeaseLasts)?.Cursor != webhook.Cursor)
        {
            return null;
        }

        added.ForEach(delivery => db.SaveDelivery(id, delivery));
        db.Advance(id, cursor, webhook.Deliveries + added.Count);
        db.Commit();
        return (webhook, [.. due, .. added]);
    }

    private Task SendAsync(WebhookRow webhook, List<DeliveryRow> due, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        var inTime = due.TakeWhile(_ => !_isGone && Stopwatch.GetElapsedTime(start) < TimeToStartAttempts);
        var options = new ParallelOptions { MaxDegreeOfParallelism = SendsAtOnce, CancellationToken = cancellation };
        return Parallel.ForEachAsync(inTime, options, AttemptAsync);

        async ValueTask AttemptAsync(DeliveryRow delivery, CancellationToken token)
        {
            var (after, isGone) = await courier.SendAsync(webhook, delivery, token);
            _attempted.Enqueue(after);
            if (isGone)
            {
                _isGone = true;
            }
        }
    }

    /// <summary>Returns once the sending has ended, or the lease is lost.</summary>
    private async Task KeepLeaseDuringAsync(Task sending)
    {
        bool isHeld = true;
        while (isHeld && await Task.WhenAny(sending, Task.Delay(TimeBetweenRenewals)) != sending)
        {
            isHeld = await OwnThread.RunAsync(Renew);
        }
    }

    /// <summary>Stores the outcomes and gives the lease back, unless it is lost.</summary>
    private void End()
    {
        using var db = store.Write();
        if (Lease(db, TimeSpan.Zero) is null)
        {
            return;
        }

        foreach (var delivery in _attempted)
        {
            db.SaveDelivery(id, delivery);
        }

        if (_isGone)
        {
            db.SetDisabled(id, true);
        }

        db.Commit();
    }
}
