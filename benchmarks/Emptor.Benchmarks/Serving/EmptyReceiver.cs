using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;

namespace Emptor.Benchmarks.Serving;

/// <summary>A receiver of webhooks on loopback, which counts each request and accepts it.</summary>
internal sealed class EmptyReceiver(WebApplication app) : IAsyncDisposable
{
    private int _requests;

    public string Url => app.Urls.Single();

    public int Requests => _requests;

    public static async Task<EmptyReceiver> StartAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        var app = builder.Build();
        var receiver = new EmptyReceiver(app);
        app.Run(_ =>
        {
            Interlocked.Increment(ref receiver._requests);
            return Task.CompletedTask;
        });
        await app.StartAsync();
        return receiver;
    }

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
