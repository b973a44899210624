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

        Assert.Matches("(?s)Batch 1 has not been fetched.*Prolific needs", await Page());
        await campaign.Get("/payouts/1/file?format=paypal");

        Assert.DoesNotMatch("has not been fetched|PayPal needs", await Page());
        Assert.Contains("As PayPal", await Page());
    }

    [Fact]
    public async Task Paypal_gets_a_phone_number_with_its_plus_and_nothing_else()
    {
        (string Invited, string Paid)[] phones =
        [
            ("+44 7700 900123", "+447700900123"),
            ("+44 (0)7700 900124", "+447700900124"),
            ("+1 (202) 555-0125", "+12025550125"),
            ("+33.6.39.98.01.26", "+33639980126"),
            ("+44\u00A07700\u00A0900127", "+447700900127"),
            ("202 555 0128", "202 555 0128"),
        ];
        var campaign = await Create();
        await campaign.Run(await campaign.Invite(phones.Select(phone => phone.Invited)), _ => (Clinic.Record(), 1), 1);

        var batch = await campaign.Post("/payouts");

        string[] lines = (await campaign.Get("/payouts/1/file?format=paypal")).Text.TrimEnd().Split('\n');
        Assert.Equal(phones.Select(phone => phone.Paid), lines.Select(line => line.Split(',')[0]));
        Assert.Equal(["prolific"], batch["warnings"].AsArray().Select(warning => (string)warning["format"]));
    }
}
