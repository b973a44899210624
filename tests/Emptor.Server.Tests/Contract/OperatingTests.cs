using Emptor.Learning;

namespace Emptor.Server.Tests.Contract;

public abstract class OperatingTests(bool onPostgres) : Served(onPostgres)
{
    [Fact]
    public async Task A_pause_stops_new_offers_and_a_close_ends_open_ones()
    {
        var campaign = await Create();
        var sellers = await campaign.Invite(4);
        await sellers[0].Post("/v1/offer");
        await sellers[1].Post("/v1/offer");
        Assert.Equal("paused", (string)(await campaign.Post("/pause"))["state"]);
        (await sellers[2].Post("/v1/offer")).AssertProblem(409, "campaign-paused");
        Assert.True((bool)(await campaign.Sell(sellers[0], Clinic.Record(), 1))["sold"]);
        Assert.Equal("open", (string)(await campaign.Post("/resume"))["state"]);
        Assert.Equal(200, (await sellers[2].Post("/v1/offer")).Status);

        var closed = await campaign.Post("/close");
        Assert.Equal(
            ("closed", 0, closed.Text),
            ((string)closed["state"], (decimal)closed["reserved"], (await campaign.Post("/close")).Text)
        );
        Answer[] refused =
        [
            await campaign.Sell(sellers[1], Clinic.Record(), 1),
            await sellers[3].Post("/v1/offer"),
            await campaign.Post("/resume"),
            await campaign.Post("/invites", new { sellers = new[] { "new" } }),
            await campaign.Post("/top-up", new { budget = 200 }),
        ];
        Assert.All(refused, answer => answer.AssertProblem(409, "campaign-closed"));
        Assert.Equal(10, await campaign.Audit());
    }

    [Fact]
    public async Task A_top_up_names_new_totals_and_so_is_safe_to_repeat()
    {
        var campaign = await Create(new { budget = 10, arrivals = 1 });
        await campaign.Buy();
        var next = await campaign.Invite();
        (await next.Post("/v1/offer")).AssertProblem(409, "campaign-full");
        (await campaign.Post("/top-up", new { budget = 5 })).AssertProblem(422, "invalid", "budget");
        (await campaign.Post("/top-up", new { bugdet = 50 })).AssertProblem(422, "invalid", "bugdet");
        await campaign.Post("/top-up", new { budget = 15, arrivals = 2 });
        Assert.Equal(15, (decimal)(await campaign.Post("/top-up", new { budget = 15, arrivals = 2 }))["budget"]);
        Assert.Equal(5, (decimal)(await campaign.Sell(next, Clinic.Record(), 1))["price"]);
    }

    [Fact]
    public async Task A_top_up_takes_either_total_alone_and_refuses_what_could_not_be_paid_or_planned()
    {
        var campaign = await Create(new { budget = 10, arrivals = 5 });

        (await campaign.Post("/top-up", new { })).AssertProblem(422, "invalid", "budget");
        (await campaign.Post("/top-up", new { budget = 10.001 })).AssertProblem(422, "invalid", "budget");
        (await campaign.Post("/top-up", new { arrivals = 4 })).AssertProblem(422, "invalid", "arrivals");
        (await campaign.Post("/top-up", new { arrivals = int.MaxValue })).AssertProblem(422, "invalid", "arrivals");
        await campaign.Post("/top-up", new { budget = 20 });
        await campaign.Post("/top-up", new { arrivals = 6 });

        Assert.Equal((20, 6), (await campaign.Figure("budget"), await campaign.Figure("plannedArrivals")));
    }

    [Fact]
    public async Task Purchases_come_in_pages_and_a_buyer_sees_no_sellers()
    {
        var campaign = await Create(new { protocol = "broker" });
        await campaign.Run(await campaign.Invite(7), i => (Clinic.Record(i), 0.251m), clients: 1);
        var buyer = campaign with { Operator = Operator.As((string)(await campaign.Post("/buyer-key"))["key"]) };
        List<JsonNode> purchases = [];
        for (string cursor = ""; cursor is not null; )
        {
            var page = await buyer.Get($"/purchases?limit=3&cursor={cursor}");
            purchases.AddRange(page["purchases"].AsArray());
            cursor = (string)page["nextCursor"];
        }

        Assert.Equal(
            Enumerable.Range(0, 7).Select(i => Clinic.Record(i)["age"]),
            purchases.Select(purchase => (string)purchase["record"]["age"])
        );
        Assert.All(purchases, purchase =>
            Assert.Equal(
                (10, 0.26m, 1),
                ((decimal)purchase["price"], (decimal)purchase["cost"], (double)purchase["weight"])
            )
        );
        foreach (string route in new[] { "", "/purchases", "/records", "/journal", "/model" })
        {
            Assert.DoesNotContain("seller3", (await buyer.Get(route)).Text);
        }

        (await buyer.Get("/purchases?seller=seller3")).AssertProblem(403, "forbidden");
        Assert.Equal(4, (int)(await campaign.Get("/purchases?seller=seller3"))["purchases"][0]["id"]);
        (await campaign.Get("/purchases?cursor=8")).AssertProblem(422, "invalid", "cursor");
        await campaign.Post("/buyer-key");
        (await buyer.Get()).AssertProblem(401, "unknown-key");
    }

