using System.Globalization;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace Emptor.Server.Access;

/// <summary>
/// A sign-in: its expiry and the key itself, encrypted. The key is checked at every request, so replacing a key ends
/// its sign-ins.
/// </summary>
internal sealed class SignInCookie(IDataProtectionProvider protection, TimeProvider clock)
{
    private const string Name = "emptor-sign-in";
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);
    private readonly IDataProtector _protector = protection.CreateProtector(Name);

    public static void Remove(HttpContext context) => context.Response.Cookies.Delete(Name);

    public void Set(HttpContext context, string key)
    {
        long expiry = (clock.GetUtcNow() + Lifetime).ToUnixTimeSeconds();
        string content = FormattableString.Invariant($"{expiry} {key}");
        var options = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = context.Request.IsHttps,
        };
        context.Response.Cookies.Append(Name, _protector.Protect(content), options);
    }

    /// <summary>The key, or null if the cookie is absent, forged or too old.</summary>
    public string? ReadKey(HttpContext context)
    {
        if (Decrypt(context.Request.Cookies[Name])?.Split(' ', 2) is not [var expiry, var key])
        {
            return null;
        }

        bool isCurrent = clock.GetUtcNow().ToUnixTimeSeconds() < long.Parse(expiry, CultureInfo.InvariantCulture);
        return isCurrent ? key : null;
    }

    private string? Decrypt(string? cookie)
    {
        try
        {
            return cookie is null ? null : _protector.Unprotect(cookie);
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
