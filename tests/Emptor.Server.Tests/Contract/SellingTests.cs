namespace Emptor.Server.Tests.Contract;

public abstract class SellingTests(bool onPostgres) : Served(onPostgres)
{
    private static object Acceptance(
        Dictionary<string, string> record = null,
        decimal cost = 1,
        decimal price = 10,
        string salt = null
    ) =>
        new
        {
            record = record ?? Clinic.Record(),
            cost,
            price,
            salt,
        };

    [Theory]
    [InlineData("direct")]
    [InlineData("commit")]
    [InlineData("broker")]
    public async Task Repeated_and_racing_requests_pay_once(string protocol)
    {
        var campaign = await Create(new { protocol });
        var seller = await campaign.Invite();
        var answers = await Task.WhenAll(
            Enumerable.Range(0, 30).Select(_ => campaign.Sell(seller, Clinic.Record(), 2.5m))
        );
        Assert.Equal(10, (decimal)answers[0]["price"]);
        Assert.Single(answers.Select(answer => answer.Text).Distinct());
        (await campaign.Sell(seller, Clinic.Record(1), 2.5m)).AssertProblem(409, "invite-used");
        (await seller.Post("/v1/offer/decline")).AssertProblem(409, "invite-used");

        await campaign.Post("/close");
        Assert.Equal(answers[0].Text, (await campaign.Sell(seller, Clinic.Record(), 2.5m)).Text);
        Assert.Equal(answers[0].Text, (await seller.Get("/v1/invite"))["receipt"].ToJsonString());
        Assert.Equal(
            (10, 1, 10),
            (await campaign.Figure("spent"), await campaign.Figure("purchases"), await campaign.Audit())
        );
    }

    [Fact]
    public async Task A_seller_is_paid_their_record_s_price_and_not_the_offer_s_ceiling()
    {
        // The paper's price grows with the record's norm, so few records reach the ceiling.
        var campaign = await Create(
            new
            {
                strategy = "paper",
                budget = 300,
                arrivals = 15_000,
            }
        );
        int belowCeiling = 0;
        foreach (var (row, seller) in (await campaign.Invite(30)).Index())
        {
            var menu = await seller.Post("/v1/offer");
            decimal price = TestCampaign.Price(menu, Clinic.Record(row));

            var receipt = await seller.Post("/v1/offer/accept", Acceptance(Clinic.Record(row), cost: price, price));

            Assert.Equal(price, (decimal)receipt["price"]);
            belowCeiling += price < (decimal)menu["ceiling"] ? 1 : 0;
        }

        Assert.NotEqual(0, belowCeiling);
    }

    [Fact]
    public async Task Keys_that_come_together_each_open_their_own_invite_or_none()
    {
        var campaign = await Create(new { protocol = "broker", budget = 400 });
        var sellers = await campaign.Invite(40);
        await campaign.Run(sellers, i => (Clinic.Record(i), 1), clients: 1);

        var right = sellers.ConvertAll(seller => seller.Get("/v1/invite"));
        var wrong = sellers.ConvertAll(seller => seller.As(seller.Key + "x").Get("/v1/invite"));

        Assert.Equal(
            Enumerable.Range(1, 40),
            (await Task.WhenAll(right)).Select(invite => (int)invite["receipt"]["purchase"])
        );
        Assert.All(await Task.WhenAll(wrong), answer => Assert.Equal(401, answer.Status));
    }

    [Fact]
    public async Task A_seller_who_asks_the_max_price_sells_at_it()
    {
        var campaign = await Create();

        var receipt = await campaign.Sell(await campaign.Invite(), Clinic.Record(), cost: 10);

        Assert.Equal(10, (decimal)receipt["price"]);
    }

