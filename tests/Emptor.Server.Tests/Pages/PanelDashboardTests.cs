namespace Emptor.Server.Tests.Pages;

public class PanelDashboardTests : Browsed
{
    [Fact]
    public async Task An_operator_sets_up_a_panel_sees_each_part_of_the_bill_and_changes_the_plan()
    {
        await SignIn();
        await Press("New campaign");
        await Field("Pilot table").SetInputFilesAsync(Write(string.Join('\n', File.ReadLines(Places.Clinic).Take(26))));
        await Field("Column to predict").SelectOptionAsync("diagnosis");
        await Field("How to ask for asking_price").SelectOptionAsync("none");
        await OpenAllDetails();
        await Field("Warm start").CheckAsync();
        await Fill(
            ("Budget", "500"),
            ("Most to pay", "5"),
            ("Least to offer", "5"),
            ("Base pay for", "1.25"),
            ("per cent", "20"),
            ("how many sellers you expect", "40"),
            ("When sellers stop coming", "2999-01-31T18:00")
        );
        await Inspect("Deadline, and when to stop");
        await Press("Make a draft");
        await Field("Consent").FillAsync("I agree.");
        await Press("Launch…");
        await Press("Launch");
        await See("needs 5 more records");
        var campaign = new TestCampaign(Operator, Page.Url.Split('/')[^1], "direct");
        await campaign.Buy();
        await campaign.Sell(await campaign.Invite(), Clinic.Record(), 99);
        await campaign.Post("/payouts");

        await See("expected by 31 Jan 2999, 18:00 UTC");
        await Inspect("The base pay of 1.25 USD is the study's reward");
        string[] bill = [.. (await Page.Locator("#money dl").Last.Locator("dd:not(.hint)").AllTextContentsAsync())];
        Assert.Equal(["2.50 USD", "5.00 USD", "1.50 USD"], bill);

        await Press("Change the plan");
        await Field("Deadline").FillAsync("");
        await Field("how many sellers you expect").FillAsync("1");
        await Press("Change the plan");
        await Inspect("must be at least the 2 who have had an offer");
        await Field("Deadline").FillAsync("");
        await Field("how many sellers you expect").FillAsync("20");
        await Press("Change the plan");
        await See("of 20 planned");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task It_says_that_money_has_stopped_buying_accuracy_only_where_records_are_free(bool areFree)
    {
        var campaign = await Create(
            new
            {
                strategy = "adaptive",
                protocol = "broker",
                budget = 10_000,
                arrivals = 1_400,
            }
        );
        var sellers = await campaign.Invite(areFree ? 600 : 60);
        await campaign.Run(sellers, row => (Clinic.Record(row), areFree ? 0 : row * 37 % 100 / 10m));

        await SignIn(path: $"/campaigns/{campaign.Id}");
        await Inspect(areFree ? "The money has stopped buying accuracy" : "Always guessing");

        Assert.Equal(areFree ? 1 : 0, await Page.GetByText("stopped buying accuracy").CountAsync());
    }
}
