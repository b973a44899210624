using System.Threading.RateLimiting;

namespace Emptor.Server;

/// <summary>How often a key, or an address without a key, may send requests.</summary>
internal static class RateLimits
{
    /// <summary>Callers share these by hash, so that a million sellers take no more memory than a few.</summary>
    private const int Buckets = 1_024;

    private const int OperatorBucket = -1;
    private const int OperatorRateFactor = 10;
    private const int BurstSeconds = 10;

    public static void AddRateLimits(this IServiceCollection services, int requestsPerSecond) =>
        services.AddRateLimiter(limiter =>
        {
            limiter.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, int>(context =>
                BucketOf(context, requestsPerSecond)
            );
        });

    private static RateLimitPartition<int> BucketOf(HttpContext context, int requestsPerSecond)
    {
        var caller = context.Caller();
        if (caller?.Role == Role.Operator)
        {
            return Bucket(OperatorBucket, OperatorRateFactor * requestsPerSecond);
        }

        string sender = caller?.Key ?? KeyThrottle.AddressOf(context);
        int bucket = sender.GetHashCode(StringComparison.Ordinal) & (Buckets - 1);
        return Bucket(bucket, requestsPerSecond);
    }

    private static RateLimitPartition<int> Bucket(int number, int requestsPerSecond) =>
        RateLimitPartition.GetTokenBucketLimiter(number, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = requestsPerSecond * BurstSeconds,
            TokensPerPeriod = requestsPerSecond,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        });
}