    [Fact]
    public async Task Racing_sellers_cannot_overspend_and_fees_count()
    {
        var campaign = await Create(new { protocol = "broker", fee = new { rate = 0.1, @fixed = 0.25 } });
        var prices = await campaign.Run(await campaign.Invite(60), i => (Clinic.Record(i), 1), clients: 60);

        // Eight sales cost 11.25 each. The 10.00 that is left covers 8.86, whose fee is 0.886 + 0.25, rounded up.
        Assert.Equal([8.86m, .. Enumerable.Repeat(10m, 8)], prices.OfType<decimal>().Order());
        Assert.Equal(
            (100, 11.14m, 88.86m),
            (await campaign.Figure("spent"), await campaign.Figure("fees"), await campaign.Figure("unpaid"))
        );
    }

    [Fact]
    public async Task A_seller_has_one_draw_however_often_they_ask_or_are_invited()
    {
        var campaign = await Create(new { strategy = "adaptive" });
        var (first, second) = (await campaign.Invite("Ann@example.org"), await campaign.Invite(" ann@example.org"));
        string menu = (await first.Post("/v1/offer")).Json.ToJsonString();
        await campaign.Run(await campaign.Invite(30), i => (Clinic.Record(i), 0));
        Assert.NotEqual(first.Key, second.Key);
        Assert.Equal(
            [menu, menu],
            [
                (await first.Post("/v1/offer")).Json.ToJsonString(),
                (await second.Post("/v1/offer", "{}")).Json.ToJsonString(),
            ]
        );

        Assert.False((bool)(await second.Post("/v1/offer/decline"))["sold"]);
        (
            await (await campaign.Invite("ann@example.org")).Post("/v1/offer/accept", Acceptance(cost: 0, price: 0))
        ).AssertProblem(409, "invite-used");
        Assert.Equal((31, 31), (await campaign.Figure("invites"), await campaign.Figure("arrivals")));
    }

    [Fact]
    public async Task An_expired_offer_is_a_refusal_and_frees_its_money()
    {
        var campaign = await Create(new { offerTimeoutSeconds = 60 });
        var (late, prompt) = (await campaign.Invite(), await campaign.Invite());
        await late.Post("/v1/offer");
        Clock.Now += TimeSpan.FromSeconds(59);
        await prompt.Post("/v1/offer");
        Assert.Equal(20, await campaign.Figure("reserved"));
        Clock.Now += TimeSpan.FromSeconds(1);
        Assert.Equal(10, await campaign.Figure("reserved"));
        (await late.Post("/v1/offer/accept", Acceptance())).AssertProblem(409, "offer-expired");
        Assert.True((bool)(await prompt.Post("/v1/offer/accept", Acceptance()))["sold"]);
        Assert.Equal(
            ("expired", 0),
            ((string)(await late.Get("/v1/invite"))["state"], await campaign.Figure("reserved"))
        );
    }

    [Fact]
    public async Task The_server_s_own_price_decides()
    {
        var campaign = await Create();
        var (hopeful, modest, expensive) = (await campaign.Invite(), await campaign.Invite(), await campaign.Invite());
        (await hopeful.Post("/v1/offer/accept", Acceptance())).AssertProblem(409, "no-offer");
        await Task.WhenAll(new[] { hopeful, modest, expensive }.Select(seller => seller.Post("/v1/offer")));

        (await hopeful.Post("/v1/offer/accept", Acceptance(price: 10.01m))).AssertProblem(409, "price-mismatch");
        (await expensive.Post("/v1/offer/accept", Acceptance(cost: 10.01m))).AssertProblem(409, "no-sale");
        Assert.Equal(0, await campaign.Figure("purchases"));
        Assert.Equal(10, (decimal)(await modest.Post("/v1/offer/accept", Acceptance(price: 3)))["price"]);
    }

