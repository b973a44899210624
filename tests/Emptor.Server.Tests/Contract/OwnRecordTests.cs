namespace Emptor.Server.Tests.Contract;

public abstract class OwnRecordTests(bool onPostgres) : Served(onPostgres)
{
    private static Task<Answer> Withdraw(Api seller) => seller.Send(HttpMethod.Delete, "/v1/invite/record");

    [Fact]
    public async Task A_seller_gets_and_erases_their_own_record_and_no_other_and_keeps_the_pay()
    {
        var (campaign, other) = (await Create(), await Create());
        var sellers = await campaign.Invite(3);
        var sameNumberElsewhere = await other.Invite();
        await campaign.Run(sellers[..2], row => (Clinic.Record(row), 1), clients: 1);
        string link = $"{Address}sell/{sellers[1].Key}";

        Assert.EndsWith(string.Join(',', Clinic.Record(1).Values), Run("receipt {} --copy", link).Output.TrimEnd());
        foreach (var stranger in new[] { sellers[2], sameNumberElsewhere })
        {
            (await stranger.Get("/v1/invite/record?purchase=1&invite=1")).AssertProblem(404, "not-found");
            (await stranger.Get($"/sell/{stranger.Key}/copy")).AssertProblem(404, "not-found");
            (await Withdraw(stranger)).AssertProblem(404, "not-found");
            Assert.Null((await stranger.Get("/v1/invite"))["payments"]);
        }

        Assert.Contains("erased since\nPayment  10.00 USD is not paid yet", Run("receipt {} --erase", link).Output);
        Assert.Equal("erased", (string)(await Withdraw(sellers[1]))["purchaseState"]);

        (await sellers[1].Get("/v1/invite/record")).AssertProblem(404, "not-found");
        Assert.Equal(1, (int)Assert.Single((await campaign.Get("/records?format=jsonl")).JsonLines)["emptor_purchase"]);
        Assert.True((bool)Assert.Single((await campaign.Get("/journal")).Events("erased"))["bySeller"]);
        Assert.Equal("withdrawn", (string)(await campaign.Get("/sellers"))["sellers"][1]["state"]);
        Assert.Equal(
            (20, 20, 1),
            (await campaign.Figure("unpaid"), await campaign.Audit(), await campaign.Figure("withdrawn"))
        );
    }

    [Fact]
    public async Task Knowing_a_seller_s_id_reaches_neither_their_record_nor_its_erasure()
    {
        var campaign = await Create(
            new { protocol = "broker", sharedLink = new { parameter = "id", invitedOnly = false } }
        );
        async Task<Api> Join() =>
            Operator.As(
                (await Operator.As(null).Get($"/join/{campaign.Id}?id=ann")).Headers.Location.OriginalString.Split('/')[
                    ^1
                ]
            );
        var (snooperBefore, ann) = (await Join(), await Join());
        await campaign.Sell(ann, Clinic.With("bmi", "31.77"), 1);

        foreach (var snooper in new[] { snooperBefore, await Join() })
        {
            await campaign.Sell(snooper, Clinic.Record(1), 1);
            (await snooper.Get("/v1/invite/record")).AssertProblem(403, "forbidden");
            (await snooper.Get($"/sell/{snooper.Key}/copy")).AssertProblem(403, "forbidden");
            (await Withdraw(snooper)).AssertProblem(403, "forbidden");
            Assert.DoesNotContain("31.77", (await snooper.Get($"/sell/{snooper.Key}")).Text);
        }

        Assert.Contains("31.77", (await ann.Get($"/sell/{ann.Key}")).Text);
        Assert.Equal(200, (await Withdraw(await campaign.Invite("ann"))).Status);
    }

    [Fact]
    public async Task A_receipt_follows_each_payment_and_hides_the_operator_s_reasons()
    {
        var campaign = await Create();
        var ann = await campaign.Invite("ann");
        async Task<string> States() =>
            string.Join(' ', (await ann.Get("/v1/invite"))["payments"].AsArray().Select(one => (string)one["state"]));

        await campaign.Sell(ann, Clinic.Record(), 0);
        Assert.Equal("unpaid", await States());
        await campaign.Post("/payouts");
        await campaign.Get("/payouts/1/file?confirm=true");
        Assert.Equal("batched", await States());
        await campaign.Post("/payouts/1/confirm");
        Assert.Equal("sent", await States());
        await campaign.Post("/sellers/bounce", new { seller = "ann" });
        await campaign.Compensate("ann", 1, "She is a nuisance");

        Assert.Equal("bounced unpaid unpaid", await States());
        Assert.DoesNotContain(
            "nuisance",
            (await ann.Get("/v1/invite")).Text + (await ann.Get($"/sell/{ann.Key}")).Text
        );
    }
}
