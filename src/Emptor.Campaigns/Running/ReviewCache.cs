using Emptor.Campaigns.Rules;

namespace Emptor.Campaigns.Running;

/// <summary>A campaign's latest review. Like the kept model, it follows from the purchases and is never stored.</summary>
/// <remarks>Thread-safe. Reviews are made one at a time, each on a thread that no bid could need.</remarks>
internal sealed class ReviewCache(PurchaseLoader purchases, CampaignPlan plan)
{
    /// <summary>A warning that need not be the latest is renewed once the purchases have grown by this factor.</summary>
    private const double GrowthToRenew = 1.02;

    private readonly FitQueue _queue = new();
    private CampaignReview? _last;

    /// <summary>The review of every record that is held, with its doubts worked out.</summary>
    public Task<CampaignReview> LatestAsync() =>
        InTurnAsync(() =>
        {
            var review = Review(allowedGrowth: 1);
            _ = review.MostDoubtfulFirst;
            return review;
        });

    /// <param name="latest">Whether every purchase should count, and not only nearly all.</param>
    public Task<bool> LiesSeemCommonAsync(bool latest) =>
        InTurnAsync(() => Review(latest ? 1 : GrowthToRenew).LiesSeemCommon);

    /// <summary>Lets go of the records after an erasure, once a review that is under way has ended.</summary>
    public void Forget() => _ = InTurnAsync(() => _last = null);

    private CampaignReview Review(double allowedGrowth)
    {
        var (records, _) = purchases.Load();
        if (_last?.Records.Amendments != records.Amendments || records.Through > _last.Records.Through * allowedGrowth)
        {
            _last = new CampaignReview(plan.Settings, records);
        }

        return _last;
    }

    private Task<T> InTurnAsync<T>(Func<T> job) => _queue.RunAsync(job, CancellationToken.None);
}
