using Emptor.Campaigns;

namespace Emptor.Server.Tests.Contract;

public abstract class DraftTests(bool onPostgres) : Served(onPostgres)
{
    private async Task<TestCampaign> Draft(object changes = null) =>
        new(Operator, (string)(await Operator.Post("/v1/campaigns/drafts", Clinic.File(changes)))["id"], "direct");

    private async Task<Answer> Edit(TestCampaign campaign, Action<JsonNode> change)
    {
        var file = (await campaign.Get("/file")).Json;
        change(file);
        return await Operator.Send(HttpMethod.Put, $"/v1/campaigns/{campaign.Id}/file", file);
    }

    [Fact]
    public async Task A_draft_takes_any_change_and_no_seller_and_is_launched_once()
    {
        string id = Run("campaign create {} --draft", Write(Clinic.File().ToJsonString())).Succeeded().Output.Trim();
        var draft = new TestCampaign(Operator, id, "direct");
        (await draft.Post("/invites", new { sellers = new[] { "ann" } })).AssertProblem(409, "campaign-draft");
        Assert.Matches($@"{id}\s+Diagnosis study\s+draft", Run("campaign list").Output);

        string edited = Run($"campaign file {id}").Output.Replace("\"budget\": 100", "\"budget\": 70");
        Run($"campaign edit {id} {{}}", Write(edited)).Succeeded();
        (await Edit(draft, file => file["budget"] = -1)).AssertProblem(422, "invalid", "budget");
        var launches = await Task.WhenAll(Enumerable.Range(0, 6).Select(_ => draft.Post("/launch")));

        Assert.All(launches, status => Assert.Equal((id, 70), ((string)status["id"], (decimal)status["budget"])));
        Assert.Contains("There is no consent text", Run($"campaign launch {id}").Succeeded().Error);
        var list = await Operator.Get("/v1/campaigns");
        Assert.Equal((1, 0), (list["campaigns"].AsArray().Count, list["drafts"].AsArray().Count));
        (await draft.Post("/discard")).AssertProblem(409, "already-launched");
    }

    [Fact]
    public async Task A_launch_that_is_refused_keeps_the_draft_until_it_is_discarded()
    {
        var draft = await Draft(new { deadline = Clock.Now.AddHours(1) });
        Clock.Now += TimeSpan.FromHours(2);

        (await draft.Post("/launch")).AssertProblem(422, "invalid", "deadline");

        Assert.Equal(200, (await draft.Post("/preview")).Status);
        Run($"campaign discard {draft.Id}").Succeeded();
        (await draft.Get("/file")).AssertProblem(404, "not-found");
    }

    [Fact]
    public async Task A_preview_sells_for_play_money_in_no_books_and_is_gone_after_a_day()
    {
        var draft = await Draft();
        var seller = Operator.As(Run($"campaign preview {draft.Id}").Succeeded().Output.Trim().Split('/')[^1]);
        string id = Store.Read(db => db.ExpiredPreviews(DateTime.MaxValue)).Single();

        Assert.Equal(10, (decimal)(await draft.Sell(seller, Clinic.Record(), 1))["price"]);

        Assert.True((bool)(await seller.Get("/v1/invite"))["isPreview"]);
        (await Operator.Post($"/v1/campaigns/{id}/payouts")).AssertProblem(404, "not-found");
        Assert.Empty((await Operator.Get("/v1/campaigns"))["campaigns"].AsArray());
        Assert.Equal(0, (decimal)(await draft.Post("/launch"))["spent"]);

        Clock.Now += TimeSpan.FromDays(1);
        await Waiting.Until(async () => (await seller.Get("/v1/invite")).Status == 401);
        var bodies = Store.Read(db => db.Query("SELECT body FROM records", row => row.GetFieldValue<byte[]>(0)));
        Assert.Equal([0], Assert.Single(bodies).Distinct());
        Assert.Null(Store.Read(db => db.FindCampaign(id)));
    }

    [Fact]
    public async Task Each_sale_records_the_consent_text_that_its_seller_read()
    {
        var campaign = await Create(new { protocol = "broker", consent = "First." });
        var sellers = await campaign.Invite(3);
        Task<Answer> Bid(int seller, int? wording) =>
            sellers[seller]
                .Post(
                    "/v1/bid",
                    new
                    {
                        record = Clinic.Record(),
                        cost = 0,
                        wording,
                    }
                );
        await campaign.Post("/top-up", new { budget = 200 });

        await Edit(campaign, file =>
            (file["consent"], file["name"], file["questions"]["bmi"]) = ("Second.", "New", "Mass")
        );
        await Edit(campaign, _ => { });
        await Restart();

        var shown = (await sellers[0].Get("/v1/invite"))["campaign"];
        Assert.Equal(
            ("Second.", "Mass", 2),
            ((string)shown["consent"], (string)shown["questions"]["bmi"], (int)shown["wording"])
        );
        (await Bid(0, wording: 3)).AssertProblem(422, "invalid", "wording");
        await Bid(0, wording: 1);
        await Bid(1, wording: 2);
        await Bid(2, wording: null);

        Assert.Equal(
            [1, 2, 2],
            (await campaign.Get("/records?format=jsonl")).JsonLines.Select(one => (int)one["emptor_wording"])
        );
        Assert.Equal(
            [null, 2, 2],
            (await campaign.Get("/journal")).Events("sold").Select(sold => (int?)sold["wording"])
        );
        Assert.Equal(
            ["First.", "Second."],
            (await campaign.Get("/wordings"))["wordings"].AsArray().Select(one => (string)one["consent"])
        );
        Assert.Equal("First.", (string)(await sellers[0].Get("/v1/invite/record"))["consent"]);
        Assert.Equal(
            ("New", 30),
            ((string)(await Operator.Get("/v1/campaigns"))["campaigns"][0]["name"], await campaign.Audit())
        );
    }

    [Fact]
    public async Task After_the_launch_only_the_wording_can_be_edited()
    {
        var campaign = await Create(
            new
            {
                attention = new[]
                {
                    new
                    {
                        question = "Red?",
                        choices = new[] { "a", "b" },
                        answer = "a",
                    },
                },
            }
        );

        (await Edit(campaign, file => file["maxPrice"] = 20)).AssertProblem(422, "invalid", "maxPrice");
        (await Edit(campaign, file => file["basePay"] = 0.01)).AssertProblem(422, "invalid", "basePay");
        (await Edit(campaign, file => file["attention"][0]["answer"] = "b")).AssertProblem(422, "invalid", "attention");
        Assert.Equal(1, await campaign.Figure("wording"));

        await Edit(campaign, file => file["attention"][0]["question"] = "Choose a.");
        Assert.Equal("Choose a.", (string)(await campaign.Get("/file"))["attention"][0]["question"]);
    }

    [Fact]
    public async Task A_file_from_before_the_consent_text_wipes_nothing()
    {
        TestCampaign[] campaigns =
        [
            await Draft(new { consent = "I agree." }),
            await Create(new { consent = "I agree." }),
        ];
        foreach (var campaign in campaigns)
        {
            (await Edit(campaign, file => file["consent"] = " ")).AssertProblem(422, "invalid", "consent");
            Assert.Equal("I agree.", (string)(await campaign.Get("/file"))["consent"]);
        }
    }
}
