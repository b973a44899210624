using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;

namespace Emptor.Server.Tests.Commands;

public class CampaignCommandTests : Served
{
    private string Link(TestCampaign campaign, string seller = "ann") =>
        (string)Run($"campaign invite {campaign.Id} --seller {seller} --json").Json["invites"][0]["url"];

    [Theory]
    [InlineData("ann\nbob\n", "", "ann bob")]
    [InlineData("5f1a\n60b2\n", "", "5f1a 60b2")]
    [InlineData("007\n7\n", "", "007 7")]
    [InlineData("NA\nnull\n", "", "NA null")]
    [InlineData("seller\nann\nann\n", "", "ann")]
    [InlineData("Panel member\n5f1a\n60b2\n", "", "5f1a 60b2")]
    [InlineData("Name;E-mail\r\nAnn;a@example.org\r\n", "", "a@example.org")]
    [InlineData("who,team\nann,x\nbob,y\n", "--column who", "ann bob")]
    [InlineData("x,ann\ny,bob\n", "--column 2", "ann bob")]
    public async Task A_file_of_sellers_loses_nobody_and_invites_no_header(
        string text,
        string options,
        string expected
    ) =>
        Assert.Equal(
            expected.Split(' '),
            Run($"campaign invite {(await Create()).Id} {{}} {options} --json", Write(text))
                .Json["invites"]
                .AsArray()
                .Select(invite => (string)invite["seller"])
        );

    [Theory]
    [InlineData("who,team\nann,x\n", "--column")]
    [InlineData("id,team\n,x\nb,y\n", "line 2")]
    [InlineData("id\n1.23457E+17\n", "rounded")]
    public async Task An_unclear_file_of_sellers_is_refused(string text, string cause) =>
        Run($"campaign invite {(await Create()).Id} {{}}", Write(text)).AssertRefused(cause);

    [Fact]
    public async Task Sell_prices_locally_and_sends_nothing_unless_it_accepts()
    {
        var campaign = await Create(new { protocol = "commit" });
        var sent = new ConcurrentQueue<string>();
        await Restart(options => options with { MoreRoutes = app => Watch((IApplicationBuilder)app, sent) });
        Assert.StartsWith(
            "Declined",
            Run("sell {} {} --row 1 --cost 12.34", Link(campaign), Places.Clinic).Succeeded().Output
        );
        Assert.Equal(["", "{}"], sent.Where(body => !body.Contains("commitment") && !body.Contains("sellers")));

        string link = Link(campaign, "bob");
        var quoted = Run("sell {} {} --row 2 --cost 3 --quote --json", link, Places.Clinic);
        Assert.Equal(10, (decimal)quoted.Json["price"]);
        Run("sell {} {} --row 2 --cost 3", link, Places.Clinic).AssertRefused("--salt");
        Assert.StartsWith(
            "Sold for 10.00 USD",
            Run("sell {} {} --row 2 --cost 3 --salt {}", link, Places.Clinic, quoted.Error.TrimEnd().Split(' ')[^1])
                .Succeeded()
                .Output
        );
        Assert.DoesNotContain("patient_id", Assert.Single(sent, body => body.Contains("fasting_glucose")));
    }

    [Fact]
    public async Task Sell_makes_a_binding_bid_only_when_told_to()
    {
        var campaign = await Create(new { protocol = "broker" });
        Run("sell {} {} --cost 1", Link(campaign), Places.Clinic).AssertRefused("--row");
        Run("sell {} {} --cost 1", Link(campaign), Write("age,sex\n50,male\n")).AssertRefused("'bmi'");
        Run("sell {} {} --row 1 --cost 1", Link(campaign), Places.Clinic).AssertRefused("--trust-broker");
        Assert.Equal(0, await campaign.Figure("arrivals"));
        Assert.True(
            (bool)Run("sell {} {} --row 1 --cost 1 --trust-broker --json", Link(campaign), Places.Clinic).Json["sold"]
        );
    }

