using System.Text.RegularExpressions;

namespace Emptor.Server;

/// <summary>The way into the dashboard, with the operator's key or a buyer's.</summary>
internal static partial class SignInPages
{
    public static void MapSignInPages(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("");
        pages.MapGet("/", () => Results.Redirect("/campaigns"));
        pages.MapGet(KeyHandler.SignInPath, () => Page.Of<SignInPage>());
        pages.MapPost(KeyHandler.SignInPath, SignIn);
        pages.MapPost("/sign-out", SignOut).RequireAuthorization(Policies.Reader);
    }

    private static IResult SignIn(
        Form form,
        string? next,
        HttpContext context,
        KeyThrottle throttle,
        SignInCookie cookie
    )
    {
        if (
            form.Text("key") is not { } key
            || throttle.Admit(context, key) is not { Role: not Role.Participant } caller
        )
        {
            return Page.Of<SignInPage>() with { Error = "That is not the operator's key or a buyer's key." };
        }

        cookie.Set(context, key);
        if (caller.Role == Role.Operator && next is not null && DashboardPath().IsMatch(next))
        {
            return Results.Redirect(next);
        }

        return Results.Redirect("/campaigns");
    }

    private static IResult SignOut(HttpContext context, SignInCookie cookie)
    {
        cookie.Remove(context);
        return Results.Redirect(KeyHandler.SignInPath);
    }

    [GeneratedRegex(@"\A/campaigns(/[a-z0-9-]+)*\z")]
    private static partial Regex DashboardPath();
}
