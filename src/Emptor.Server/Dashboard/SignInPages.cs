using System.Text.RegularExpressions;
using Emptor.Server.Access;
using Emptor.Server.Pages;

namespace Emptor.Server.Dashboard;

/// <summary>The way into the dashboard, with the operator's key or a buyer's.</summary>
internal static partial class SignInPages
{
    private static readonly Page SignInPage = new("Sign in to Emptor", context => $"""
            <h1>Sign in to Emptor</h1>
            <form class="card" method="post">
              {context.FormToken()}
              <p class="muted">Use the operator's key, or the buyer's key of one campaign.</p>
              {Input("key", "Key", $"type=password required autocomplete=current-password")}
              <div class="actions"><button class="primary">Sign in</button></div>
            </form>
            <p class="muted">Invited to sell? Use the link in your invitation.</p>
            """);

    public static void MapSignIn(this IEndpointRouteBuilder app)
    {
        var pages = app.MapPages("");
        pages.MapGet("/", () => Results.Redirect("/campaigns"));
        pages.MapGet(KeyHandler.SignInPath, () => SignInPage);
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
        if (form.Text("key") is not { } key || throttle.Admit(context, key) is not { Role: not Role.Seller } caller)
        {
            return SignInPage with { Error = "That is not the operator's key or a buyer's key." };
        }

        cookie.Set(context, key);
        return Results.Redirect(
            caller.Role == Role.Operator && next is not null && DashboardPath().IsMatch(next) ? next : "/campaigns"
        );
    }

    private static IResult SignOut(HttpContext context)
    {
        SignInCookie.Remove(context);
        return Results.Redirect(KeyHandler.SignInPath);
    }

    [GeneratedRegex(@"\A/campaigns(/[a-z0-9-]+)*\z")]
    private static partial Regex DashboardPath();
}
