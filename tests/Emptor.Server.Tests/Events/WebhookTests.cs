using System.Net;
using Emptor.Campaigns;
using Emptor.Server.Connectors.Webhooks;

namespace Emptor.Server.Tests.Events;

[Slow]
public class WebhookTests : Browsed
{
    private Receiver _receiver;

    public override async ValueTask InitializeAsync()
    {
        _receiver = await Receiver.Start();
        await base.InitializeAsync();
    }

    public override async ValueTask DisposeAsync()
    {
        await base.DisposeAsync();
        await _receiver.DisposeAsync();
        Assert.DoesNotMatch("whsec_|/hook", Logs);
        GC.SuppressFinalize(this);
    }

    private protected override ServerOptions Configure(ServerOptions options) =>
        options with
        {
            AllowsPrivateWebhooks = true,
        };

    [Theory]
    [InlineData(500)]
    [InlineData(307)]
    public async Task A_failure_is_tried_again_after_ever_longer_waits(int status)
    {
        var campaign = await Create();
        string webhook = await _receiver.Subscribe(campaign);
        _receiver.Status = request => Task.FromResult(request < 3 ? status : 200);
        await campaign.Buy();
        List<double> waits = [];

        for (int attempts = 1; attempts < 3; attempts++)
        {
            var delivery = await DeliveryAfter(campaign, webhook, attempts);
            waits.Add(((DateTime)delivery["dueAt"] - (DateTime)delivery["attemptedAt"]).TotalSeconds);
            Clock.Now += TimeSpan.FromSeconds(2);
        }

        Assert.Equal("delivered", (string)(await DeliveryAfter(campaign, webhook, 3))["state"]);
        Assert.InRange(waits[0], 0.99, 1.1);
        Assert.InRange(waits[1], 1.59, 1.76);
        Assert.Equal(3, _receiver.Requests);
        Assert.Equal(
            (await campaign.Get("/events"))["events"][1].ToJsonString(),
            Assert.Single(_receiver.Events).ToJsonString()
        );
    }

    [Fact]
    public async Task A_receiver_that_is_gone_gets_nothing_until_it_is_added_again_and_then_catches_up()
    {
        var campaign = await Create();
        string webhook = await _receiver.Subscribe(campaign);
        _receiver.Status = request => Task.FromResult(request == 1 ? 410 : 200);
        await campaign.Buy();
        await DeliveryAfter(campaign, webhook, 1);
        await campaign.Buy();
        Clock.Now += TimeSpan.FromSeconds(2);

        Assert.True((bool)(await campaign.Get("/webhooks"))["webhooks"][0]["disabled"]);
        Assert.Empty(Store.Read(db => db.WebhooksWithWork(Clock.Now.UtcDateTime)));
        Assert.Equal(webhook, await _receiver.Subscribe(campaign));

        await _receiver.Until(events: 2);
    }

    [Fact]
    public async Task A_receiver_that_does_not_answer_holds_up_no_sale_and_no_other_receiver()
    {
        var campaign = await Create();
        await using var other = await Receiver.Start();
        var answer = new TaskCompletionSource<int>();
        _receiver.Status = _ => answer.Task;
        await _receiver.Subscribe(campaign);
        await other.Subscribe(campaign);

        await campaign.Buy();
        await Waiting.Until(() => Task.FromResult(_receiver.Requests == 1));
        await campaign.Buy();
        await other.Until(events: 2);

        Assert.Empty(_receiver.Events);
        answer.SetResult(200);
        await _receiver.Until(events: 2);
    }

    [Fact]
    public async Task A_loopback_address_is_refused_when_it_is_added_and_again_when_it_is_connected_to()
    {
        var campaign = await Create();
        string webhook = await _receiver.Subscribe(campaign);
        string url = _receiver.Url.Replace("127.0.0.1", "localhost");
        string byName = $"/webhooks/{(await campaign.Post("/webhooks", new { url }))["id"]}";
        await Restart(options => options with { AllowsPrivateWebhooks = false });

        await campaign.Buy();

        Assert.Contains("--allow-private-webhooks", (string)(await DeliveryAfter(campaign, webhook, 1))["outcome"]);
        Assert.Contains("--allow-private-webhooks", (string)(await DeliveryAfter(campaign, byName, 1))["outcome"]);
        Assert.Equal(0, _receiver.Requests);
        (await campaign.Post("/webhooks", new { url = _receiver.Url })).AssertProblem(422, "invalid", "url");
    }

    [Fact]
    public async Task The_dashboard_adds_a_webhook_lists_its_deliveries_and_sends_one_again()
    {
        var campaign = await Create();
        await _receiver.Subscribe(campaign);
        await SignIn();
        await Press("Diagnosis study");
        await Press("Webhooks");
        await Field("URL").FillAsync("ftp://127.0.0.1/hook");
        await Press("Add the webhook");
        await See("The URL must be an http or https address");
        await Field("URL").FillAsync(_receiver.Url);
        await Press("Add the webhook");
        await Inspect("Give this secret to the receiver");
        await See(_receiver.Secret);
        await campaign.Buy();
        string webhook = $"/webhooks/{(await campaign.Get("/webhooks"))["webhooks"][0]["id"]}";
        await DeliveryAfter(campaign, webhook, 1);

        await Press(_receiver.Url);
        await Inspect("It answered 204", bothSchemes: true);
        await Press("Send again delivery 1");
        await _receiver.Until(events: 2);

        Assert.Single(_receiver.Events.Select(one => one.ToJsonString()).Distinct());
        await OpenAllDetails();
        await Press("Remove it for good");
        await See("Add the webhook");
        Assert.Empty((await campaign.Get("/webhooks"))["webhooks"].AsArray());
    }

    private static async Task<JsonNode> DeliveryAfter(TestCampaign campaign, string webhook, int attempts)
    {
        JsonNode delivery = null;
        await Waiting.Until(async () =>
        {
            delivery = (await campaign.Get($"{webhook}/deliveries"))["deliveries"].AsArray().LastOrDefault();
            return (int?)delivery?["attempts"] == attempts;
        });
        return delivery;
    }
}

/// <summary>The guard's own checks, which connect to nothing.</summary>
public class AddressGuardTests
{
    [Theory]
    [InlineData(false, "127.0.0.1 0.0.0.0 10.1.2.3 172.31.255.255 192.168.0.1 169.254.0.1 100.64.0.1 224.0.0.1")]
    [InlineData(false, ":: ::1 fe80::1 fd00::1 ff02::1 ::ffff:10.0.0.1 64:ff9b::a00:1 2002:a00:1:: 2001::1 ::a00:1")]
    [InlineData(true, "172.32.0.1 172.15.255.255 100.128.0.1 11.0.0.1 ::ffff:11.0.0.1 64:ff9b::b00:1 2a00::1")]
    public void Only_a_public_address_passes(bool isPublic, string addresses) =>
        Assert.All(addresses.Split(' '), address =>
            Assert.Equal(isPublic, AddressGuard.IsPublic(IPAddress.Parse(address)))
        );

    [Theory]
    [InlineData(true, "2130706433 0x7f.1 127.1 [::1] [::ffff:127.0.0.1] LOCALHOST. a.localhost")]
    [InlineData(false, "example.org localhost.example.org")]
    public void A_private_host_is_seen_in_any_spelling(bool isPrivate, string hosts) =>
        Assert.All(hosts.Split(' '), host =>
            Assert.Equal(isPrivate, AddressGuard.IsPlainlyPrivate(new Uri($"http://{host}/")))
        );
}
