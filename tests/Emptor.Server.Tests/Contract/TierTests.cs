using System.Buffers;
using Emptor.Campaigns;
using Emptor.Campaigns.Kinds.Labels;
using Emptor.Pricing;

namespace Emptor.Server.Tests.Contract;

/// <summary>A worker's pay is their tier's price, which may be above or below the campaign's 0.05.</summary>
public abstract class TierTests(bool onPostgres) : Served(onPostgres)
{
    private const string Expert = """{"name": "expert", "price": 1.5}""";
    private const string Model = """{"name": "model", "price": 0.002, "machine": true}""";

    [Fact]
    public async Task Each_worker_is_shown_and_paid_their_tier_s_price_across_a_restart()
    {
        string tiers = Labelled.WithTiers(
            Expert + """, {"name": "cheap", "price": 0.02}""",
            ofFile: """ "fee": {"rate": 0.1} """
        );
        var campaign = await Labelled.Create(Operator, 30, tiers);
        var usual = await campaign.Invite("usual");
        var expert = await campaign.InviteInto("EXPERT", "expert");
        var cheap = await campaign.InviteInto("cheap");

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
        Assert.Equal([null, "expert", "cheap"], roster.Select(worker => (string)worker["tier"]));
        Assert.Equal(
            ["1.50 expert", "0.05 usual", "0.02 cheap"],
            (await campaign.Get("/answers")).Rows().Select(row => $"{row[3]} {row[6]}").Distinct()
        );

        Assert.Equal(0m, (decimal)(await campaign.Post("/close"))["reserved"]);
        await campaign.Post("/payouts");
        var payments = (await campaign.Get("/payouts/1/file")).Rows().Select(row => $"{row[0]} {row[1]} {row[3]}");
        Assert.Equal(["expert 3.00 0.30", "usual 0.10 0.01", "cheap 0.06 0.01"], payments);
        Assert.Equal(3.48m, await campaign.Audit());
    }

    [Fact]
    public async Task A_machine_counts_against_the_budget_has_no_fee_and_is_in_no_payout()
    {
        var campaign = await Labelled.Create(
            Operator,
            300,
            Labelled.WithTiers(Model, ofFile: """ "budget": 0.5, "fee": {"fixed": 0.25} """)
        );
        var model = await campaign.InviteInto("model");
        var person = await campaign.Invite("ann");

        await person.Work(most: 1);
        await model.Post(
            "/v1/item/answer",
            new
            {
                turn = (int)(await model.Next())["item"]["turn"],
                label = "odd",
                confidence = 0.75,
            }
        );
        var last = await model.Work();
        var status = await campaign.Get();

        Assert.Equal(("budget-spent", 100), ((string)last["state"], (int)last["answers"]));
        Assert.Equal(
            (0.5m, 0.2m, 0.05m, 0.25m),
            (
                (decimal)status["spent"],
                (decimal)status["machineCosts"],
                (decimal)status["unpaid"],
                (decimal)status["fees"]
            )
        );
        Assert.Equal(
            ["0.002", "0.75"],
            (await campaign.Get("/answers")).Rows()[1].Where((_, column) => column is 3 or 5)
        );
        Assert.Equal(0m, (decimal)(await campaign.Get("/sellers"))["sellers"][0]["earned"]);
        await campaign.Post("/payouts");
        Assert.Equal(["ann", "0.05"], Assert.Single((await campaign.Get("/payouts/1/file")).Rows())[..2]);
        Assert.Contains("with 0.05 USD in payouts", Run($"campaign status {campaign.Id}").Succeeded().Output);
        Assert.Equal(0.5m, await campaign.Audit());
    }

    [Fact]
    public async Task An_expert_waits_while_a_model_does_more_for_the_money()
    {
        var campaign = await Labelled.Create(
            Operator,
            200,
            Labelled.WithTiers($"{Model}, {Expert}", ofFile: """ "budget": 30 """)
        );
        var (model, expert) = (await campaign.InviteInto("model"), await campaign.InviteInto("expert"));

        await model.Work(most: 5);
        Assert.Equal("wait", (string)(await expert.Post("/v1/item"))["state"]);
        await model.Work();
        Assert.Equal("item", (string)(await expert.Next())["state"]);
    }

    [Fact]
    public async Task A_worker_whom_the_budget_cannot_pay_gets_no_item_while_cheaper_ones_go_on()
    {
        var campaign = await Labelled.Create(Operator, 30, Labelled.WithTiers(Expert, ofFile: """ "budget": 2 """));

        var last = await (await campaign.InviteInto("expert")).Work();

        Assert.Equal(("budget-spent", 1), ((string)last["state"], (int)last["answers"]));
        Assert.Equal("item", (string)(await (await campaign.Invite()).Next())["state"]);
    }

