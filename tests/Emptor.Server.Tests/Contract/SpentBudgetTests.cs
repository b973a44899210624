namespace Emptor.Server.Tests.Contract;

public abstract class SpentBudgetTests(bool onPostgres) : Served(onPostgres)
{
    private const string Done = "https://example.org/done";

    [Theory]
    [InlineData("direct")]
    [InlineData("broker")]
    public async Task A_spent_budget_turns_sellers_away_and_their_invites_work_after_a_top_up(string protocol)
    {
        // The sale leaves 0.20, which does not cover the fee on even the lowest price.
        var campaign = await Create(
            new
            {
                protocol,
                budget = 10.5m,
                fee = new { @fixed = 0.3 },
            }
        );
        await campaign.Buy();
        var seller = await campaign.Invite();

        (await campaign.Sell(seller, Clinic.Record(), 0)).AssertProblem(409, "budget-spent");
        (await seller.Post("/v1/offer/decline")).AssertProblem(409, "budget-spent");

        Assert.Equal((1, true), (await campaign.Figure("arrivals"), (bool)(await campaign.Get())["budgetIsSpent"]));
        Assert.Contains("has spent its budget", (await seller.Get($"/sell/{seller.Key}")).Text);
        Assert.False((bool)(await campaign.Post("/top-up", new { budget = 30 }))["budgetIsSpent"]);
        Assert.Equal(10, (decimal)(await campaign.Sell(seller, Clinic.Record(), 1))["price"]);
    }

    [Fact]
    public async Task A_budget_that_is_only_reserved_makes_sellers_wait()
    {
        var campaign = await Create(new { budget = 10 });
        var (first, second) = (await campaign.Invite(), await campaign.Invite());
        await first.Post("/v1/offer");

        (await second.Post("/v1/offer")).AssertProblem(503, "campaign-crowded");

        Assert.False((bool)(await campaign.Get())["budgetIsSpent"]);
        await first.Post("/v1/offer/decline");
        Assert.Equal(10, (decimal)(await second.Post("/v1/offer"))["cap"]);
    }

    [Fact]
    public async Task A_paused_study_does_not_send_its_sellers_back_to_the_panel()
    {
        var campaign = await Create(new { completionUrl = Done });
        var seller = await campaign.Invite();
        async Task<string> Page() => (await seller.Get($"/sell/{seller.Key}")).Text;

        await campaign.Post("/pause");
        Assert.DoesNotContain(Done, await Page());

        await campaign.Post("/close");
        Assert.Contains(Done, await Page());
    }
}
