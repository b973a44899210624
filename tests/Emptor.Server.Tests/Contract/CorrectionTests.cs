namespace Emptor.Server.Tests.Contract;

public abstract class CorrectionTests(bool onPostgres) : Served(onPostgres)
{
    private static async Task<string[]> File(TestCampaign campaign, int batch, string format = "csv")
    {
        var file = await campaign.Get($"/payouts/{batch}/file?format={format}");
        string[] lines = file
            .Text.Replace($"{campaign.Id}-", "")
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return format == "csv" ? lines[1..] : lines;
    }

    private Task<TestCampaign> CreateWithBasePayAndFee() =>
        Create(
            new
            {
                basePay = 1,
                arrivals = 9,
                fee = new { rate = 0.1 },
            }
        );

    [Fact]
    public async Task The_roster_says_how_far_each_got_and_nothing_of_what_was_not_sold()
    {
        var campaign = await Create(new { basePay = 1, arrivals = 20 });
        var sellers = await campaign.Invite(["idle", "looked", "=open", "expensive", "sold", "gone", "void", "late"]);
        await sellers[7].Post("/v1/offer");
        Clock.Now += TimeSpan.FromHours(1);
        await sellers[1].Get("/v1/invite");
        await sellers[2].Post("/v1/offer");
        await campaign.Sell(sellers[3], Clinic.With("bmi", "31.77"), 73.19m);
        await campaign.Run(sellers[4..7], _ => (Clinic.Record(), 0), clients: 1);
        await campaign.Post("/purchases/2/erase");
        await campaign.Post("/purchases/3/void");
        await campaign.Post("/payouts");
        await File(campaign, 1);
        await campaign.Compensate("sold", 2);

        Assert.Equal(
            """
            seller,payee,state,link,purchase,earned,paid,batches
            idle,idle,invited,active,,0.00,0.00,
            looked,looked,opened,active,,0.00,0.00,
            '=open,'=open,offered,active,,0.00,0.00,
            expensive,expensive,declined,active,,1.00,1.00,1
            sold,sold,sold,active,1,13.00,11.00,1
            gone,gone,erased,active,2,11.00,11.00,1
            void,void,voided,active,3,1.00,1.00,1
            late,late,expired,active,,0.00,0.00,
            """,
            Run($"campaign sellers {campaign.Id}").Succeeded().Output.ReplaceLineEndings("\n").TrimEnd()
        );
        Assert.DoesNotMatch(@"31\.77|73\.19|cost", (await campaign.Get("/sellers")).Text);
        Assert.Equal(["idle", "looked"], await Listed("only=to-remind"));
        Assert.Equal(["sold"], await Listed("only=unpaid"));
        Assert.Equal(["idle", "void"], await Listed("search=ID"));
        Assert.Equal(["expensive", "gone"], await Listed("only=paid&limit=2"));
        Assert.Equal(
            ["void"],
            await Listed($"only=paid&cursor={(await campaign.Get("/sellers?only=paid&limit=2"))["nextCursor"]}")
        );
        (await campaign.Get("/sellers?only=rich")).AssertProblem(422, "invalid", "only");

        async Task<IEnumerable<string>> Listed(string query) =>
            (await campaign.Get($"/sellers?{query}"))["sellers"].AsArray().Select(seller => (string)seller["seller"]);
    }

    [Fact]
    public async Task A_payee_counts_until_its_batch_is_fetched_and_the_journal_does_not_name_it()
    {
        var campaign = await Create();
        await campaign.Buy(seller: "Ann@example.org");
        await campaign.Post("/payouts");
        Run($"campaign set-payee {campaign.Id} --seller ann@EXAMPLE.org --payee first@example.org").Succeeded();
        Assert.Equal(["first@example.org,10.00,USD,0.00,1"], await File(campaign, 1));

        var late = Run($"campaign set-payee {campaign.Id} --seller ann@example.org --payee second@example.org");

        Assert.Contains("Batch 1 has been handed over", late.Succeeded().Output);
        Assert.Equal(["first@example.org,10.00,USD,0.00,1"], await File(campaign, 1));
        var journal = await campaign.Get("/journal");
        Assert.Equal((2, false), (journal.Events("payee-changed").Count(), journal.Text.Contains("example.org")));
        Run($"campaign set-payee {campaign.Id} --seller nobody --payee x").AssertRefused("has not invited 'nobody'");
        (await campaign.Post("/sellers/set-payee", new { seller = "ann@example.org", payee = "a\nb" })).AssertProblem(
            422,
            "invalid",
            "payee"
        );
    }

