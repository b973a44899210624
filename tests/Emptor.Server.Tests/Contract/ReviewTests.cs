namespace Emptor.Server.Tests.Contract;

public abstract class ReviewTests(bool onPostgres) : Served(onPostgres)
{
    private static readonly object[] Attention =
    [
        new
        {
            question = "Choose green.",
            choices = new[] { "Red", "Green", "No, thanks" },
            answer = "Green",
        },
    ];

    [Theory]
    [InlineData("age", "1975", "from 0 to")]
    [InlineData("bmi", "-3", "from 0 to")]
    public async Task An_impossible_number_is_refused_and_the_invite_is_kept(string column, string value, string range)
    {
        foreach (string protocol in new[] { "direct", "broker" })
        {
            var campaign = await Create(new { protocol });
            var seller = await campaign.Invite();
            var refusal = await campaign.Sell(seller, Clinic.With(column, value), 1);
            refusal.AssertProblem(422, "invalid", column);
            Assert.Contains(range, refusal.Text);
            Assert.True((bool)(await campaign.Sell(seller, Clinic.Record(), 1))["sold"]);
        }
    }

    [Fact]
    public async Task The_operator_can_change_or_remove_a_range_and_the_tool_checks_it_before_the_offer()
    {
        var file = Clinic.File(new { protocol = "sealed" });
        var features = file["features"].AsArray().ToDictionary(feature => (string)feature["column"]);
        features["bmi"].AsObject().Remove("allowed");
        features["age"]["allowed"] = new JsonObject { ["min"] = 200 };
        var campaign = await TestCampaign.Create(Operator, file);
        var seller = await campaign.Invite();

        Run("sell {} {} --row 1 --cost 1", new Uri(Address, $"/sell/{seller.Key}").ToString(), Places.Clinic)
            .AssertRefused("'age' must be at least 200");
        Assert.Equal(0, await campaign.Figure("arrivals"));
        Assert.True((bool)(await campaign.Sell(seller, new(Clinic.With("age", "200")) { ["bmi"] = "-3" }, 1))["sold"]);

        features["age"]["allowed"]["max"] = 199;
        (await Operator.Post("/v1/campaigns", file)).AssertProblem(422, "invalid", "features");
        features["age"].AsObject().Remove("allowed");
        features["sex"]["allowed"] = new JsonObject { ["min"] = 0 };
        Assert.Contains("'sex', which is not a number", (await Operator.Post("/v1/campaigns", file)).Text);
    }

    [Theory]
    [InlineData("""[{"question":"?","choices":["a","b"],"answer":"c"}]""")]
    [InlineData("""[{"question":"?","choices":["a","A"],"answer":"a"}]""")]
    [InlineData("""[{"question":"?","choices":["a",null],"answer":"a"}]""")]
    [InlineData("""[{"question":" ","choices":["a","b"],"answer":"a"}]""")]
    [InlineData("[null]")]
    public async Task An_attention_question_that_cannot_be_answered_is_refused(string attention) =>
        (
            await Operator.Post("/v1/campaigns", Clinic.File(new { attention = JsonNode.Parse(attention) }))
        ).AssertProblem(422, "invalid", "attention");

    [Fact]
    public async Task Carelessness_flags_a_purchase_which_is_still_paid_and_the_export_says_why()
    {
        var campaign = await Create(new { protocol = "broker", attention = Attention });
        var sellers = await campaign.Invite(5);
        (await campaign.Sell(sellers[0], Clinic.Record(), 1)).AssertProblem(422, "invalid", "emptor_check_1");
        Assert.DoesNotContain("\"answer\"", (await sellers[0].Get("/v1/invite")).Text);
        foreach (
            var (row, answer, seconds) in new[] { (0, " green", 60), (1, "Red", 60), (2, "", 60), (3, "Green", 3) }
        )
        {
            var record = new Dictionary<string, string>(Clinic.Record(row)) { ["emptor_check_1"] = answer };
            Assert.Equal(
                10,
                (decimal)
                    (
                        await sellers[row]
                            .Post(
                                "/v1/bid",
                                new
                                {
                                    record,
                                    cost = 1,
                                    seconds,
                                }
                            )
                    )["price"]
            );
        }

        string sell = $"sell {new Uri(Address, $"/sell/{sellers[4].Key}")} {{}} --row 5 --cost 1 --trust-broker";
        Run(sell, Places.Clinic).AssertRefused("--answer", "Choose green.");
        Run($"{sell} --answer No", Places.Clinic).AssertRefused("'No, thanks'");
        Run($"{sell} --answer green", Places.Clinic).Succeeded();

        var records = (await campaign.Get("/records?format=jsonl")).JsonLines.ToList();
        Assert.Equal(
            [null, "failed-attention", "failed-attention", "rushed", null],
            records.Select(record => (string)record["emptor_doubt_reasons"])
        );
        Assert.Equal([false, true, true, true, false], records.Select(record => (double)record["emptor_doubt"] > 0.5));
        Assert.DoesNotContain(
            "emptor_check",
            (await campaign.Get("/records")).Text + (await campaign.Get("/model")).Text
        );

        var listed = Run($"campaign review {campaign.Id}").Succeeded();
        Assert.Equal(
            ["purchase", "2", "3", "4", "1", "5"],
            listed.Output.TrimEnd().Split('\n').Select(line => line.Split(',')[0])
        );
        Assert.Contains("3 of 5 records", listed.Error);
    }

