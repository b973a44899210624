namespace Emptor.Server.Tests.Faults;

public class JournalTimeTests : Served
{
    [Fact]
    public async Task No_time_runs_backwards_when_the_clock_does()
    {
        var campaign = await Create();
        var first = await campaign.Buy();
        Clock.Now -= TimeSpan.FromMinutes(5);
        await Restart();

        var second = await campaign.Buy();
        var payout = await campaign.Post("/payouts");

        var lines = (await campaign.Get("/journal")).JsonLines;
        DateTime[] times = [.. lines.Select(line => (DateTime)line["at"])];
        Assert.Equal(times.Order(), times);
        Assert.Equal(
            [(DateTime)first["at"], (DateTime)first["at"]],
            [(DateTime)second["at"], (DateTime)payout["created"]]
        );
    }

    [Fact]
    public async Task Offers_still_expire_after_a_clock_that_was_far_ahead_is_put_right()
    {
        Clock.Now += TimeSpan.FromDays(365);
        var campaign = await Create(new { offerTimeoutSeconds = 60 });
        Clock.Now -= TimeSpan.FromDays(365);
        await (await campaign.Invite()).Post("/v1/offer");

        Clock.Now += TimeSpan.FromMinutes(1);

        Assert.Equal(0, await campaign.Figure("openOffers"));
    }
}