    [Fact]
    public async Task Compensation_stays_within_the_budget_and_is_paid_once_even_after_the_close()
    {
        var campaign = await Create(new { budget = 30, fee = new { rate = 0.1, @fixed = 0.05 } });
        await campaign.Buy(seller: "ann");
        await (await campaign.Invite("bo")).Post("/v1/offer");

        (await campaign.Compensate("bo", 7.14m)).AssertProblem(409, "budget-spent");
        var racing = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => campaign.Compensate("bo", 7.13m)));
        Assert.Equal((1, 0), (racing.Count(answer => (bool)answer["changed"]), await campaign.Figure("free")));

        await campaign.Post("/close");
        Run($"campaign compensate {campaign.Id} --seller ann --amount 2 --reason {{}}", "Her page failed").Succeeded();
        await campaign.Post("/payouts");

        Assert.Equal(["ann,10.00,USD,1.05,1", "bo,7.13,USD,0.77,e1", "ann,2.00,USD,0.25,e2"], await File(campaign, 1));
        Assert.Equal(["ann,12.00", "bo,7.13"], await File(campaign, 1, "prolific"));
        Assert.Equal(
            (21.2m, 10, 9.13m),
            (await campaign.Audit(), await campaign.Figure("prices"), await campaign.Figure("compensation"))
        );
        Assert.DoesNotContain("page failed", (await campaign.Get("/journal")).Text);
        (await campaign.Compensate("bo", 0)).AssertProblem(422, "invalid", "amount");
        (await campaign.Compensate("bo", 0.001m)).AssertProblem(422, "invalid", "amount");
        (await campaign.Compensate("bo", 1, reason: " ")).AssertProblem(422, "invalid", "reason");
    }

    [Fact]
    public async Task A_compensation_is_at_most_what_a_sale_can_earn_and_shows_to_one_who_has_not_sold()
    {
        var campaign = await Create(new { basePay = 1, arrivals = 9 });
        var ann = await campaign.Invite("ann");

        (await campaign.Compensate("ann", 11.01m)).AssertProblem(422, "invalid", "amount");
        await campaign.Compensate("ann", 11);

        Assert.Equal(11, await campaign.Figure("unpaid"));
        Assert.Contains("Not paid yet", (await ann.Get($"/sell/{ann.Key}")).Text);
    }

    [Fact]
    public async Task A_payment_that_bounced_moves_to_the_next_batch_once_and_costs_nothing_more()
    {
        var campaign = await CreateWithBasePayAndFee();
        await campaign.Buy(seller: "ann");
        await campaign.Buy(seller: "bo");
        await campaign.Post("/purchases/2/void");
        Task<Answer> Bounce(string seller, int? batch = null) =>
            campaign.Post("/sellers/bounce", new { seller, batch });
        (await Bounce("ann")).AssertProblem(404, "not-found");
        await campaign.Post("/payouts");
        (await Bounce("ann")).AssertProblem(409, "not-fetched");
        Assert.Equal(["ann,11.00,USD,1.10,1,1.00,10.00", "bo,1.00,USD,0.10,a2,1.00,0.00"], await File(campaign, 1));

        var racing = await Task.WhenAll(Enumerable.Range(0, 8).Select(_ => Bounce("ann")));
        await campaign.Post("/sellers/set-payee", new { seller = "ann", payee = "anna" });
        await campaign.Post("/payouts");

        Assert.Single(racing, answer => (bool)answer["changed"]);
        Assert.Equal(["anna,11.00,USD,1.10,e1,1.00,10.00"], await File(campaign, 2));
        Assert.Equal(["bo,1.00,USD,0.10,a2,1.00,0.00"], await File(campaign, 1));
        Assert.Equal(
            [11m, null],
            (await campaign.Get("/payouts"))["payouts"].AsArray().Select(one => (decimal?)one["bounced"])
        );
        Run($"campaign bounce {campaign.Id} --seller ann").AssertRefused("Batches 1, 2");
        Assert.False((bool)(await Bounce("ann", batch: 1))["changed"]);
        Assert.Equal(0, await campaign.Figure("unpaid"));

        // The repeat may come back too, and so may base pay alone.
        await Bounce("ann", batch: 2);
        await Bounce("bo");
        Assert.Equal((12, 13.2m), (await campaign.Figure("unpaid"), await campaign.Audit()));
    }

    [Fact]
    public async Task From_Prolific_s_file_only_the_price_bounces_since_the_base_pay_was_the_reward()
    {
        var campaign = await CreateWithBasePayAndFee();
        await campaign.Buy(seller: "ann");
        await campaign.Post("/payouts");
        await File(campaign, 1, "prolific");

        var ann = (await campaign.Post("/sellers/bounce", new { seller = "ann" }))["seller"];
        await campaign.Post("/payouts");

        Assert.Equal((11, 1), ((decimal)ann["earned"], (decimal)ann["paid"]));
        Assert.Equal(["ann,10.00,USD,1.00,e1,0.00,10.00"], await File(campaign, 2));
        Assert.Equal(["ann,1.00,USD,0.10,1,1.00,0.00"], await File(campaign, 1));
        Assert.Empty(await File(campaign, 1, "prolific"));
        Assert.Equal(12.1m, await campaign.Audit());
    }

    [Theory]
    [InlineData("prolific", 10)]
    [InlineData("csv", 11)]
    public async Task With_two_files_fetched_the_operator_says_which_was_paid(string format, decimal repeated)
    {
        var campaign = await Create(new { basePay = 1, arrivals = 9 });
        await campaign.Buy(seller: "ann");
        await campaign.Post("/payouts");
        await File(campaign, 1, "prolific");
        await File(campaign, 1);

        Run($"campaign bounce {campaign.Id} --seller ann").AssertRefused("which one you paid from");
        Run($"campaign bounce {campaign.Id} --seller ann --format {format}").Succeeded();

        var copy = Run($"campaign payout {campaign.Id} --batch 1 --json --out {{}}", PathOf("out")).Json;
        Assert.Equal(
            (repeated, 11 - repeated, 11),
            (await campaign.Figure("unpaid"), (decimal)copy["total"], await campaign.Audit())
        );
    }

    [Fact]
    public async Task Revoking_ends_every_link_and_the_shared_one_until_the_seller_is_invited_again()
    {
        var campaign = await Create(new { sharedLink = new { parameter = "id" } });
        var (first, second, other) = (
            await campaign.Invite("ann"),
            await campaign.Invite("ann"),
            await campaign.Invite("bo")
        );
        string menu = (await first.Post("/v1/offer")).Text;

        Run($"campaign revoke {campaign.Id} --seller ann").Succeeded();

        (await first.Post("/v1/offer")).AssertProblem(401, "unknown-key");
        (await second.Get("/v1/invite")).AssertProblem(401, "unknown-key");
        (await Operator.As(null).Get($"/join/{campaign.Id}?id=ann")).AssertProblem(403, "forbidden");
        Assert.Equal(200, (await other.Get("/v1/invite")).Status);
        Run($"campaign invite {campaign.Id} --seller bo,ann,cy").AssertRefused("revoked the links of 'ann'");
        Assert.Equal(2, await campaign.Figure("invites"));
        Assert.Equal(menu, (await (await campaign.Invite("ann")).Post("/v1/offer")).Text);
        Assert.Equal(401, (await first.Get("/v1/invite")).Status);
    }
}
