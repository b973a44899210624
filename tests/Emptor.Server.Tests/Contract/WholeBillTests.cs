namespace Emptor.Server.Tests.Contract;

/// <summary>A base pay of 1.50, a fee of a tenth plus 0.20, and a strategy that offers the max price of 10.</summary>
public abstract class WholeBillTests(bool onPostgres) : Served(onPostgres)
{
    private const string Done = "https://example.org/done";

    private Task<TestCampaign> Panel(string protocol = "direct") =>
        Create(
            new
            {
                protocol,
                budget = 200,
                arrivals = 8,
                basePay = 1.5,
                fee = new { rate = 0.1, @fixed = 0.2 },
                completionUrl = Done,
            }
        );

    [Fact]
    public async Task Each_way_of_ending_is_paid_once_and_the_files_agree_with_the_books()
    {
        var campaign = await Panel();
        var sellers = await campaign.Invite(["sells", "declines", "voided", "expires", "leaves", "cut off"]);
        var receipt = await campaign.Sell(sellers[0], Clinic.Record(), 0);
        var refusal = await campaign.Sell(sellers[1], Clinic.Record(), 99);
        await campaign.Post("/payouts");
        await campaign.Sell(sellers[2], Clinic.Record(), 0);
        await campaign.Post("/purchases/2/void");
        await sellers[3].Post("/v1/offer");
        Clock.Now += TimeSpan.FromHours(1);
        var leaving = await sellers[4].Post("/v1/offer/decline");
        await sellers[5].Post("/v1/offer");
        var status = await campaign.Post("/close");
        var second = await campaign.Post("/payouts");

        Assert.Equal([1.5m, 1.5m, null], new[] { receipt, refusal, leaving }.Select(end => (decimal?)end["basePay"]));
        Assert.Equal(
            $"""
            seller,amount,currency,fee,reference,base_pay,price
            sells,11.50,USD,1.35,{campaign.Id}-1,1.50,10.00
            declines,1.50,USD,0.35,{campaign.Id}-a2,1.50,0.00
            seller,amount,currency,fee,reference,base_pay,price
            voided,1.50,USD,0.35,{campaign.Id}-a3,1.50,0.00
            cut off,1.50,USD,0.35,{campaign.Id}-a4,1.50,0.00
            """,
            $"{await File(1)}\n{await File(2)}"
        );
        Assert.Equal("sells,10.00", await File(1, "prolific"));
        Assert.StartsWith("sells,11.50,USD", await File(1, "paypal"));
        Assert.Equal(
            (3, 3, 0.7m, 2),
            ((decimal)second["total"], (decimal)second["basePay"], (decimal)second["fees"], (int)second["payments"])
        );
        Assert.Contains("prices alone", second["warnings"].ToJsonString());

        string[] parts = ["spent", "basePay", "prices", "fees"];
        var audit = ToolRun.Of("audit {} --json", Write((await campaign.Get("/journal")).Text)).Json;
        Assert.Equal([18.4m, 6, 10, 2.4m], parts.Select(part => (decimal)status[part]));
        Assert.Equal([18.4m, 6, 10, 2.4m], parts.Select(part => (decimal)audit[part]));
        Assert.Equal((4, 1), ((int)status["arrivals"], (int)status["lapsed"]));

        async Task<string> File(int batch, string format = "csv") =>
            (await campaign.Get($"/payouts/{batch}/file?format={format}")).Text.ReplaceLineEndings("\n").TrimEnd();
    }

    [Fact]
    public async Task Only_a_seller_who_has_earned_the_base_pay_gets_the_completion_link()
    {
        var campaign = await Panel("broker");
        var sellers = await campaign.Invite(3);
        await campaign.Sell(sellers[0], Clinic.Record(), 99);
        await sellers[1].Post("/v1/offer/decline");
        await campaign.Post("/close");

        var pages = await Task.WhenAll(sellers.Select(seller => seller.Get($"/sell/{seller.Key}")));

        Assert.Equal([true, false, false], pages.Select(page => page.Text.Contains(Done, StringComparison.Ordinal)));
    }

    [Fact]
    public async Task No_plan_may_have_more_sellers_than_the_budget_has_base_pay_for()
    {
        var campaign = await Panel();

        var file = Clinic.File(new { basePay = 1, arrivals = 101 });
        (await Operator.Post("/v1/campaigns", file)).AssertProblem(422, "invalid", "arrivals");
        (await campaign.Post("/plan", new { arrivals = 109 })).AssertProblem(422, "invalid", "arrivals");
        (await campaign.Post("/top-up", new { arrivals = 109 })).AssertProblem(422, "invalid", "arrivals");
        Assert.Equal(108, (int)(await campaign.Post("/plan", new { arrivals = 108 }))["plannedArrivals"]);
        Assert.Equal(200, (await campaign.Post("/top-up", new { budget = 202, arrivals = 109 })).Status);
    }
}
