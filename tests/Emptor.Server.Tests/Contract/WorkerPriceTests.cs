using System.Buffers;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Labels;
using Emptor.Pricing;

namespace Emptor.Server.Tests.Contract;

/// <summary>A worker's pay is their own price, which may be above or below the campaign's 0.05.</summary>
public abstract class WorkerPriceTests(bool onPostgres) : Served(onPostgres)
{
    [Fact]
    public async Task Each_worker_is_shown_and_paid_their_own_price_across_a_restart()
    {
        var campaign = await Labelled.Create(Operator, 30, """{"fee": {"rate": 0.1}}""");
        var usual = await campaign.Invite("usual");
        var expert = await InviteAt(campaign, "expert", 1.5m);
        var cheap = await InviteAt(campaign, "cheap", 0.02m);

        await expert.Work(most: 1);
        await Restart();
        var last = await expert.Work(most: 1);
        await usual.Work(most: 2);
        await cheap.Work(most: 3);

        Assert.Equal((1.5m, 3m), ((decimal)last["price"], (decimal)last["earned"]));
        Assert.Equal(1.5m, (decimal)(await expert.Get("/v1/invite"))["campaign"]["maxPrice"]);
        Assert.Contains("1.50 USD", (await expert.Get($"/sell/{expert.Key}")).Text);
        Assert.Contains("3.00 USD", (await Operator.Get($"/campaigns/{campaign.Id}")).Text);
        var roster = (await campaign.Get("/sellers"))["sellers"].AsArray();
        Assert.Equal([0.10m, 3m, 0.06m], roster.Select(worker => (decimal)worker["earned"]));
        Assert.Equal(
            ["1.50", "0.05", "0.02"],
            (await campaign.Get("/answers")).Rows().Select(row => row[3]).Distinct()
        );

        Assert.Equal(0m, (decimal)(await campaign.Post("/close"))["reserved"]);
        await campaign.Post("/payouts");
        var payments = (await campaign.Get("/payouts/1/file")).Rows().Select(row => $"{row[0]} {row[1]} {row[3]}");
        Assert.Equal(["expert 3.00 0.30", "usual 0.10 0.01", "cheap 0.06 0.01"], payments);
        Assert.Equal(3.48m, await campaign.Audit());
    }

    [Fact]
    public async Task A_worker_whom_the_budget_cannot_pay_gets_no_item_while_cheaper_ones_go_on()
    {
        var campaign = await Labelled.Create(Operator, 30, """{"budget": 2}""");
        var expert = await InviteAt(campaign, "expert", 1.5m);

        var last = await expert.Work();

        Assert.Equal(("budget-spent", 1), ((string)last["state"], (int)last["answers"]));
        Assert.Equal("item", (string)(await (await campaign.Invite()).Next())["state"]);
    }

    [Fact]
    public async Task A_price_must_be_payable_and_never_changes()
    {
        var campaign = await Labelled.Create(Operator, 3);
        await InviteAt(campaign, "expert", 1.5m);

        await Assert.ThrowsAsync<InputException>(() => InviteAt(campaign, "expert", 2m));
        await Assert.ThrowsAsync<InputException>(() => InviteAt(campaign, "other", 0.015m));
        await Assert.ThrowsAsync<InputException>(() => InviteAt(campaign, "other", 0m));
        Assert.Equal(1.5m, (decimal)(await (await campaign.Invite("expert")).Next())["price"]);
    }

    [Theory]
    [InlineData(typeof(Assigned), "invited at that price")]
    [InlineData(typeof(Answered), "not the worker's price")]
    public async Task The_audit_refuses_pay_that_is_not_the_worker_s_price(Type changed, string cause)
    {
        var campaign = await Labelled.Create(Operator, 3);
        await (await InviteAt(campaign, "expert", 1.5m)).Work(most: 1);
        var lower = Money.FromMajor(1);
        var auditor = CampaignKinds.All.NewAuditor();

        var lines = (await campaign.Get("/journal")).Text.TrimEnd().Split('\n').Select(CampaignJson.Read<JournalLine>);
        var error = Assert.Throws<AuditException>(() => lines.ToList().ForEach(CheckChanged));

        Assert.Contains(cause, error.Message);

        void CheckChanged(JournalLine line)
        {
            var happened = line.Event switch
            {
                Assigned assigned when changed == typeof(Assigned) => assigned with { Price = lower },
                Answered answered when changed == typeof(Answered) => answered with { Price = lower },
                var other => other,
            };
            var text = new ArrayBufferWriter<byte>();
            JournalLine.Write(text, auditor.Head, line.At, happened);
            auditor.Check(text.WrittenSpan[..^1]);
        }
    }

    private async Task<Api> InviteAt(TestCampaign campaign, string worker, decimal price)
    {
        await using var registry = NewRegistry();
        var live = registry.Find(campaign.Id);
        string[] tokens = await live.DoAsync(rules =>
            rules.Invitations.Invite([worker], price: Money.FromMajor(price))
        );
        return Operator.As(tokens[0]);
    }
}