    [Fact]
    public async Task A_payout_that_cannot_be_saved_is_not_made_and_a_saved_one_can_be_saved_again()
    {
        var campaign = await Create();
        await campaign.Buy(seller: "ann");
        await campaign.Buy(seller: "bob");
        Run($"campaign payout {campaign.Id} --out {{}}", Write("a file")).AssertRefused("folder");
        Assert.Contains("back in the budget", Run($"campaign void {campaign.Id} --seller bob").Succeeded().Output);
        Assert.Equal(10, (decimal)Run($"campaign payout {campaign.Id} --out {{}} --json", Folder).Json["total"]);
        Assert.StartsWith(
            "Nothing is unpaid",
            Run($"campaign payout {campaign.Id} --out {{}}", Folder).Succeeded().Output
        );
        string again = (string)
            Run($"campaign payout {campaign.Id} --batch 1 --format prolific --out {{}} --json", Folder).Json["files"][
                0
            ];
        Assert.Equal(["ann,10.00"], File.ReadAllLines(again));
        Assert.Contains("10.00 USD", Run($"campaign payout {campaign.Id} --list").Succeeded().Output);
        Assert.StartsWith(
            "This is a copy of batch 1",
            Run($"campaign payout {campaign.Id} --batch 1 --out {{}}", Folder).Succeeded().Output
        );
        await campaign.Buy(seller: "cy");
        Assert.Matches(
            @"ann,.*,held,10,0,1\s+2,bob,.*,voided,10,0,\s+3,cy,.*,held,10,0,\s*$",
            Run($"campaign purchases {campaign.Id}").Succeeded().Output
        );
        Assert.Contains(
            "Unpaid     10.00 USD, with 10.00 USD in payouts",
            Run($"campaign status {campaign.Id}").Succeeded().Output
        );
        string Keyed() =>
            Run($"campaign payout {campaign.Id} --idempotency-key may --out {{}}", Folder).Succeeded().Output;
        Assert.StartsWith("Batch 2 pays 10.00 USD", Keyed());
        Assert.StartsWith("This is a copy of batch 2", Keyed());
    }

    [Fact]
    public async Task A_seller_whose_sale_was_voided_is_not_told_that_they_sold()
    {
        var campaign = await Create(new { arrivals = 1 });
        string link = Link(campaign);
        ToolRun Sell(string to, string options = "") =>
            Run($"sell {{}} {{}} --row 1 --cost 1 {options}", to, Places.Clinic);
        Sell(link[..^2]).AssertRefused("link is not known");
        Sell(link).Succeeded();
        await campaign.Post("/purchases/1/erase");
        Assert.StartsWith("Sold for 10.00 USD", Sell(link).Output);
        await campaign.Post("/purchases/1/void");
        Assert.Contains("cancelled", Sell(link).Output);
        Assert.False((bool)Sell(link, "--json").Json["sold"]);
        Assert.Contains("turned away", Run($"campaign status {campaign.Id}").Output);
    }

    [Theory]
    [InlineData("paypal", "USD", "o'neil@example.org", "")]
    [InlineData("paypal", "USD", "555 010 0199", "PayPal takes no phone number")]
    [InlineData("paypal", "USD", "7KNGBPH2U58GQ", "")]
    [InlineData("paypal", "USD", "Bo <bo@example.org>", "'Bo <bo@example.org>'")]
    [InlineData("paypal", "USD", "a@example.org; b@example.org", "PayPal needs")]
    [InlineData("paypal", "USD", "bo@example", "PayPal needs")]
    [InlineData("paypal", "USD", "=bo@example.org", "PayPal needs")]
    [InlineData("paypal", "ERU", "bo@example.org", "currency ERU")]
    [InlineData("prolific", "USD", "5a9d64f5f6dfdd0001eaa73d", "")]
    [InlineData("prolific", "USD", "bo@example.org", "Prolific needs")]
    [InlineData("csv", "ERU", "anyone", "")]
    public async Task A_payout_names_what_its_platform_would_not_pay(
        string format,
        string currency,
        string seller,
        string note
    )
    {
        var campaign = await Create(new { currency });
        await campaign.Buy(seller: "in an earlier batch");
        await campaign.Post("/payouts");
        await campaign.Get("/payouts/1/file");
        await campaign.Buy(seller: seller);
        string notes = Run($"campaign payout {campaign.Id} --format {format} --out {{}}", Folder).Succeeded().Error;
        Assert.True(note.Length == 0 ? notes.Length == 0 : notes.Contains(note) && !notes.Contains("earlier"), notes);
    }

