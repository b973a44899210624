namespace Emptor.Campaigns.Kinds.Records;

/// <summary>
/// A campaign's latest review. Like the kept model, it follows from the purchases and is never stored.
/// </summary>
/// <remarks>Thread-safe. Reviews are made one at a time, each on a thread that no bid could need.</remarks>
internal sealed class ReviewCache(PurchaseLoader purchases, RecordPlan plan)
{
    /// <summary>
    /// A warning that need not be the latest is renewed once the purchases have grown by this factor.
    /// </summary>
    private const double GrowthToRenew = 1.02;

    private readonly FitQueue _queue = new();
    private CampaignReview? _last;
    private volatile bool _liesSeemedCommon;

    /// <summary>The review of every record that is held, with its doubts worked out.</summary>
    public Task<CampaignReview> LatestAsync(CancellationToken cancellation) =>
        _queue.RunAsync(WithDoubts, cancellation);

    /// <summary>
    /// For a page, which cannot wait long. A review that takes longer goes on, and serves the next request.
    /// </summary>
    /// <param name="latest">Whether every purchase should count, and not only nearly all.</param>
    /// <param name="patience">How long to wait for a review.</param>
    /// <returns>The newest answer that there is, and whether a newer one is being worked out.</returns>
    public async Task<(bool AreCommon, bool IsPending)> LiesSeemCommonAsync(bool latest, TimeSpan patience)
    {
        // A request that is still in the queue when its page gives up is dropped.
        using var givingUp = new CancellationTokenSource(patience);
        try
        {
            await _queue.RunAsync(() => Review(latest ? 1 : GrowthToRenew), givingUp.Token).WaitAsync(givingUp.Token);
            return (_liesSeemedCommon, IsPending: false);
        }
        catch (OperationCanceledException)
        {
            return (_liesSeemedCommon, IsPending: true);
        }
    }

    /// <summary>Lets go of the records after an erasure, once a review that is under way has ended.</summary>
    public void Forget() => _ = _queue.RunAsync(() => _last = null, CancellationToken.None);

    private CampaignReview WithDoubts()
    {
        var review = Review(allowedGrowth: 1);
        _ = review.MostDoubtfulFirst;
        return review;
    }

    private CampaignReview Review(double allowedGrowth)
    {
        var (records, _) = purchases.Load();
        if (_last?.Records.Amendments != records.Amendments || records.Through > _last.Records.Through * allowedGrowth)
        {
            _last = new CampaignReview(plan.Settings, records);
            _liesSeemedCommon = _last.LiesSeemCommon;
        }

        return _last;
    }
}
