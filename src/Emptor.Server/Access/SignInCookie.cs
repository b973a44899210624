using System.Globalization;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace Emptor.Server.Access;

/// <summary>A sign-in: the key itself, encrypted. It is checked at every request, so replacing a key ends its sign-ins.</summary>
internal sealed class SignInCookie(IDataProtectionProvider protection, TimeProvider clock)
{
    private const string Name = "emptor-sign-in";
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);
    private readonly IDataProtector _protector = protection.CreateProtector(Name);

    public static void Remove(HttpContext context) => context.Response.Cookies.Delete(Name);

    public void Set(HttpContext context, string key) =>
        context.Response.Cookies.Append(
            Name,
            _protector.Protect(
                FormattableString.Invariant($"{(clock.GetUtcNow() + Lifetime).ToUnixTimeSeconds()} {key}")
            ),
            new CookieOptions
            {
                HttpOnly = true,
                SameSite = SameSiteMode.Lax,
                Secure = context.Request.IsHttps,
            }
        );

    public string? ReadKey(HttpContext context)
    {
        try
        {
            return
                context.Request.Cookies[Name] is { } cookie
                && _protector.Unprotect(cookie).Split(' ', 2) is [var end, var key]
                && clock.GetUtcNow().ToUnixTimeSeconds() < long.Parse(end, CultureInfo.InvariantCulture)
                ? key
                : null;
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
