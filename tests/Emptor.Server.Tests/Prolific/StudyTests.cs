namespace Emptor.Server.Tests.Prolific;

public class StudyTests : Connected
{
    [Fact]
    public async Task A_study_is_made_and_published_once_though_both_answers_are_lost()
    {
        var campaign = await CreateForPanel();
        Prolific.Studies.AddRange(Enumerable.Range(0, 70).Select(i => new JsonObject { ["id"] = $"older{i}" }));

        Once("POST studies", Mishap.AnswerLost);
        (await campaign.Post("/prolific/connect")).AssertProblem(502, "prolific-unavailable");
        Assert.Contains(
            "20.00 USD with Prolific's fee",
            Run($"campaign prolific connect {campaign.Id}").Succeeded().Output
        );

        var study = Assert.Single(Prolific.Studies.Skip(70));
        Assert.Equal(
            (200, 8, "UNPUBLISHED"),
            ((int)study["reward"], (int)study["total_available_places"], (string)study["status"])
        );
        Assert.EndsWith("<p>&lt;b&gt;Why</p>", (string)study["description"]);
        Run($"campaign prolific publish {campaign.Id}").AssertRefused("commits 20.00 USD", "--confirm 20");
        Run($"campaign prolific publish {campaign.Id} --confirm 16").AssertRefused("not the sum that was confirmed");
        Assert.Equal("UNPUBLISHED", (string)study["status"]);

        Once("transition", Mishap.AnswerLost);
        (await campaign.Post("/prolific/publish", new { confirm = 20 })).AssertProblem(502, "prolific-unavailable");
        Assert.Contains(
            "Status   active",
            Run($"campaign prolific publish {campaign.Id} --confirm 20").Succeeded().Output
        );
        Assert.Equal(20, (decimal)Assert.Single((await campaign.Get("/journal")).Events("recruiting"))["cost"]);
        Assert.Contains("completed", Run($"campaign prolific stop {campaign.Id}").Succeeded().Output);
    }

    [Fact]
    public async Task A_study_that_the_budget_would_not_cover_is_not_made_or_not_published()
    {
        var tooLowFee = await CreateForPanel(feeRate: 0.2m);
        Run($"campaign prolific connect {tooLowFee.Id}").AssertRefused("fee rate of 0.25 or more");
        var fixedFee = await Create(
            new
            {
                arrivals = 8,
                basePay = 2,
                fee = new { @fixed = 1 },
            }
        );
        Run($"campaign prolific connect {fixedFee.Id}").AssertRefused("fee rate of 0.25 or more");
        (await (await Create()).Post("/prolific/connect")).AssertProblem(422, "invalid", "basePay");
        Assert.Empty(Prolific.Studies);

        var campaign = await CreateForPanel();
        await campaign.Post("/prolific/connect");
        var study = Prolific.Studies[0];
        void AssertRefused(string cause) =>
            Run($"campaign prolific publish {campaign.Id} --confirm 20").AssertRefused(cause);
        Prolific.Currency = "GBP";
        AssertRefused("pays in GBP");
        (Prolific.Currency, study["reward"]) = ("USD", 300);
        AssertRefused("must be the base pay");
        (study["reward"], study["total_available_places"]) = (200, 9);
        AssertRefused("do not cover 9");
        (study["total_available_places"], Prolific.HasFunds) = (8, false);
        AssertRefused("Prolific refused");
        Assert.Equal("UNPUBLISHED", (string)study["status"]);
    }

    [Fact]
    public async Task Compensation_leaves_the_base_pay_of_the_published_places()
    {
        var campaign = await Publish(arrivals: 8);
        await campaign.Invite("ann");

        foreach (int day in Enumerable.Range(1, 8))
        {
            await campaign.Compensate("ann", 10, $"Day {day}");
        }

        (await campaign.Compensate("ann", 8.01m, "Sorry")).AssertProblem(409, "budget-spent");
        await campaign.Compensate("ann", 8, "Sorry");

        Assert.Equal(20, await campaign.Figure("free"));
    }

    [Fact]
    public async Task A_study_that_was_never_made_can_be_made_after_a_first_sale()
    {
        var campaign = await CreateForPanel();
        await campaign.Buy(seller: "colleague");
        Once("POST studies", Mishap.RequestLost);
        (await campaign.Post("/prolific/connect")).AssertProblem(502, "prolific-unavailable");

        Assert.Equal(7, (int)(await campaign.Post("/prolific/connect"))["places"]);
    }

    [Fact]
    public async Task Only_a_real_participant_of_this_study_gets_an_invite()
    {
        var campaign = await Publish();
        var (real, returned, ofAnother) = (Prolific.Recruit(), Prolific.Recruit(), Prolific.Recruit("another study"));
        returned.Status = "RETURNED";
        ProlificStandIn.Submission[] impostors =
        [
            new(ProlificStandIn.NewId(), ProlificStandIn.NewId(), real.Study),
            real with
            {
                Participant = ProlificStandIn.NewId(),
            },
            real with
            {
                Id = ProlificStandIn.NewId(),
            },
            real with
            {
                Id = "a..b",
            },
            ofAnother with
            {
                Study = real.Study,
            },
            returned,
        ];
        foreach (var impostor in impostors)
        {
            (await Visit(impostor)).AssertProblem(404, "not-found");
        }

        Prolific.Trouble = _ => Mishap.GatewayFailed;
        (await Visit(real)).AssertProblem(503, "busy");
        Assert.Equal(0, await campaign.Figure("invites"));

        Once("GET submissions", Mishap.TooManyRequests);
        await campaign.Sell(await Join(real), Clinic.Record(), 0);
        real.Status = "APPROVED";
        var back = await Join(real);
        Assert.Equal(200, (await back.Get("/v1/invite/record")).Status);
        Assert.EndsWith(
            $"cc={Prolific.Studies[0]["completion_codes"][0]["code"]}",
            (string)(await back.Get("/v1/invite"))["campaign"]["completionUrl"]
        );
    }

    [Fact]
    public async Task Without_the_right_token_nobody_is_let_in_and_the_operator_is_told_why()
    {
        var campaign = await Publish();

        await Restart(options => options with { Prolific = new ProlificAccount(Prolific.Address, "stale") });
        Run($"campaign prolific status {campaign.Id}").AssertRefused("does not know the token");
        await Restart(options => options with { Prolific = null });
        Run($"campaign prolific status {campaign.Id}").AssertRefused("EMPTOR_PROLIFIC_TOKEN");

        Assert.Equal(503, (await Visit(Prolific.Recruit())).Status);
        Assert.Contains("A visitor was turned away", Logs);
    }

    [Theory]
    [InlineData("http://prolific.example/api/v1", "secret")]
    [InlineData("https://prolific.example/api/v1", "Token secret")]
    public void A_token_is_never_sent_in_the_clear_or_quoted(string address, string token)
    {
        var refused = Assert.Throws<InputException>(() =>
            ProlificAccount.Read(name => name.EndsWith("URL", StringComparison.Ordinal) ? address : token)
        );
        Assert.DoesNotContain("secret", refused.Message);
    }
}
