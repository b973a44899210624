using System.Security.Claims;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;

namespace Emptor.Server;

/// <summary>
/// Authenticates a request by the token in a seller's link, the key in its <c>Authorization</c> header, or a sign-in.
/// </summary>
internal sealed class KeyHandler(KeyThrottle throttle, SignInCookie cookie) : IAuthenticationHandler
{
    public const string Scheme = "Bearer";
    public const string TokenParameter = "token";
    public const string SignInPath = "/sign-in";

    private HttpContext? _context;

    private HttpContext Context => _context ?? throw new InvalidOperationException();

    public Task InitializeAsync(AuthenticationScheme scheme, HttpContext context)
    {
        _context = context;
        return Task.CompletedTask;
    }

    public Task<AuthenticateResult> AuthenticateAsync()
    {
        if (ReadKey() is not { } key || throttle.Admit(Context, key) is not { } caller)
        {
            return Task.FromResult(AuthenticateResult.NoResult());
        }

        Context.Features.Set(caller);
        var identity = new ClaimsIdentity([new Claim(ClaimTypes.Name, caller.Role.ToString())], Scheme);
        var user = new ClaimsPrincipal(identity);
        return Task.FromResult(AuthenticateResult.Success(new AuthenticationTicket(user, Scheme)));
    }

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        bool isParticipantsLink = Context.GetRouteValue(TokenParameter) is not null;
        if (Context.Request.IsApi() || isParticipantsLink)
        {
            Context.Response.StatusCode = StatusCodes.Status401Unauthorized;
            Context.Response.Headers.WWWAuthenticate = Scheme;
        }
        else
        {
            Context.Response.Redirect(SignInAddress(Context.Request));
        }

        return Task.CompletedTask;
    }

    public Task ForbidAsync(AuthenticationProperties? properties)
    {
        Context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return Task.CompletedTask;
    }

    /// <summary>After signing in, the operator comes back to the page that they asked for.</summary>
    private static string SignInAddress(HttpRequest request)
    {
        bool comesBack = HttpMethods.IsGet(request.Method) && request.Path != "/campaigns";
        return comesBack ? SignInPath + QueryString.Create("next", request.Path) : SignInPath;
    }

    private string? ReadKey()
    {
        if (Context.IsHealthCheck())
        {
            return null;
        }

        var request = Context.Request;
        if (!request.IsApi() && Context.GetRouteValue(TokenParameter) is string token)
        {
            return token;
        }

        string header = request.Headers.Authorization.ToString();
        if (header.StartsWith($"{Scheme} ", StringComparison.OrdinalIgnoreCase))
        {
            return header[Scheme.Length..].Trim();
        }

        // The API has no anti-forgery tokens, so a cookie may only read from it.
        bool allowsCookie = HttpMethods.IsGet(request.Method) || !request.IsApi();
        bool needsKey = Context.GetEndpoint()?.Metadata.GetMetadata<IAuthorizeData>() is not null;
        return allowsCookie && needsKey ? cookie.ReadKey(Context) : null;
    }
}
