using System.Globalization;
using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;

namespace Emptor.Server;

/// <summary>
/// A sign-in: its expiry, a salt that tells it from others, and the key itself, encrypted. The key is checked at every
/// request, so replacing a key ends its sign-ins.
/// </summary>
internal sealed class SignInCookie(IDataProtectionProvider protection, Store store, TimeProvider clock)
{
    private const string Name = "emptor-sign-in";
    private static readonly TimeSpan Lifetime = TimeSpan.FromHours(12);
    private readonly IDataProtector _protector = protection.CreateProtector(Name);

    public void Set(HttpContext context, string key)
    {
        // A browser holds one sign-in, so nobody could sign out of the one that this replaces.
        End(context);

        long expiry = (clock.GetUtcNow() + Lifetime).ToUnixTimeSeconds();
        string content = FormattableString.Invariant($"{expiry}.{Keys.NewSalt()} {key}");
        var options = new CookieOptions
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = context.Request.IsHttps,
        };
        context.Response.Cookies.Append(Name, _protector.Protect(content), options);
    }

    /// <summary>The key, or null if the cookie is absent, forged, too old or signed out.</summary>
    public string? ReadKey(HttpContext context) =>
        Read(context) is { } signIn && !store.Read(db => db.HasSignOut(signIn.Hash)) ? signIn.Key : null;

    /// <summary>Ends the sign-in on every replica, also for whoever has a copy of the cookie.</summary>
    public void Remove(HttpContext context)
    {
        End(context);
        context.Response.Cookies.Delete(Name);
    }

    private void End(HttpContext context)
    {
        if (Read(context) is not { } signIn)
        {
            return;
        }

        // Old rows stay a while longer, for a replica whose clock is behind.
        using var db = store.Write();
        db.RemoveSignOuts(expiredBefore: clock.GetUtcNow().UtcDateTime - Lifetime);
        db.AddSignOut(signIn.Hash, signIn.Expires);
        db.Commit();
    }

    private SignIn? Read(HttpContext context)
    {
        string? content = Decrypt(context.Request.Cookies[Name]);
        if (content?.Split(' ', 2) is not [var expiryAndSalt, var key])
        {
            return null;
        }

        // Release 1.0.0 wrote no salt.
        long expiry = long.Parse(expiryAndSalt.Split('.')[0], CultureInfo.InvariantCulture);
        var expires = DateTimeOffset.FromUnixTimeSeconds(expiry);
        return clock.GetUtcNow() < expires ? new SignIn(key, expires.UtcDateTime, Keys.Hash(content)) : null;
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

    private sealed record SignIn(string Key, DateTime Expires, byte[] Hash);
}
