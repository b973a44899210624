using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using StandardWebhooks;

namespace Emptor.Server.Tests.Support;

/// <summary>
/// A receiver of webhooks on a loopback port. A library that shares no code with Emptor checks each signature.
/// </summary>
public sealed class Receiver : IAsyncDisposable
{
    private readonly WebApplication _app;
    private readonly ConcurrentQueue<Exception> _faults = new();
    private int _requests;

    private Receiver()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        _app = builder.Build();
        _app.Run(AnswerAsync);
    }

    public string Url => $"{_app.Urls.Single()}/hook";

    public string Secret { get; private set; }

    public int Requests => Volatile.Read(ref _requests);

    /// <summary>The status for each request, by its number from 1.</summary>
    public Func<int, Task<int>> Status { get; set; } = _ => Task.FromResult(204);

    /// <summary>The events that it has answered with a success.</summary>
    public ConcurrentQueue<JsonNode> Events { get; } = new();

    public static async Task<Receiver> Start()
    {
        var receiver = new Receiver();
        await receiver._app.StartAsync();
        return receiver;
    }

    /// <returns>The webhook's route within the campaign.</returns>
    public async Task<string> Subscribe(TestCampaign campaign)
    {
        var added = await campaign.Post("/webhooks", new { url = Url });
        Secret = (string)added["secret"];
        return $"/webhooks/{added["id"]}";
    }

    public Task Until(int events) => Waiting.Until(() => Task.FromResult(Events.Count >= events));

    public async ValueTask DisposeAsync()
    {
        await _app.DisposeAsync();
        Assert.Empty(_faults);
    }

    private async Task AnswerAsync(HttpContext context)
    {
        using var reader = new StreamReader(context.Request.Body);
        string body = await reader.ReadToEndAsync();
        try
        {
            new StandardWebhook(Secret, WebhookConfigurationOptions.StandardWebhooks).Verify(
                body,
                context.Request.Headers
            );
            Assert.Equal(context.Request.Headers["webhook-id"], (string)JsonNode.Parse(body)["id"]);
        }
        catch (Exception fault)
        {
            _faults.Enqueue(fault);
        }

        context.Response.StatusCode = await Status(Interlocked.Increment(ref _requests));
        context.Response.Headers.Location = "/elsewhere";
        if (context.Response.StatusCode < 300)
        {
            Events.Enqueue(JsonNode.Parse(body));
        }
    }
}
