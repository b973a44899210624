namespace Emptor.Campaigns.Kinds.Labels;

/// <summary>
/// Only a fit can tell that no item is worth another answer. So whenever nobody holds an item, this has one made, and
/// stores what it finds. Thread-safe.
/// </summary>
/// <param name="plan">The campaign.</param>
/// <param name="adviser">Its fits.</param>
/// <param name="store">Stores how the pool stood when there was nothing to ask.</param>
internal sealed class FinishWatch(LabelPlan plan, PoolAdviser adviser, Func<PoolStanding, Task> store)
{
    private readonly Lock _starting = new();
    private PoolStanding? _checked;
    private Task _check = Task.CompletedTask;

    public bool IsIdle => _check.IsCompleted;

    /// <summary>Starts a check, unless the pool has been checked as it stands.</summary>
    /// <returns>The check that is under way, or null if the snapshot needs none.</returns>
    public Task? CheckIfDue(Snapshot snapshot)
    {
        var totals = (LabelTotals)snapshot.Totals;
        if (totals.Balance.OpenOffers > 0 || totals.News() == 0 || plan.IsFinished(snapshot))
        {
            return null;
        }

        lock (_starting)
        {
            if (_checked != PoolStanding.Of(totals))
            {
                _checked = PoolStanding.Of(totals);
                var before = _check;
                _check = Task.Run(() => CheckAsync(before, totals));
            }

            return _check;
        }
    }

    public Task StopAsync() => _check;

    private async Task CheckAsync(Task before, LabelTotals totals)
    {
        await before;
        var standing = PoolStanding.Of(totals);
        try
        {
            bool isOvertaken = Volatile.Read(ref _checked) != standing;
            if (!isOvertaken && HasNothingToAsk(await adviser.CurrentAsync(totals, Timeout.InfiniteTimeSpan), totals))
            {
                await store(standing);
            }
        }
        catch (Exception)
        {
            // The adviser has reported any failed fit. The next commit or look at the status tries again.
            Volatile.Write(ref _checked, null);
        }
    }

    private bool HasNothingToAsk(PoolAdvice advice, LabelTotals totals)
    {
        var tiers = plan.AffordableTiers(totals);
        bool canCheck = Array.Exists(tiers, tier => tier.Trusted);
        return advice.Labels is { } labels
            && !(canCheck && labels.Check.Open.Length > 0)
            && labels.CountToAsk(plan.Settings, tiers) == 0;
    }
}
