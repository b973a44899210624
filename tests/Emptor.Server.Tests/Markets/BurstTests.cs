namespace Emptor.Server.Tests.Markets;

/// <summary>Many offers that are open at once.</summary>
public class BurstTests : Served
{
    [Fact]
    public async Task In_a_burst_that_nobody_answers_every_offer_can_pay()
    {
        var campaign = await Create(
            new
            {
                whenCrowded = "share",
                strategy = "adaptive",
                budget = 500,
                maxPrice = 20,
                arrivals = 135,
            }
        );

        var menus = await Task.WhenAll((await campaign.Invite(70)).Select(seller => seller.Post("/v1/offer")));

        Assert.All(menus, menu => Assert.InRange((decimal)menu["ceiling"], 0.5m, 20));
        Assert.InRange(await campaign.Figure("reserved"), 0, 500);
        await campaign.Post("/close");
        Assert.Equal(0, await campaign.Audit());
    }

    [Fact]
    public async Task A_seller_who_waits_keeps_their_place_across_a_restart()
    {
        var (campaign, holders, first, second) = await Crowd();
        await Restart();

        await FreeMoneyUntil(holders, async () => await IsServed(second) || await IsServed(first));

        Assert.Equal(("open", "invited"), (await StateOf(first), await StateOf(second)));
        Assert.Equal(31, await campaign.Figure("arrivals"));
    }

    [Theory]
    [InlineData(0, 503)]
    [InlineData(21, 200)]
    public async Task The_last_of_the_money_is_kept_for_whoever_waits_until_they_have_gone(int seconds, int status)
    {
        var sellers = await (
            await Create(
                new
                {
                    whenCrowded = "share",
                    budget = 14,
                    minPrice = 10,
                    basePay = 1,
                    arrivals = 3,
                }
            )
        ).Invite(3);
        await sellers[0].Post("/v1/offer");
        (await sellers[1].Post("/v1/offer")).AssertProblem(503, "campaign-crowded");
        await sellers[0].Post("/v1/offer/decline");

        Clock.Now += TimeSpan.FromSeconds(seconds);

        Assert.Equal(status, (await sellers[2].Post("/v1/offer")).Status);
        Assert.Equal(status == 503, await IsServed(sellers[1]));
    }

    [Fact]
    public async Task Nobody_waits_for_offers_that_are_not_being_answered()
    {
        var (_, _, _, second) = await Crowd();

        Clock.Now += TimeSpan.FromSeconds(21);

        Assert.True(await IsServed(second));
    }

    private static async Task<bool> IsServed(Api seller) => (await seller.Post("/v1/offer")).Status == 200;

    private static async Task<string> StateOf(Api seller) => (string)(await seller.Get("/v1/invite"))["state"];

    private static async Task FreeMoneyUntil(List<Api> holders, Func<Task<bool>> isDone)
    {
        foreach (var holder in holders)
        {
            await holder.Post("/v1/offer/decline");
            if (await isDone())
            {
                return;
            }
        }
    }

    /// <summary>Open offers hold most of the money, one has just been refused, and two sellers wait in turn.</summary>
    private async Task<(TestCampaign Campaign, List<Api> Holders, Api First, Api Second)> Crowd()
    {
        var campaign = await Create(new { whenCrowded = "share", budget = 30 });
        var sellers = await campaign.Invite(32);
        foreach (var holder in sellers[..30])
        {
            await holder.Post("/v1/offer");
        }

        await sellers[29].Post("/v1/offer/decline");
        (await sellers[30].Post("/v1/offer")).AssertProblem(503, "campaign-crowded");
        (await sellers[31].Post("/v1/offer")).AssertProblem(503, "campaign-crowded");
        return (campaign, sellers[..29], sellers[30], sellers[31]);
    }
}
