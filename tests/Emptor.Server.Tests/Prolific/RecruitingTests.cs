namespace Emptor.Server.Tests.Prolific;

/// <summary>A study sends people only while they can be paid, and at a pay that Prolific allows.</summary>
public class RecruitingTests : Connected
{
    private string Status
    {
        get => (string)Prolific.Studies[0]["status"];
        set => Prolific.Studies[0]["status"] = value;
    }

    [Theory]
    [InlineData("USD", 15, "8.00 USD an hour, and so 2.14 USD for 16 minutes")]
    [InlineData("GBP", 20, "6.00 GBP an hour, and so 2.10 GBP for 21 minutes")]
    public async Task A_reward_below_the_least_for_an_hour_is_refused(string currency, int mostMinutes, string refusal)
    {
        Prolific.Currency = currency;
        var campaign = await Create(
            new
            {
                currency,
                arrivals = 8,
                basePay = 2,
                fee = new { rate = 0.25 },
            }
        );

        Run($"campaign prolific connect {campaign.Id} --minutes {mostMinutes + 1}").AssertRefused(refusal);
        Assert.True((bool)(await campaign.Post("/prolific/connect", new { minutes = mostMinutes }))["canPublish"]);
        Prolific.Studies[0]["estimated_completion_time"] = mostMinutes + 1;

        Run($"campaign prolific publish {campaign.Id} --confirm 20").AssertRefused(refusal);
    }

    [Fact]
    public async Task A_median_time_that_runs_over_is_pointed_out()
    {
        var campaign = await Publish();
        foreach (int minutes in new[] { 5, 30, 90 })
        {
            var submission = await TakePart(campaign);
            submission.CompletedAt = submission.StartedAt.AddMinutes(minutes);
        }

        await campaign.Post("/payouts");

        Assert.Contains(
            "30.0 minutes at the median, for which Prolific demands 4.00 USD",
            (await campaign.Get("/prolific/payouts/1")).Text
        );
    }

    [Theory]
    [InlineData("total_cost", "2400", "a fee rate of 0.5 or more")]
    [InlineData("currency_code", "\"GBP\"", "The study pays in GBP")]
    public async Task The_study_s_own_cost_and_currency_count(string field, string value, string refusal)
    {
        var campaign = await CreateForPanel();
        await campaign.Post("/prolific/connect");

        Prolific.Studies[0][field] = JsonNode.Parse(value);

        Run($"campaign prolific publish {campaign.Id} --confirm 20").AssertRefused(refusal);
    }

    [Theory]
    [InlineData("SCHEDULED", true, "UNPUBLISHED")]
    [InlineData("PUBLISHING", false, "PUBLISHING")]
    [InlineData("PAUSED", true, "COMPLETED")]
    [InlineData("AWAITING REVIEW", true, "AWAITING REVIEW")]
    public async Task Stopping_succeeds_only_if_nobody_more_can_come(string before, bool succeeds, string after)
    {
        var campaign = await Publish();
        Status = before;

        var run = Run($"campaign prolific stop {campaign.Id}");

        Assert.Equal((succeeds, after), (run.ExitCode == 0, Status));
    }

    [Fact]
    public async Task The_study_pauses_resumes_and_stops_with_its_campaign()
    {
        var campaign = await Publish();
        List<string> statuses = [];

        foreach (string command in new[] { "pause", "pause", "resume", "close" })
        {
            Assert.Equal(200, (await campaign.Post($"/{command}")).Status);
            statuses.Add(Status);
        }

        Assert.Equal(["PAUSED", "PAUSED", "ACTIVE", "COMPLETED"], statuses);
    }

    [Fact]
    public async Task A_study_that_was_paused_on_prolific_is_not_started_again()
    {
        var campaign = await Publish();
        Status = "PAUSED";

        await campaign.Post("/pause");
        await campaign.Post("/resume");

        Assert.Equal("PAUSED", Status);
    }

    [Fact]
    public async Task A_pause_whose_answer_was_lost_is_undone_by_a_resume()
    {
        var campaign = await Publish();
        Once("transition", Mishap.AnswerLost);

        await campaign.Post("/pause");
        await campaign.Post("/resume");

        Assert.Equal("ACTIVE", Status);
    }

    [Fact]
    public async Task A_close_that_cannot_stop_the_study_leaves_a_warning_until_it_is_stopped()
    {
        var campaign = await Publish();
        Status = "PUBLISHING";
        async Task<bool> Warns() =>
            (await Operator.Get($"/campaigns/{campaign.Id}")).Text.Contains("may still be sending");

        await campaign.Post("/close");
        Assert.True(await Warns());
        Status = "ACTIVE";
        await campaign.Post("/prolific/stop");

        Assert.Equal((false, "COMPLETED"), (await Warns(), Status));
    }

    [Fact]
    public async Task A_study_needs_the_min_price_of_each_place_and_keeps_it_from_compensations()
    {
        var campaign = await Create(
            new
            {
                budget = 29,
                arrivals = 10,
                basePay = 2,
                minPrice = 1,
                fee = new { rate = 0.25 },
            }
        );
        await campaign.Invite("ann");

        Run($"campaign prolific connect {campaign.Id}").AssertRefused("do not cover 10 more participants");
        await campaign.Post("/top-up", new { budget = 38 });
        await campaign.Post("/prolific/connect");
        Assert.Equal(200, (await campaign.Post("/prolific/publish", new { confirm = 25 })).Status);

        (await campaign.Compensate("ann", 1)).AssertProblem(409, "budget-spent");
    }

    [Fact]
    public async Task A_pause_that_does_not_reach_the_study_says_so_and_can_be_repeated()
    {
        var campaign = await Publish();
        Once("transition", Mishap.RequestLost);

        var failed = await campaign.Post("/pause");

        Assert.Contains("The campaign is paused, but its study on Prolific has not followed", failed.Text);
        Assert.Equal((502, "ACTIVE"), (failed.Status, Status));
        Assert.Contains("Prolific may still be sending people", (await Operator.Get($"/campaigns/{campaign.Id}")).Text);
        await campaign.Post("/pause");
        Assert.Equal("PAUSED", Status);
    }

    [Fact]
    public async Task Whoever_replaces_someone_who_returned_the_study_gets_their_place()
    {
        await Publish(arrivals: 1);
        var first = Prolific.Recruit();
        Assert.Contains("Your place is held", await PageOf(first));
        first.Status = "TIMED-OUT";
        Assert.Contains("All places are taken", await PageOf(Prolific.Recruit()));

        first.Status = "RETURNED";

        Assert.Contains("Your place is held", await PageOf(Prolific.Recruit()));
    }

    private async Task<string> PageOf(ProlificStandIn.Submission submission) =>
        (await Operator.As(null).Get($"/sell/{(await Join(submission)).Key}")).Text;
}
