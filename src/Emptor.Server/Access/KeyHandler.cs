using System.Security.Claims;
using Emptor.Server.Hosting;
using Microsoft.AspNetCore.Authentication;
using Microsoft.AspNetCore.Authorization;

namespace Emptor.Server.Access;

/// <summary>Authenticates a request by the token in a seller's link, the key in its <c>Authorization</c> header, or a sign-in.</summary>
internal sealed class KeyHandler(KeyThrottle throttle, SignInCookie cookie) : IAuthenticationHandler
{
    public const string Scheme = "Bearer",
        TokenParameter = "token",
        SignInPath = "/sign-in";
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
        var user = new ClaimsPrincipal(
            new ClaimsIdentity([new Claim(ClaimTypes.Name, caller.Role.ToString())], Scheme)
        );
        return Task.FromResult(AuthenticateResult.Success(new AuthenticationTicket(user, Scheme)));
    }

    public Task ChallengeAsync(AuthenticationProperties? properties)
    {
        var (request, response) = (Context.Request, Context.Response);
        if (request.IsApi() || Context.GetRouteValue(TokenParameter) is not null)
        {
            (response.StatusCode, response.Headers.WWWAuthenticate) = (StatusCodes.Status401Unauthorized, Scheme);
        }
        else
        {
            response.Redirect(
                SignInPath
                    + (
                        HttpMethods.IsGet(request.Method) && request.Path != "/campaigns"
                            ? QueryString.Create("next", request.Path)
                            : default
                    )
            );
        }

        return Task.CompletedTask;
    }

    public Task ForbidAsync(AuthenticationProperties? properties)
    {
        Context.Response.StatusCode = StatusCodes.Status403Forbidden;
        return Task.CompletedTask;
    }

    private string? ReadKey()
    {
        var request = Context.Request;
        if (!request.IsApi() && Context.GetRouteValue(TokenParameter) is string token)
        {
            return token;
        }

        // The API has no anti-forgery tokens, so a cookie may only read from it.
        return request.Headers.Authorization.ToString() is var header
            && header.StartsWith($"{Scheme} ", StringComparison.OrdinalIgnoreCase)
                ? header[Scheme.Length..].Trim()
            : (HttpMethods.IsGet(request.Method) || !request.IsApi())
            && Context.GetEndpoint()?.Metadata.GetMetadata<IAuthorizeData>() is not null
                ? cookie.ReadKey(Context)
            : null;
    }
}
