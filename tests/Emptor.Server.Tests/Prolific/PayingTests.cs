namespace Emptor.Server.Tests.Prolific;

public class PayingOnSqlite() : PayingTests(onPostgres: false);

[Slow]
public class PayingOnPostgres() : PayingTests(onPostgres: true);

public abstract class PayingTests(bool onPostgres) : Connected(onPostgres)
{
    private static async Task<Answer> Pay(TestCampaign campaign, int batch = 1)
    {
        var due = await campaign.Get($"/prolific/payouts/{batch}");
        return await campaign.Post($"/prolific/payouts/{batch}/pay", new { confirm = due["total"] });
    }

    [Theory]
    [InlineData("not-paid", "1000")]
    [InlineData("paid", "")]
    public async Task An_accepted_bonus_is_looked_for_until_it_shows_or_the_operator_says(
        string outcome,
        string bonuses
    )
    {
        var campaign = await Publish();
        var (paid, lost) = (await TakePart(campaign), await TakePart(campaign));
        Prolific.PaysLate = true;
        await campaign.Post("/payouts");

        var accepted = await Pay(campaign);
        Assert.Equal((4, 20), ((decimal)accepted["paid"], (decimal)accepted["awaited"]));
        Prolific.LoseBonusesOf(lost);
        Prolific.SettleBonuses();
        Assert.Contains(
            "It has accepted 10.00 USD more",
            Run($"campaign prolific pay {campaign.Id}").Succeeded().Output
        );
        Assert.Equal("paying", (string)(await campaign.Get("/payouts/1"))["state"]);

        Clock.Now += TimeSpan.FromMinutes(15);
        Assert.Matches(
            $"accepted bonuses of 10.00 USD.* {lost.Id} ",
            Run($"campaign prolific pay {campaign.Id}").Error
        );
        Run($"campaign prolific resolve {campaign.Id} --batch 1 --transfer 2 --outcome {outcome}").Succeeded();
        Prolific.PaysLate = false;

        Assert.Equal(24, (decimal)(await Pay(campaign))["paid"]);
        Assert.Equal(("1000", bonuses), (string.Join('+', paid.Bonuses), string.Join('+', lost.Bonuses)));
        Assert.Equal(("paid", 30), ((string)(await campaign.Get("/payouts/1"))["state"], await campaign.Audit()));
    }

    [Fact]
    public async Task A_submission_that_was_approved_in_part_is_pointed_out_and_does_not_wait()
    {
        var campaign = await Publish();
        var submission = await TakePart(campaign);
        submission.Status = "PARTIALLY APPROVED";
        await campaign.Post("/payouts");

        var paid = await Pay(campaign);

        Assert.Contains("approved only in part", (string)Assert.Single(paid["notes"].AsArray()));
        Assert.Equal([1000], submission.Bonuses);
        Assert.Equal("paid", (string)(await campaign.Get("/payouts/1"))["state"]);
    }

    [Fact]
    public async Task Each_gets_what_they_earned_whatever_became_of_their_submission()
    {
        var campaign = await Publish();
        var (sold, declined, slow) = (
            await TakePart(campaign),
            await TakePart(campaign, cost: 99),
            await TakePart(campaign)
        );
        var (timedOut, approvedByHand, skipped) = (
            await TakePart(campaign),
            await TakePart(campaign),
            Prolific.Recruit()
        );
        (slow.Status, timedOut.Status, approvedByHand.Status) = ("ACTIVE", "TIMED-OUT", "APPROVED");
        skipped.Status = "AWAITING REVIEW";
        await campaign.Buy(seller: "by-mail");
        await campaign.Compensate(sold.Participant, 1.5m, "Sorry");

        var asked = Run($"campaign prolific pay {campaign.Id}");
        asked.AssertRefused("47.50 USD", "4.00 USD for 2 approvals", "43.50 USD in bonuses to 4 sellers");
        Assert.All(["by-mail", slow.Participant, timedOut.Participant, skipped.Participant], id =>
            Assert.Contains(id, asked.Error)
        );
        Assert.Empty(Prolific.PayCalls);
        Run($"campaign prolific pay {campaign.Id} --confirm 47.5").Succeeded();

        (await campaign.Get("/payouts/1/file")).AssertProblem(409, "already-paid");
        Run($"campaign payout {campaign.Id} --batch 1 --out {{}}", PathOf("out")).AssertRefused("has no files");
        (await campaign.Post("/sellers/bounce", new { seller = sold.Participant })).AssertProblem(409, "already-paid");
        (await campaign.Post("/sellers/bounce", new { seller = slow.Participant })).AssertProblem(409, "already-paid");
        Assert.Equal("paying", (string)(await campaign.Get("/payouts/1"))["state"]);
        slow.Status = "AWAITING REVIEW";
        Run($"campaign prolific pay {campaign.Id} --confirm 2").Succeeded();
        Run($"campaign bounce {campaign.Id} --seller by-mail").Succeeded();

        Assert.Equal(
            ["APPROVED 1150", "APPROVED ", "APPROVED 1000", "TIMED-OUT 1200", "APPROVED 1000", "AWAITING REVIEW "],
            new[] { sold, declined, slow, timedOut, approvedByHand, skipped }.Select(one =>
                $"{one.Status} {string.Join('+', one.Bonuses)}"
            )
        );
        Assert.Equal("paid", (string)(await campaign.Get("/payouts/1"))["state"]);
        Assert.Equal(
            "by-mail",
            (string)Assert.Single((await campaign.Get("/sellers?only=unpaid"))["sellers"].AsArray())["seller"]
        );
        Assert.Equal(await campaign.Figure("spent"), await campaign.Audit());
    }