    [Fact]
    public async Task A_record_that_is_left_out_is_paid_for_and_in_no_model_until_it_is_put_back()
    {
        var settings = new
        {
            protocol = "broker",
            strategy = "flat",
            learner = "linear",
            budget = 1000,
        };
        var (campaign, twin) = (await Create(settings), await Create(settings));
        await campaign.Run(await campaign.Invite(8), i => (Clinic.Record(i), 0), clients: 1);
        await twin.Run(await twin.Invite(6), i => (Clinic.Record(i), 0), clients: 1);
        var (before, spent) = ((await campaign.Get("/model")).Text, await campaign.Figure("spent"));

        Run($"campaign leave-out {campaign.Id} --purchase 7,8").Succeeded();
        Run($"campaign leave-out {campaign.Id} --seller seller7").Succeeded();
        await Restart();
        Assert.Equal((await twin.Get("/model")).Text, (await campaign.Get("/model")).Text);
        Assert.Equal(
            [0, 0, 0, 0, 0, 0, 1, 1],
            (await campaign.Get("/records?format=jsonl")).JsonLines.Select(record => (int)record["emptor_left_out"])
        );
        Assert.Equal(spent, (decimal)(await campaign.Post("/payouts"))["total"]);

        await campaign.Post("/close");
        Run($"campaign put-back {campaign.Id} --purchase 7,8").Succeeded();
        Assert.Equal(before, (await campaign.Get("/model")).Text);
        Assert.Equal(2, (await campaign.Get("/journal")).Events("left-out").Count());
        Assert.Equal(spent, await campaign.Audit());
    }

    [Fact]
    public async Task Several_purchases_are_voided_all_together_or_not_at_all()
    {
        var campaign = await Create(new { protocol = "broker" });
        await campaign.Buy();
        await campaign.Post("/payouts");
        await campaign.Run(await campaign.Invite(3), i => (Clinic.Record(i), 0), clients: 1);
        Task<Answer> Post(string action, params int[] purchases) =>
            campaign.Post($"/purchases/{action}", new { purchases });

        (await Post("void", 2, 1)).AssertProblem(409, "already-paid");
        (await Post("void", 2, 9)).AssertProblem(404, "not-found");
        (await Post("void")).AssertProblem(422, "invalid", "purchases");
        Assert.Equal((40, 4), (await campaign.Figure("spent"), await campaign.Figure("records")));

        Run($"campaign void {campaign.Id} --purchase 4 --purchase 2,003").AssertRefused("one purchase or two");
        await Post("leave-out", 3);
        Run($"campaign void {campaign.Id} --purchase 2,3").Succeeded();
        Assert.Equal(2, (await Post("void", 3, 2, 3))["purchases"].AsArray().Count);
        Assert.Contains("was erased", (await Post("put-back", 3)).Text);
        Assert.Equal((20, 2), (await campaign.Audit(), (int)(await campaign.Get("/review"))["records"]));
    }

    [Fact]
    public async Task A_buyer_s_review_names_no_seller()
    {
        var campaign = await Create();
        await campaign.Buy(seller: "marker-ann");
        var buyer = Operator.As((string)(await campaign.Post("/buyer-key"))["key"]);
        Assert.Contains("marker-ann", (await campaign.Get("/review")).Text);
        var seen = await buyer.Get($"/v1/campaigns/{campaign.Id}/review");
        Assert.Single(seen["purchases"].AsArray());
        Assert.DoesNotContain("marker-ann", seen.Text);
    }
}
