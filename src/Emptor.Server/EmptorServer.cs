using System.Net.Sockets;
using Emptor.Server.Connectors.Prolific;
using Emptor.Server.Connectors.Webhooks;
using Microsoft.Extensions.Logging;

namespace Emptor.Server;

/// <summary>A running server. Disposing it finishes the requests and commits that are under way.</summary>
internal sealed class EmptorServer : IAsyncDisposable
{
    private readonly WebApplication _app;

    private EmptorServer(WebApplication app) => _app = app;

    /// <summary>The addresses that it listens on.</summary>
    public IReadOnlyList<Uri> Addresses => [.. _app.Urls.Select(url => new Uri(url))];

    /// <summary>The operator's key, if this start generated it. Only its hash is kept.</summary>
    public string? GeneratedKey { get; private set; }

    /// <param name="store">Where campaigns are kept. The caller disposes it, after the server.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="InputException">It cannot listen on an address.</exception>
    public static async Task<EmptorServer> StartAsync(Store store, ServerOptions options)
    {
        var server = new EmptorServer(Build(store, options));
        try
        {
            await server.ListenAsync(options);

            // A key that was stored by a start that then failed would never have been shown.
            server.GeneratedKey = server._app.Services.GetRequiredService<KeyCheck>().SetUpOperatorKey();
            return server;
        }
        catch
        {
            await server._app.DisposeAsync();
            throw;
        }
    }

    public async ValueTask DisposeAsync()
    {
        await _app.StopAsync();
        await _app.DisposeAsync();
    }

    private static WebApplication Build(Store store, ServerOptions options)
    {
        var builder = WebApplication.CreateEmptyBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(EmptorServer).Assembly.GetName().Name,
                ContentRootPath = AppContext.BaseDirectory,
            }
        );
        builder.AddHosting(options);
        builder.Services.AddSingleton(options);
        builder.Services.AddSingleton(options.Clock);
        builder.Services.AddSingleton(store);
        builder.Services.AddSingleton(CampaignKinds.Modules);
        builder.Services.AddSingleton(OpenRegistry);
        builder.Services.AddSingleton<StoreGate>();
        builder.Services.AddHostedService<PendingWorkService>();
        builder.Services.AddAccess(options);
        builder.Services.AddApiReference();
        builder.Services.AddFormProtection();
        builder.Services.AddProlific();
        builder.Services.AddHostedService<WebhookService>();

        var app = builder.Build();
        app.UseHosting(options);
        app.UseMiddleware<ProblemMiddleware>();
        app.UseRouting();
        if (store.IsRemote)
        {
            app.Use(app.Services.GetRequiredService<StoreGate>().PassAsync);
        }

        app.UseAccess();

        app.MapHealth();
        app.MapApiReference();
        app.MapCampaigns();
        app.MapEditing();
        app.MapExports();
        app.MapEvents();
        app.MapWebhooks();
        app.MapPayouts();
        app.MapRosters();
        app.MapParticipants();

        app.MapAssets();
        app.MapSharedLink();
        app.MapSignInPages();
        app.MapOverviewPages();
        app.MapInvitePages();
        app.MapRosterPages();
        app.MapBatchPages();
        app.MapWebhookPages();
        app.MapActionPages();
        app.MapEditorPages();

        foreach (var module in CampaignKinds.Modules)
        {
            module.Map(app.MapGroup("").WithMetadata(module));
        }

        options.MoreRoutes(app);
        return app;
    }

    private static CampaignRegistry OpenRegistry(IServiceProvider services)
    {
        var options = services.GetRequiredService<ServerOptions>();
        var log = services.GetRequiredService<ILogger<CampaignRegistry>>();
        var host = new CampaignHost(services.GetRequiredService<Store>(), options.Clock, log.Failure);
        return new CampaignRegistry(host, CampaignKinds.All) { Encoder = options.Encoder };
    }

    private async Task ListenAsync(ServerOptions options)
    {
        try
        {
            await _app.StartAsync();
        }
        catch (Exception error) when (error is SocketException or (IOException and not StoreException))
        {
            string addresses = string.Join(", ", options.Urls);
            throw new InputException($"Cannot listen on {addresses}: {error.GetBaseException().Message}.", "urls");
        }
    }
}