    [Fact]
    public async Task A_worker_s_tier_can_be_put_right_until_their_first_item()
    {
        var campaign = await Labelled.Create(Operator, 3, Labelled.WithTiers(Expert));
        var ann = await campaign.Invite("ann");

        await campaign.InviteInto("expert", "ann");
        await campaign.Invite("ann");

        Assert.Equal(1.5m, (decimal)(await ann.Work(most: 1))["price"]);
        Assert.Contains("stays there", (await Invite(campaign, "usual")).Text);
        Assert.Contains("It has 'usual', 'expert'", (await Invite(campaign, "boss")).Text);
        (await Invite(await Create(), "expert")).AssertProblem(422, "invalid", "tier");
        Assert.Equal(1.5m, await campaign.Audit());

        static Task<Answer> Invite(TestCampaign into, string tier) =>
            into.Post("/invites", $$"""{"sellers": ["ann"], "tier": "{{tier}}"}""");
    }

    [Theory]
    [InlineData("""{"name": "a", "price": 0.015}""")]
    [InlineData("""{"name": "a", "price": 0}""")]
    [InlineData("""{"name": "a", "price": -1, "machine": true}""")]
    [InlineData("""{"name": "Usual", "price": 1}""")]
    [InlineData("""{"name": "a b", "price": 1}""")]
    [InlineData("""{"name": "a", "price": 1}, {"name": "A", "price": 2}""")]
    [InlineData("null")]
    public async Task A_tier_that_could_not_work_is_refused(string tiers) =>
        (await Operator.Post("/v1/campaigns", Labelled.File(Labelled.WithTiers(tiers)))).AssertProblem(
            422,
            "invalid",
            "pool.tiers"
        );

    [Fact]
    public void The_tool_takes_less_than_a_cent_for_a_machine_s_price_and_says_so()
    {
        string items = Write("item,text\na,one\nb,two\n");
        const string Create = "labels create {} --classes odd,even --budget 5 --price 0.1 --tier";

        var created = Run($"{Create} gpt:0.002,ann:1:trusted,big:0.01:machine", items).Succeeded();
        var tiers = Run($"campaign file {created.Output.Trim()}").Json["pool"]["tiers"].AsArray();

        Assert.Contains("'gpt' is for machines", created.Error);
        Assert.Equal(
            [(true, false), (false, true), (true, false)],
            tiers.Select(tier => ((bool)tier["machine"], (bool)tier["trusted"]))
        );
        Run($"{Create} ann:1:trustd", items).AssertRefused("expert:1:trusted");
        Run($"{Create} ann:0.015", items).AssertRefused("'ann'", "--tier");
    }

    [Fact]
    public void A_column_of_classes_and_a_tier_that_would_get_nothing_are_pointed_out()
    {
        string items = Write(
            "item,guess\n" + string.Concat(Enumerable.Range(0, 40).Select(i => $"n{i},{Labelled.LabelOf(i)}\n"))
        );

        var created = Run(
            "labels create {} --classes odd,even --budget 5 --price 0.1 --share odd --tier eve:1:trusted",
            items
        );

        Assert.Contains("'guess', whose values are all classes", created.Succeeded().Error);
        Assert.Contains("'usual' will get no items", created.Error);
    }

    [Theory]
    [InlineData("another tier", "invited into that tier")]
    [InlineData("less pay", "not the tier's price")]
    [InlineData("a machine's pay", "not the worker's tier")]
    public async Task The_audit_refuses_pay_that_is_not_the_tier_s_price(string forgery, string cause)
    {
        const string Unpaid = """{"name": "unpaid", "price": 1.5, "machine": true}""";
        var campaign = await Labelled.Create(Operator, 3, Labelled.WithTiers($"{Expert}, {Unpaid}"));
        await (await campaign.InviteInto("expert")).Work(most: 1);
        var auditor = CampaignKinds.All.NewAuditor();
        var lines = (await campaign.Get("/journal")).Text.TrimEnd().Split('\n').Select(CampaignJson.Read<JournalLine>);

        var error = Assert.Throws<AuditException>(() => lines.ToList().ForEach(CheckChanged));

        Assert.Contains(cause, error.Message);

        void CheckChanged(JournalLine line)
        {
            var happened = (line.Event, forgery) switch
            {
                (Assigned assigned, "another tier") => assigned with { Tier = null },
                (Answered answered, "less pay") => answered with { Price = Money.FromMajor(1) },
                (Answered answered, "a machine's pay") => answered with { Tier = "unpaid" },
                var (other, _) => other,
            };
            var text = new ArrayBufferWriter<byte>();
            JournalLine.Write(text, auditor.Head, line.At, happened);
            auditor.Check(text.WrittenSpan[..^1]);
        }
    }
}