    [Theory]
    [InlineData(Mishap.AnswerLost)]
    [InlineData(Mishap.GatewayFailed)]
    public async Task After_a_lost_answer_nothing_is_paid_until_the_bonus_shows(Mishap mishap)
    {
        var campaign = await Publish();
        var seller = await TakePart(campaign);
        await campaign.Post("/payouts");
        Prolific.PaysLate = true;
        await Pay(campaign);

        // The first bonus, of the same amount, shows only after the second has been asked for.
        await campaign.Compensate(seller.Participant, 10, "Again");
        await campaign.Post("/payouts");
        Prolific.Trouble = call =>
        {
            if (call.EndsWith("/pay", StringComparison.Ordinal))
            {
                Prolific.SettleBonuses();
                return mishap;
            }

            return Mishap.None;
        };
        (await Pay(campaign, batch: 2)).AssertProblem(502, "prolific-unavailable");

        (await Pay(campaign, batch: 2)).AssertProblem(409, "payment-in-doubt");
        Assert.Contains("resolve", Run($"campaign prolific pay {campaign.Id}").Error);
        Run($"campaign prolific resolve {campaign.Id} --batch 2 --transfer 3 --outcome not-paid")
            .AssertRefused("may still");
        Prolific.SettleBonuses();
        Clock.Now += TimeSpan.FromHours(1);
        var resolved = Run($"campaign prolific resolve {campaign.Id} --batch 2 --transfer 3 --outcome not-paid --json");

        Assert.Equal((10, false), ((decimal)resolved.Json["paid"], (bool)resolved.Json["isDue"]));
        Assert.Equal([1000, 1000], seller.Bonuses);
    }

    [Fact]
    public async Task An_approval_whose_answer_is_lost_keeps_the_batch_from_being_paid_by_file()
    {
        var campaign = await Publish();
        var seller = await TakePart(campaign);
        await campaign.Post("/payouts");
        Once("bulk-approve", Mishap.RequestLost);
        (await Pay(campaign)).AssertProblem(502, "prolific-unavailable");

        Assert.Equal(seller.Id, (string)(await campaign.Get("/prolific/payouts/1"))["inDoubt"]["submissions"][0]);
        (await campaign.Get("/payouts/1/file?format=paypal")).AssertProblem(409, "already-paid");

        (await campaign.Post("/sellers/bounce", new { seller = seller.Participant })).AssertProblem(
            409,
            "payment-in-doubt"
        );

        // It was only slow.
        seller.Status = "APPROVED";
        var due = await campaign.Get("/prolific/payouts/1");
        Assert.Equal((2, 10), ((decimal)due["paid"], (decimal)due["total"]));
    }

    [Fact]
    public async Task Of_a_lost_approval_the_part_that_shows_counts_as_paid()
    {
        var campaign = await Publish();
        var (approved, returned) = (await TakePart(campaign), await TakePart(campaign));
        await campaign.Post("/payouts");
        Once("bulk-approve", Mishap.RequestLost);
        await Pay(campaign);
        (approved.Status, returned.Status) = ("APPROVED", "RETURNED");
        Clock.Now += TimeSpan.FromHours(1);

        var due = await campaign.Get("/prolific/payouts/1");

        Assert.Equal((2, 22), ((decimal)due["paid"], (decimal)due["total"]));
        (await campaign.Get("/payouts/1/file")).AssertProblem(409, "already-paid");
        await Pay(campaign);
        Assert.Equal((1000, 1200, 30), (approved.Bonuses.Single(), returned.Bonuses.Single(), await campaign.Audit()));
    }

