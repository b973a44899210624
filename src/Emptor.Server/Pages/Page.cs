using Emptor.Server.Access;

namespace Emptor.Server.Pages;

/// <summary>A whole page as a route's answer.</summary>
internal sealed record Page(string Title, Func<HttpContext, Html> Body) : IResult
{
    public const string MediaType = "text/html; charset=utf-8";

    public Page(string title, Html body)
        : this(title, _ => body) { }

    public string? Script { get; init; }

    public bool IsWide { get; init; }

    /// <summary>Why the form that it shows again was refused.</summary>
    public string? Error { get; init; }

    public Task ExecuteAsync(HttpContext httpContext)
    {
        Html page = $"""
            <!doctype html>
            <html lang="en">
            <head>
              <meta charset="utf-8">
              <meta name="viewport" content="width=device-width, initial-scale=1">
              <meta name="robots" content="noindex">
              <title>{Title}</title>
              <link rel="icon" href="/assets/icon.svg">
              <link rel="stylesheet" href="/assets/page.css">
              <link rel="stylesheet" href="/assets/site.css">
              {If(Script is not null, $"""<script type="module" src="/assets/{Script}"></script>""")}
            </head>
            <body>
              {(httpContext.Caller() is { Role: not Role.Seller } caller ? Header(httpContext, caller) : None)}
              <main class="{(IsWide ? "wide" : "narrow")}">
                {If(Error is not null, $"""<p class="notice bad" role="alert">{Error}</p>""")}
                {Body(httpContext)}
              </main>
            </body>
            </html>
            """;
        return Results
            .Text(
                page.ToString(),
                MediaType,
                statusCode: Error is null ? null : StatusCodes.Status422UnprocessableEntity
            )
            .ExecuteAsync(httpContext);
    }

    private static Html Header(HttpContext context, Caller caller) =>
        $"""
            <header class="top">
              <a class="brand" href="/campaigns"><img src="/assets/icon.svg" alt="" width="24" height="24">Emptor</a>
              <form method="post" action="/sign-out">
                {context.FormToken()}
                <span class="muted">{caller.Role.ToString()}</span>
                <button class="quiet">Sign out</button>
              </form>
            </header>
            """;
}