    [Fact]
    public async Task Erasing_keeps_the_payment_and_voiding_returns_it()
    {
        var campaign = await Create();
        await campaign.Run(await campaign.Invite(3), i => (Clinic.Record(i), 1), clients: 1);
        Assert.Null((await campaign.Post("/purchases/1/erase"))["record"]);
        await campaign.Post("/purchases/2/void");
        Assert.Equal("voided", (string)(await campaign.Post("/purchases/2/void"))["state"]);
        Assert.Equal(
            (20, 2, 1),
            (await campaign.Figure("spent"), await campaign.Figure("purchases"), await campaign.Figure("records"))
        );
        Assert.Equal(2, (await campaign.Get("/records")).Text.TrimEnd().Split('\n').Length);

        Assert.Equal(20, (decimal)(await campaign.Post("/payouts"))["total"]);
        Assert.Equal(
            "seller0,10.00\nseller2,10.00\n",
            (await campaign.Get("/payouts/1/file?format=prolific")).Text.ReplaceLineEndings("\n")
        );
        (await campaign.Post("/purchases/3/void")).AssertProblem(409, "already-paid");
        (await campaign.Post("/purchases/4/erase")).AssertProblem(404, "not-found");
        Assert.Equal(20, await campaign.Audit());
    }

    [Fact]
    public async Task An_erased_record_leaves_the_model_and_the_next_menu()
    {
        var (campaign, twin) = (await Create(), await Create());
        await campaign.Buy(Clinic.With("age", "90"));
        await twin.Buy(Clinic.With("age", "20"));
        await Task.WhenAll(campaign.Buy(Clinic.Record(5)), twin.Buy(Clinic.Record(5)));
        Assert.NotEqual((await campaign.Get("/model")).Text, (await twin.Get("/model")).Text);

        await Task.WhenAll(campaign.Post("/purchases/1/erase"), twin.Post("/purchases/1/erase"));
        Assert.Equal((await campaign.Get("/model")).Text, (await twin.Get("/model")).Text);
        Assert.Equal(
            (await (await campaign.Invite()).Post("/v1/offer"))["model"].ToJsonString(),
            (await (await twin.Invite()).Post("/v1/offer"))["model"].ToJsonString()
        );
        Assert.Equal(
            [1L, 1],
            Store.Read(db => db.Query("SELECT count(*) FROM models GROUP BY campaign", row => row.GetInt64(0)))
        );
    }

    [Fact]
    public async Task A_campaign_with_no_purchase_has_a_model_and_an_empty_export()
    {
        var campaign = await Create(new { strategy = "adaptive" });
        Assert.NotNull(ModelJson.Deserialize((await campaign.Get("/model")).Text).Predict(Clinic.Record()).Class);
        Assert.Equal("""{"metric":"error-rate","recordsNeeded":30}""", (await campaign.Get("/estimate")).Text);
        Assert.EndsWith(
            "diagnosis,emptor_purchase,emptor_price,emptor_cost,emptor_buy_probability,emptor_weight,"
                + "emptor_doubt,emptor_doubt_reasons,emptor_left_out,emptor_wording,"
                + "emptor_sellers,emptor_offered_max_price,emptor_refused_max_price,emptor_warning",
            (await campaign.Get("/records")).Text.TrimEnd()
        );
        Assert.Equal(campaign.Id, (string)(await Operator.Get("/v1/campaigns"))["campaigns"][0]["id"]);
    }

    [Fact]
    public async Task A_generated_key_is_shown_once_and_lasts()
    {
        string key = (await Restart(options => options with { OperatorKey = null })).GeneratedKey;
        Assert.Null((await Restart(options => options with { OperatorKey = null })).GeneratedKey);
        Assert.Equal(
            (200, 401),
            ((await Operator.As(key).Get("/v1/campaigns")).Status, (await Operator.Get("/v1/campaigns")).Status)
        );
        Assert.Equal(200, (await Operator.As(null).Get("/readyz")).Status);
    }

    [Fact]
    public async Task A_generated_key_outlasts_being_chosen_but_never_returns_once_replaced()
    {
        string first = (await Restart(options => options with { OperatorKey = null })).GeneratedKey;
        await Restart(options => options with { OperatorKey = first });
        Assert.Null((await Restart(options => options with { OperatorKey = null })).GeneratedKey);
        await Restart();
        string second = (await Restart(options => options with { OperatorKey = null })).GeneratedKey;
        Assert.Equal(
            (401, 200),
            (
                (await Operator.As(first).Get("/v1/campaigns")).Status,
                (await Operator.As(second).Get("/v1/campaigns")).Status
            )
        );
    }

    [Fact]
    public async Task A_store_from_a_later_version_is_refused_untouched()
    {
        Store.Write(db => db.Query("UPDATE settings SET value = '99' WHERE name = 'version' RETURNING 1", _ => 0));
        await Stop();
        byte[] Bytes() => Database is null ? File.ReadAllBytes(PathOf("store/emptor.db")) : [];
        byte[] before = Bytes();
        ToolRun
            .Of("serve {} {}", Database is null ? ["--data", PathOf("store")] : ["--postgres", Database])
            .AssertRefused("version 99", "Upgrade");
        Assert.Equal(before, Bytes());
    }
}
