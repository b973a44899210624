using System.Threading.RateLimiting;
using Microsoft.AspNetCore.Authorization;

namespace Emptor.Server.Access;

/// <summary>Who may use a route, and how often.</summary>
internal static class Policies
{
    public const string Operator = "the operator",
        Reader = "the operator, or the campaign's buyer",
        Seller = "a seller";

    /// <summary>Callers share this many rate limits, by hash, so that a million sellers take no more memory than a few.</summary>
    private const int RateLimits = 1_024;

    private const int BurstSeconds = 10,
        OperatorsShare = 10;

    public static void AddAccess(this IServiceCollection services, ServerOptions options)
    {
        services.AddSingleton<KeyCheck>().AddSingleton<KeyThrottle>().AddSingleton<SignInCookie>();
        services.AddAuthenticationCore(schemes =>
        {
            schemes.AddScheme<KeyHandler>(KeyHandler.Scheme, null);
            schemes.DefaultScheme = KeyHandler.Scheme;
        });
        services
            .AddAuthorizationBuilder()
            .AddPolicy(Operator, When((caller, _) => caller.Role == Role.Operator))
            .AddPolicy(Reader, When((caller, id) => id is null ? caller.Role != Role.Seller : caller.MayRead(id)))
            .AddPolicy(Seller, When((caller, _) => caller.Role == Role.Seller));
        services.AddRateLimiter(limiter =>
        {
            limiter.RejectionStatusCode = StatusCodes.Status429TooManyRequests;
            limiter.GlobalLimiter = PartitionedRateLimiter.Create<HttpContext, int>(context =>
                RateLimit(context, options.RateLimit)
            );
        });
    }

    public static void UseAccess(this WebApplication app)
    {
        app.UseAuthentication();
        app.UseRateLimiter();
        app.UseAuthorization();
    }

    public static Caller? Caller(this HttpContext context) => context.Features.Get<Caller>();

    private static AuthorizationPolicy When(Func<Caller, string?, bool> allows) =>
        new AuthorizationPolicyBuilder()
            .RequireAssertion(request =>
                request.Resource is HttpContext context
                && context.Caller() is { } caller
                && allows(caller, context.GetRouteValue("id") as string)
            )
            .Build();

    private static RateLimitPartition<int> RateLimit(HttpContext context, int rate)
    {
        var caller = context.Caller();
        int share = caller?.Role == Role.Operator ? OperatorsShare : 1;
        int bucket =
            share > 1
                ? -1
                : (caller?.Key ?? KeyThrottle.AddressOf(context)).GetHashCode(StringComparison.Ordinal)
                    & (RateLimits - 1);
        return RateLimitPartition.GetTokenBucketLimiter(bucket, _ => new TokenBucketRateLimiterOptions
        {
            TokenLimit = share * rate * BurstSeconds,
            TokensPerPeriod = share * rate,
            ReplenishmentPeriod = TimeSpan.FromSeconds(1),
        });
    }
}
