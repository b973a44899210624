namespace Emptor.Server.Tests.Released;

public class UpgradeOnSqlite() : UpgradeTests(onPostgres: false);

[Slow]
public class UpgradeOnPostgres() : UpgradeTests(onPostgres: true);

/// <summary>What the upgrade of a store from release 1.0.0 changes, and what it must not.</summary>
public abstract class UpgradeTests(bool onPostgres) : ReleasedStore(onPostgres)
{
    [Fact]
    public async Task A_buyer_gets_a_journal_that_audits_and_does_not_follow_the_list()
    {
        var memo = await Restore("1.0.0");
        await Start();
        var campaign = new TestCampaign(Operator, memo.Campaign, "commit");
        var buyer = campaign with { Operator = Operator.As(memo.Buyer) };
        string earlierHash = (string)(await buyer.Get())["journal"]["hash"];
        var late = await campaign.Invite(["first on the list", "second on the list"]);
        await campaign.Sell(late[1], Clinic.Record(), 0);
        await campaign.Sell(late[0], Clinic.Record(), 0);
        var closed = await campaign.Post("/close");
        await campaign.Post("/payouts");

        var original = await campaign.Get("/journal");
        var copy = await buyer.Get("/journal");

        Assert.Equal([.. Enumerable.Range(1, 9), 12, 11], InvitesOfOffers(original));
        Assert.Equal(Enumerable.Range(1, 11), InvitesOfOffers(copy));
        Assert.DoesNotContain("\"secret\"", copy.Text);
        Assert.Empty(copy.JsonLines.Select(HashOf).Intersect(original.JsonLines.Select(HashOf)));

        var audit = ToolRun.Of($"audit {{}} --hash {earlierHash} --json", Write(copy.Text)).Json;
        Assert.Equal(((decimal)closed["spent"], true), ((decimal)audit["spent"], (bool)audit["renumbered"]));
        Assert.Equal((await buyer.Get())["journal"].ToJsonString(), audit["journal"].ToJsonString());
        Assert.True((bool)ToolRun.Of("audit {} --json", Write(original.Text)).Json["drawsChecked"]);
    }

    [Fact]
    public async Task An_old_batch_may_have_been_paid_so_it_is_pointed_to_and_not_handed_out()
    {
        var memo = await Restore("1.0.0");
        await Start();

        var run = Run($"campaign payout {memo.Campaign} --out {{}} --json", PathOf("out"));

        Assert.Equal((2, (decimal)memo.Answers[""]["unpaid"]), ((int)run.Json["id"], (decimal)run.Json["total"]));
        Assert.Matches("Batch 1.*not known.*--batch 1", run.Error);
    }

    [Fact]
    public async Task An_old_token_still_works_from_a_throttled_address()
    {
        var memo = await Restore("1.0.0");
        await Start();
        await Task.WhenAll(Enumerable.Range(0, 60).Select(guess => Operator.As($"guess{guess}").Get("/v1/invite")));

        Assert.Equal(429, (await Operator.As("one more").Get("/v1/invite")).Status);
        Assert.Equal(200, (await Operator.As(memo.UnusedSeller).Get("/v1/invite")).Status);
    }

    private static string HashOf(JsonNode line) => (string)line["hash"];

    private static IEnumerable<int> InvitesOfOffers(Answer journal) =>
        journal.Events("offered").Select(offered => (int)offered["invite"]);
}
