namespace Emptor.Server.Tests.Markets;

/// <summary>What a budget is paced over, and how that changes.</summary>
public class PlanTests : Served
{
    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 0)]
    public async Task Only_under_the_first_rules_do_expiry_and_leaving_use_an_arrival(int version, int used)
    {
        var campaign = await Create(
            new
            {
                version,

                arrivals = 2,
            }
        );
        var sellers = await campaign.Invite(3);
        await sellers[0].Post("/v1/offer");
        await sellers[1].Post("/v1/offer/decline");

        Clock.Now += TimeSpan.FromHours(1);

        Assert.Equal(used, await campaign.Figure("arrivals"));
        Assert.Equal(used == 2 ? 409 : 200, (await sellers[2].Post("/v1/offer")).Status);
        (await sellers[1].Post("/v1/offer")).AssertProblem(409, "invite-used");
        Assert.Equal(version, (int)(await campaign.Get("/journal")).Events("created").Single()["version"]);
        Assert.Equal(0, await campaign.Audit());
    }

    [Fact]
    public async Task A_plan_changes_what_it_names_and_is_safe_to_repeat()
    {
        var campaign = await Create(new { strategy = "flat" });
        await campaign.Buy();
        await campaign.Buy();

        await campaign.Post(
            "/plan",
            new
            {
                arrivals = 50,
                deadline = "2999-01-01T12:00+01:00",
                pointWorth = 30,
            }
        );
        await campaign.Post("/plan", """{"pointWorth": null}""");
        var status = await campaign.Post("/plan", new { arrivals = 50 });

        Assert.Equal(
            (50, "2999-01-01T11:00:00Z", null),
            ((int)status["plannedArrivals"], (string)status["deadline"], status["pointWorth"])
        );
        Assert.Equal(2, (await campaign.Get("/journal")).Events("planned").Count());

        (await campaign.Post("/plan", """{"deadline": null, "arrivals": 1}""")).AssertProblem(
            422,
            "invalid",
            "arrivals"
        );
        await campaign.Post("/plan", """{"deadline": null, "arrivals": 2}""");
        (await (await campaign.Invite()).Post("/v1/offer")).AssertProblem(409, "campaign-full");
        Assert.Equal(await campaign.Figure("spent"), await campaign.Audit());
    }

    [Fact]
    public async Task A_wrong_plan_is_refused_by_its_field()
    {
        (string Body, string Field)[] cases =
        [
            ("{}", "arrivals"),
            ("""{"arrivals": 0}""", "arrivals"),
            ("""{"deadline": "2999-01-01T12:00"}""", "deadline"),
            ("""{"deadline": "2999-01-01"}""", "deadline"),
            ("""{"deadline": "2001-01-01T12:00:00Z"}""", "deadline"),
            ("""{"deadline": 5}""", "deadline"),
            ("""{"pointWorth": 5}""", "pointWorth"),
            ("""{"budget": 5}""", "budget"),
        ];
        var campaign = await Create();

        await Assert.AllAsync(cases, async wrong =>
            (await campaign.Post("/plan", wrong.Body)).AssertProblem(422, "invalid", wrong.Field)
        );
    }

    [Slow]
    [Theory]
    [InlineData(100)]
    [InlineData(400)]
    public async Task Under_a_deadline_a_wrong_guess_still_spends_the_budget_and_serves_the_last_seller(int guess)
    {
        const int Sellers = 200;
        var deadline = Clock.Now.AddMinutes(Sellers);
        var campaign = await Create(
            new
            {
                strategy = "adaptive",
                budget = 500,
                arrivals = guess,
                deadline,
            }
        );
        var statuses = new List<int>();

        foreach (var (row, seller) in (await campaign.Invite(Sellers)).Index())
        {
            statuses.Add((await campaign.Sell(seller, Clinic.Record(row), row * 37 % 100 / 10m)).Status);
            Clock.Now += TimeSpan.FromMinutes(1);
        }

        // The draws vary, so the bound is wide of the usual 99%.
        Assert.Equal([200], statuses.Distinct());
        Assert.InRange(await campaign.Audit(), 425, 500);
    }

    [Fact]
    public async Task Moving_a_deadline_keeps_the_rate_and_passing_it_brings_back_the_plan()
    {
        var deadline = Clock.Now.AddMinutes(100);
        var campaign = await Create(
            new
            {
                protocol = "broker",
                arrivals = 10,
                deadline,
            }
        );
        foreach (var seller in await campaign.Invite(30))
        {
            await campaign.Sell(seller, Clinic.Record(), cost: 99);
            Clock.Now += TimeSpan.FromMinutes(1);
        }

        int before = (int)await campaign.Figure("expectedArrivals");
        var moved = await campaign.Post("/plan", new { deadline = deadline.AddSeconds(1) });
        await campaign.Post("/plan", new { arrivals = 300 });
        Clock.Now = deadline.AddMinutes(1);

        Assert.InRange(before, 50, 100);
        Assert.Equal((before, 300), ((int)moved["expectedArrivals"], await campaign.Figure("expectedArrivals")));
    }

    [Fact]
    public async Task A_point_s_worth_stops_the_recruiting_until_the_plan_lifts_it()
    {
        var campaign = await Create(
            new
            {
                strategy = "adaptive",
                budget = 2_000,
                basePay = 1,
                pointWorth = 10,
            }
        );

        // The typical curve alone would go on to about 120 sellers, so only a measured one can stop by 100.
        var sellers = await campaign.Invite(101);
        for (int row = 0; row < 100 && !await HasStopped(); row++)
        {
            await campaign.Sell(sellers[row], Clinic.Record(row), 0);
        }

        await Waiting.Until(HasStopped);

        (await sellers[100].Post("/v1/offer")).AssertProblem(409, "campaign-full");
        Assert.InRange(await campaign.Audit(), 30, 130);
        Assert.Contains("not worth its price", Run($"campaign status {campaign.Id}").Output);
        Run($"campaign plan {campaign.Id} --point-worth none --deadline 2d").Succeeded();
        Assert.Equal(200, (await sellers[100].Post("/v1/offer")).Status);

        async Task<bool> HasStopped() => (bool)(await campaign.Get())["hasEnoughData"];
    }
}