    [Fact]
    public async Task A_commitment_is_checked_at_the_reveal()
    {
        const string Salt = "0123456789abcdef";
        var seller = await (await Create(new { protocol = "commit" })).Invite();
        (await seller.Post("/v1/offer")).AssertProblem(422, "invalid", "commitment");
        Assert.Equal(
            200,
            (await seller.Post("/v1/offer", new { commitment = TestCampaign.Commit("2.5", Salt) })).Status
        );
        (await seller.Post("/v1/offer", new { commitment = TestCampaign.Commit("9", Salt) })).AssertProblem(
            409,
            "invite-used"
        );
        (await seller.Post("/v1/offer/accept", Acceptance(cost: 2.5m))).AssertProblem(422, "invalid", "salt");
        (await seller.Post("/v1/offer/accept", Acceptance(cost: 9, salt: Salt))).AssertProblem(
            422,
            "commitment-mismatch"
        );
        (await seller.Post("/v1/offer/accept", Acceptance(cost: 2.5m, salt: Salt + "!"))).AssertProblem(
            422,
            "commitment-mismatch"
        );
        Assert.True((bool)(await seller.Post("/v1/offer/accept", Acceptance(cost: 2.50m, salt: Salt)))["sold"]);
    }

    [Fact]
    public async Task Each_protocol_has_its_own_routes()
    {
        (
            await (await (await Create()).Invite()).Post("/v1/bid", new { record = Clinic.Record(), cost = 0 })
        ).AssertProblem(409, "wrong-protocol");
        var seller = await (await Create(new { protocol = "broker" })).Invite();
        (await seller.Post("/v1/offer")).AssertProblem(409, "wrong-protocol");
        (await seller.Post("/v1/offer/accept", Acceptance())).AssertProblem(409, "wrong-protocol");
        Assert.Equal(
            """{"sold":false}""",
            (await seller.Post("/v1/bid", new { record = Clinic.Record(), cost = 11 })).Text
        );
    }

    [Fact]
    public async Task A_crowded_campaign_lowers_its_cap_or_asks_sellers_to_wait()
    {
        var sellers = await (await Create(new { budget = 14 })).Invite(2);
        Assert.Equal(
            [10, 4],
            [(decimal)(await sellers[0].Post("/v1/offer"))["cap"], (decimal)(await sellers[1].Post("/v1/offer"))["cap"]]
        );

        sellers = await (await Create(new { budget = 14, whenCrowded = "wait" })).Invite(2);
        await sellers[0].Post("/v1/offer");
        var crowded = await sellers[1].Post("/v1/offer");
        crowded.AssertProblem(503, "campaign-crowded");
        Assert.NotNull(crowded.Headers.RetryAfter);
        await sellers[0].Post("/v1/offer/decline");
        Assert.Equal(10, (decimal)(await sellers[1].Post("/v1/offer"))["cap"]);
    }

    [Fact]
    public async Task A_restart_keeps_the_balance_the_open_offers_and_the_model()
    {
        var campaign = await Create(
            new
            {
                strategy = "adaptive",
                budget = 400,
                maxPrice = 20,
                arrivals = 400,
            }
        );
        var sellers = await campaign.Invite(400);
        await campaign.Run(sellers[..200], Clinic.Seller);
        var menus = await Task.WhenAll(sellers[200..210].Select(seller => seller.Post("/v1/offer")));
        string[] figures = ["spent", "reserved", "arrivals", "openOffers", "purchases"];
        var (before, model) = (
            await Task.WhenAll(figures.Select(campaign.Figure)),
            (await campaign.Get("/model")).Text
        );

        await Restart();
        Assert.Equal(before, await Task.WhenAll(figures.Select(campaign.Figure)));
        Assert.Equal(model, (await campaign.Get("/model")).Text);
        Assert.Equal(
            menus.Select(menu => menu.Text),
            (await Task.WhenAll(sellers[200..210].Select(seller => seller.Post("/v1/offer")))).Select(menu => menu.Text)
        );
        await campaign.Run(sellers[200..], i => Clinic.Seller(200 + i));
        await campaign.Post("/close");
        Assert.InRange(await campaign.Audit(), before[0] + 1, 400);
    }
}
