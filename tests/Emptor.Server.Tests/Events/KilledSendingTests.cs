namespace Emptor.Server.Tests.Events;

/// <summary>Webhooks from real server processes.</summary>
[Slow]
public class KilledSendingTests : Scratch
{
    private const string AllowPrivate = "--allow-private-webhooks";

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public async Task Every_event_arrives_though_half_the_requests_fail_and_the_server_is_killed(bool onPostgres)
    {
        string[] store = onPostgres ? ["--postgres", SharedPostgres.NewDatabase()] : ["--data", PathOf("killed")];
        await using var receiver = await Receiver.Start();
        using var server = await new ServerProcess([.. store, AllowPrivate]).Start();
        var campaign = await TestCampaign.Create(server.Operator, Clinic.File(new { budget = 10_000 }));
        await receiver.Subscribe(campaign);
        var random = new Random(1);
        receiver.Status = async request =>
        {
            // A slow answer leaves requests under way at a kill.
            await Task.Delay(request % 5 * 40);
            return request % 2 == 0 ? 500 : 200;
        };

        for (int kill = 0; kill < 10; kill++)
        {
            await campaign.Buy();
            await campaign.Buy();
            await Task.Delay(random.Next(1_200));
            server.Dispose();
            await server.Start();
        }

        await campaign.Post("/close");
        var all = (await campaign.Get("/events"))["events"]
            .AsArray()
            .Skip(1)
            .Select(one => one.ToJsonString())
            .ToList();

        Assert.Equal(22, all.Count);
        await Waiting.Until(
            () => Task.FromResult(!all.Except(receiver.Events.Select(one => one.ToJsonString())).Any()),
            minutes: 5
        );
        Assert.Empty(receiver.Events.Select(one => one.ToJsonString()).Except(all));
    }

    [Fact]
    public async Task Of_several_replicas_only_one_sends_each_event()
    {
        string[] arguments = ["--postgres", SharedPostgres.NewDatabase(), AllowPrivate];
        await using var receiver = await Receiver.Start();
        using var first = await new ServerProcess(arguments).Start();
        using var second = await new ServerProcess(arguments).Start();
        var campaign = await TestCampaign.Create(first.Operator, Clinic.File(new { budget = 10_000 }));
        string webhook = await receiver.Subscribe(campaign);

        // The first answer takes longer than a lease lasts unless it is renewed.
        receiver.Status = async request =>
        {
            await Task.Delay(request == 1 ? 8_000 : 50);
            return 200;
        };

        await campaign.Run(await campaign.Invite(40), row => (Clinic.Record(row), 0));
        await receiver.Until(events: 40);
        await Waiting.Until(async () =>
            (await campaign.Get($"{webhook}/deliveries?undelivered=true"))["deliveries"].AsArray() is []
        );

        Assert.Equal(40, receiver.Requests);
    }
}
