using Microsoft.AspNetCore.Authorization;

namespace Emptor.Server;

/// <summary>Who may use a route. The API reference shows a policy's name to its readers.</summary>
internal static class Policies
{
    public const string Operator = "the operator";
    public const string Reader = "the operator, or the campaign's buyer";
    public const string Participant = "an invited seller or worker";

    public static void AddAccess(this IServiceCollection services, ServerOptions options)
    {
        services.AddSingleton<KeyCheck>();
        services.AddSingleton<KeyThrottle>();
        services.AddSingleton<SignInCookie>();
        services.AddAuthenticationCore(schemes =>
        {
            schemes.AddScheme<KeyHandler>(KeyHandler.Scheme, null);
            schemes.DefaultScheme = KeyHandler.Scheme;
        });
        services
            .AddAuthorizationBuilder()
            .AddPolicy(Operator, When((caller, _) => caller.Role == Role.Operator))
            .AddPolicy(Reader, When((caller, id) => id is null ? caller.Role != Role.Participant : caller.MayRead(id)))
            .AddPolicy(Participant, When((caller, _) => caller.Role == Role.Participant));
        services.AddRateLimits(options.RateLimit);
    }

    public static void UseAccess(this WebApplication app)
    {
        app.UseAuthentication();
        app.UseRateLimiter();
        app.UseAuthorization();
    }

    public static Caller? Caller(this HttpContext context) => context.Features.Get<Caller>();

    /// <param name="allows">Decides by the caller, and by the campaign's id if the route has one.</param>
    private static AuthorizationPolicy When(Func<Caller, string?, bool> allows) =>
        new AuthorizationPolicyBuilder()
            .RequireAssertion(request =>
                request.Resource is HttpContext context
                && context.Caller() is { } caller
                && allows(caller, context.GetRouteValue("id") as string)
            )
            .Build();
}