    [Fact]
    public async Task A_file_that_was_only_looked_at_holds_back_no_base_pay()
    {
        var campaign = await Publish();
        await TakePart(campaign);
        await campaign.Buy(seller: "by-mail");
        await campaign.Post("/payouts");
        await campaign.Get("/payouts/1/file?format=prolific");
        await campaign.Post("/prolific/payouts/1/pay", new { confirm = 12, evenIfFetched = true });

        await campaign.Post("/sellers/bounce", new { seller = "by-mail" });

        Assert.Equal(12, await campaign.Figure("unpaid"));
    }

    [Fact]
    public async Task With_another_payee_the_reward_is_approved_and_only_the_price_moves_to_a_file()
    {
        var campaign = await Publish();
        var seller = await TakePart(campaign);
        await campaign.Post("/sellers/set-payee", new { seller = seller.Participant, payee = "ann@example.org" });
        await campaign.Post("/payouts");

        await Pay(campaign);
        await campaign.Post("/sellers/bounce", new { seller = seller.Participant });
        await campaign.Post("/payouts");

        Assert.Equal(("APPROVED", 0), (seller.Status, seller.Bonuses.Count));
        Assert.StartsWith("ann@example.org,10.00,", (await campaign.Get("/payouts/2/file?format=paypal")).Text);
        Assert.Equal(("paid", 15), ((string)(await campaign.Get("/payouts/1"))["state"], await campaign.Audit()));
    }

    [Fact]
    public async Task A_study_that_was_published_in_another_currency_is_not_paid()
    {
        var campaign = await Publish();
        await TakePart(campaign);
        await campaign.Post("/payouts");
        Prolific.Currency = "GBP";

        Run($"campaign prolific pay {campaign.Id} --confirm 12").AssertRefused("pays in GBP");
    }

    [Fact]
    public async Task A_refusal_pays_nothing_and_leaves_the_batch_to_be_paid()
    {
        var campaign = await Publish();
        var seller = await TakePart(campaign);
        await campaign.Post("/payouts");
        await campaign.Get("/payouts/1/file");
        Task<Answer> PayAnyway(decimal confirm) =>
            campaign.Post("/prolific/payouts/1/pay", new { confirm, evenIfFetched = true });

        Assert.Contains("--batch 1 --even-if-fetched", Run($"campaign prolific pay {campaign.Id}").Error);
        (await Pay(campaign)).AssertProblem(409, "already-fetched");
        (await PayAnyway(11)).AssertProblem(409, "not-confirmed");
        Prolific.MisreadsBonuses = true;
        (await PayAnyway(12)).AssertProblem(409, "prolific-refused");
        (Prolific.MisreadsBonuses, Prolific.HasFunds) = (false, false);
        var poor = await PayAnyway(10);
        poor.AssertProblem(409, "prolific-refused");
        Assert.Equal(
            (true, false),
            (poor.Text.Contains("Insufficient funds"), poor.Text.Contains(ProlificStandIn.Token))
        );
        Assert.Empty(seller.Bonuses);

        Prolific.HasFunds = true;
        await Pay(campaign);
        Assert.Equal([1000], seller.Bonuses);
    }

    [Fact]
    public async Task Operators_who_pay_at_the_same_time_pay_once()
    {
        var campaign = await Publish();
        var sellers = await Task.WhenAll(Enumerable.Range(0, 5).Select(_ => TakePart(campaign)));
        await campaign.Post("/payouts");
        var replica = Database is null ? Address : (await Start()).Addresses[0];
        TestCampaign[] desks = [campaign, campaign with { Operator = Operator with { Server = () => replica } }];

        for (int round = 0; round < 4; round++)
        {
            await Task.WhenAll(Enumerable.Range(0, 8).Select(i => Pay(desks[i % 2])));
        }

        await Pay(campaign);
        Assert.All(sellers, seller =>
            Assert.Equal("APPROVED 1000", $"{seller.Status} {string.Join('+', seller.Bonuses)}")
        );
        Assert.Equal(await campaign.Figure("spent"), await campaign.Audit());
    }
}
