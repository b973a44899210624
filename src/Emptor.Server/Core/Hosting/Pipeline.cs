using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.HttpOverrides;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Emptor.Server;

/// <summary>What every request passes through, whatever its route.</summary>
internal static class Pipeline
{
    private const string ContentPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; "
        + "form-action 'self'; base-uri 'none'; frame-ancestors 'none'";

    public static void AddHosting(this WebApplicationBuilder builder, ServerOptions options)
    {
        builder
            .WebHost.UseKestrelCore()
            .UseUrls([.. options.Urls])
            .ConfigureKestrel(kestrel =>
            {
                kestrel.AddServerHeader = false;
                kestrel.Limits.MaxRequestBodySize = BodyLimit.DefaultBytes;
                kestrel.Limits.MaxConcurrentConnections = 20_000;
            });
        builder.Services.AddRouting().AddSingleton<IHostLifetime, ManualLifetime>();
        builder.Services.ConfigureHttpJsonOptions(json => CampaignJson.Configure(json.SerializerOptions));
        builder.Services.Configure<RouteHandlerOptions>(handlers => handlers.ThrowOnBadRequest = true);

        options.Logs(builder.Logging);
        builder.Logging.AddFilter(IsLogged);
    }

    public static void UseHosting(this WebApplication app, ServerOptions options)
    {
        if (options.BehindProxy)
        {
            var forwarded = new ForwardedHeadersOptions
            {
                ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            };
            forwarded.KnownIPNetworks.Clear();
            forwarded.KnownProxies.Clear();
            app.UseForwardedHeaders(forwarded);
        }

        app.Use(SetHeaders);
    }

    public static bool IsApi(this HttpRequest request) => request.Path.StartsWithSegments("/v1");

    /// <summary>Most of the framework's messages name paths, and a seller's path holds a token.</summary>
    private static bool IsLogged(string? category, LogLevel level)
    {
        if (category?.StartsWith("Emptor", StringComparison.Ordinal) == true)
        {
            return level >= LogLevel.Information;
        }

        return category == "Microsoft.AspNetCore.Server.Kestrel" && level >= LogLevel.Warning;
    }

    private static Task SetHeaders(HttpContext context, RequestDelegate next)
    {
        var headers = context.Response.Headers;
        headers.CacheControl = "no-store";
        headers.XContentTypeOptions = "nosniff";
        if (context.Request.IsApi())
        {
            // Every body is JSON, whatever curl calls it. No other site can send one: it needs a key in a header.
            context.Request.ContentType = "application/json";
        }
        else
        {
            headers.ContentSecurityPolicy = ContentPolicy;
            headers["Referrer-Policy"] = "no-referrer";
        }

        return next(context);
    }

    /// <summary>Leaves signals to whoever started the server.</summary>
    private sealed class ManualLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