    [Fact]
    public async Task Inviting_names_repeats_and_the_odd_ones_among_addresses()
    {
        string id = (await Create()).Id;
        string notes = Run(
                $"campaign invite {id} {{}}",
                Write("email\na@example.org\nA@example.org\nb@example.org\nc.example.org\n")
            )
            .Succeeded()
            .Error;
        Assert.Matches("(?s)1 repeat of a seller: 'a@example.org'.*but not 'c.example.org'", notes);
        Assert.Empty(Run($"campaign invite {id} --seller ann --seller bob --seller c@example.org").Succeeded().Error);
    }

    [Fact]
    public void Creating_points_out_likely_slips()
    {
        string Notes(object changes) =>
            Run("campaign create {}", Write(Clinic.File(changes).ToJsonString())).Succeeded().Error;
        Assert.Empty(
            Notes(
                new
                {
                    buyer = "A clinic",
                    purpose = "Screening",
                    consent = "I agree.",
                }
            )
        );
        Assert.Matches(
            "(?s)currency ERU.*max price of 60.00.*fixed fee of 70.00.*create another.*no consent text.*the purpose",
            Notes(
                new
                {
                    buyer = "A clinic",
                    currency = "ERU",
                    maxPrice = 60,
                    fee = new { @fixed = 70 },
                }
            )
        );
    }

    [Fact]
    public void Failures_name_their_cause()
    {
        ToolRun.Of("campaign list").AssertRefused("EMPTOR_API_KEY");
        Run("campaign list --key wrong").AssertRefused("not known");
        Run("campaign status nothing").AssertRefused("no campaign");
        Run("campaign create {}", Places.Clinic).AssertRefused("JSON");
        Run("campaign stauts").AssertRefused("'emptor campaign --help'");
        Run("serve --data {}", PathOf("store")).AssertRefused("another Emptor");
        Run("serve --data {} --urls {}", PathOf("other"), Address.ToString()).AssertRefused("Cannot listen", "--urls");
        Run("serve --urls https://example.org").AssertRefused("--urls");
        Run("serve --postgres Pasword=secret").AssertRefused("connection string");
        Run("init {} --label diagnosis --budget 0.001 --arrivals 9", Places.Clinic)
            .AssertRefused("0.01 USD", "--budget");
    }

    [Slow]
    [Fact]
    public void The_demo_runs_a_campaign_to_files_that_ml_net_trains_on()
    {
        var demo = ToolRun.Of("demo --protocol broker --out {} --json", PathOf("demo")).Json;
        Assert.InRange((decimal)demo["spent"], 800, 1000);
        Assert.InRange((double)demo["error"], 0.05, 0.2);
        Assert.All(demo["files"].AsObject(), file => Assert.NotEmpty(File.ReadAllBytes((string)file.Value)));
        Assert.Matches(
            @"^Weighted training error: 0\.[0-3]",
            Programs.Run("dotnet", Places.Built("TrainOnExport"), (string)demo["files"]["records"])
        );
    }

    private static void Watch(IApplicationBuilder app, ConcurrentQueue<string> sent) =>
        app.Use(next =>
            async context =>
            {
                context.Request.EnableBuffering();
                sent.Enqueue(await new StreamReader(context.Request.Body).ReadToEndAsync());
                context.Request.Body.Position = 0;
                await next(context);
            }
        );
}
