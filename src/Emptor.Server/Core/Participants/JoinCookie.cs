namespace Emptor.Server;

/// <summary>
/// Lets a browser that comes by the shared link again keep its token. Only the token that made a sale may show or
/// erase its record. Each id has a cookie of its own, since people may share a browser.
/// </summary>
/// <remarks>A visitor for whom a panel vouches needs none, since all their tokens reach their record.</remarks>
internal static class JoinCookie
{
    /// <summary>No browser keeps a cookie for longer.</summary>
    private static readonly TimeSpan Lifetime = TimeSpan.FromDays(400);

    public static string? Read(HttpContext context, Visitor visitor) =>
        visitor.IsVerified ? null : context.Request.Cookies[NameOf(visitor)];

    public static void Set(HttpContext context, Visitor visitor, string token)
    {
        if (visitor.IsVerified)
        {
            return;
        }

        var options = new CookieOptions
        {
            Path = context.Request.Path.Value?.TrimEnd('/'),
            MaxAge = Lifetime,
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = context.Request.IsHttps,
        };
        context.Response.Cookies.Append(NameOf(visitor), token, options);
    }

    private static string NameOf(Visitor visitor) =>
        $"emptor-join-{Convert.ToHexStringLower(Keys.Hash(ParticipantReference.Identity(visitor.Id)), 0, 8)}";
}
