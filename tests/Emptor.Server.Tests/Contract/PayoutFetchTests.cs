using System.Text;

namespace Emptor.Server.Tests.Contract;

public abstract class PayoutFetchTests(bool onPostgres) : Served(onPostgres)
{
    [Fact]
    public async Task A_repeated_payout_names_the_batch_that_was_never_fetched()
    {
        var campaign = await Create();
        await campaign.Buy();
        await campaign.Post("/payouts");

        var repeated = await campaign.Post("/payouts");

        Assert.Equal((0, "empty"), ((decimal)repeated["total"], (string)repeated["state"]));
        Assert.Equal("[1]", repeated["otherUnfetched"].ToJsonString());
        await campaign.Get("/payouts/1/file");
        Assert.Equal("[]", (await campaign.Post("/payouts"))["otherUnfetched"].ToJsonString());
    }

    [Fact]
    public async Task Each_format_is_recorded_with_the_time_of_its_first_fetch()
    {
        var campaign = await Create();
        await campaign.Buy();
        var made = (DateTime)(await campaign.Post("/payouts"))["created"];
        await campaign.Get("/payouts/1/file?format=paypal&part=2");
        Assert.Equal("unfetched", (string)(await campaign.Get("/payouts/1"))["state"]);

        await campaign.Get("/payouts/1/file?format=paypal");
        Clock.Now += TimeSpan.FromHours(1);
        await campaign.Get("/payouts/1/file?format=paypal&confirm=true");
        await campaign.Get("/payouts/1/file?format=csv&confirm=true");
        await Restart();

        var batch = (await campaign.Get("/payouts"))["payouts"][0];
        Assert.Equal("fetched", (string)batch["state"]);
        Assert.Equal(
            [("paypal", made, true), ("csv", made.AddHours(1), false)],
            batch["fetches"].AsArray().Select(f => ((string)f["format"], (DateTime)f["at"], (bool)f["isComplete"]))
        );
    }

    [Fact]
    public async Task A_batch_counts_as_fetched_once_every_part_of_one_format_is()
    {
        var campaign = await Create(new { protocol = "broker", budget = 5000 });
        await campaign.Run(await campaign.Invite(201), i => (Clinic.Record(i), 1), clients: 32);
        var files = (await campaign.Post("/payouts"))["files"].AsArray();
        var parts = files.Where(file => (string)file["format"] == "prolific").Select(file => (string)file["path"]);

        List<(string, string)> states = [];
        foreach (string path in parts)
        {
            await Operator.Get(path);
            var batch = await campaign.Get("/payouts/1");
            states.Add(((string)batch["state"], batch["fetches"][0]["parts"].ToJsonString()));
        }

        Assert.Equal([("partly-fetched", "[1]"), ("fetched", "[1,2]")], states);
    }

    [Fact]
    public async Task The_dashboard_leads_to_an_unfetched_batch_and_names_who_cannot_be_paid()
    {
        var campaign = await Create();
        await campaign.Buy(seller: "ann@example.org");
        await campaign.Post("/payouts");
        async Task<string> Page() => (await Operator.Get($"/campaigns/{campaign.Id}")).Text;

        Assert.Matches("(?s)Batch 1 has not been handed over.*Prolific needs", await Page());
        await campaign.Get("/payouts/1/file?format=paypal");

        Assert.DoesNotMatch("has not been handed over|PayPal needs", await Page());
        Assert.Contains("As PayPal", await Page());
    }

    [Fact]
    public async Task A_payment_to_a_phone_number_moves_to_the_next_batch_instead_of_into_paypal_s_file()
    {
        string[] phones = ["+44 (0)7700 900124", "+33.6.39.98.01.26", "+44\u00A07700\u00A0900127", "4915112345678"];
        var campaign = await Create();
        await campaign.Run(await campaign.Invite([.. phones, "ann@example.org"]), _ => (Clinic.Record(), 1), 1);

        var run = Run($"campaign payout {campaign.Id} --format paypal --out {{}} --json", PathOf("out")).Succeeded();

        Assert.Contains("PayPal takes no phone number, so its file leaves out", run.Error);
        Assert.StartsWith("ann@example.org,", Assert.Single(File.ReadAllLines((string)run.Json["files"][0])));
        Assert.Equal((10, 40), ((decimal)run.Json["total"], await campaign.Figure("unpaid")));
        await campaign.Post("/sellers/set-payee", new { seller = phones[0], payee = "bo@example.org" });
        await campaign.Post("/payouts");
        Assert.StartsWith("bo@example.org,10.00,", (await campaign.Get("/payouts/2/file?format=paypal")).Text);
        Assert.Equal((50, 30), (await campaign.Audit(), await campaign.Figure("unpaid")));
    }

    [Fact]
    public async Task A_batch_that_may_have_been_paid_from_another_file_loses_no_payment_to_the_next()
    {
        var campaign = await Create();
        await campaign.Buy(seller: "+44 7700 900123");
        await campaign.Post("/payouts");

        await campaign.Get("/payouts/1/file");
        await campaign.Get("/payouts/1/file?format=paypal");

        Assert.Equal(0, await campaign.Figure("unpaid"));
        Assert.Contains("PayPal needs an e-mail address or a payer id", (await campaign.Get("/payouts/1")).Text);
    }

    /// <summary>The patterns follow PayPal's page on Payouts Web, and Prolific's reference on bulk bonuses.</summary>
    [Theory]
    [InlineData(
        "paypal",
        "USD",
        "ann@example.org",
        @"^ann@example\.org,10\.00,USD,[\w-]{1,30},""Thanks, all"",PAYPAL$"
    )]
    [InlineData("paypal", "JPY", "A2B3C4D5E6F7G", @"^A2B3C4D5E6F7G,10,JPY,[\w-]{1,30},""Thanks, all"",PAYPAL$")]
    [InlineData(
        "paypal --decimal comma",
        "EUR",
        "a@example.org",
        @"^a@example\.org,""10,00"",EUR,[\w-]{1,30},.*,PAYPAL$"
    )]
    [InlineData("prolific", "GBP", "60ffe5c8371090c7041d43f8", @"^60ffe5c8371090c7041d43f8,10\.00$")]
    public async Task A_file_has_its_vendor_s_format_and_no_header(
        string format,
        string currency,
        string seller,
        string line
    )
    {
        var campaign = await Create(
            new
            {
                currency,
                name = "Thanks, all",
                priceStep = 1,
            }
        );
        await campaign.Buy(seller: seller);

        var run = Run($"campaign payout {campaign.Id} --format {format} --out {{}} --json", PathOf("out")).Succeeded();

        string text = Encoding.ASCII.GetString(File.ReadAllBytes((string)run.Json["files"][0]));
        Assert.Matches(line, text.TrimEnd());
        Assert.Empty(run.Error);
    }

    [Fact]
    public async Task Only_paypal_s_files_take_a_decimal_comma_and_a_slip_makes_no_batch()
    {
        var campaign = await Create();
        await campaign.Buy();

        Run($"campaign payout {campaign.Id} --decimal comma").AssertRefused("Only PayPal's files");
        Run($"campaign payout {campaign.Id} --format paypal --decimal dot").AssertRefused("point or comma");

        Assert.Equal(10, await campaign.Figure("unpaid"));
    }
}
