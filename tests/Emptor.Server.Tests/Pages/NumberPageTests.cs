using Microsoft.Playwright;

namespace Emptor.Server.Tests.Pages;

public class NumberPageTests : Browsed
{
    [Fact]
    public async Task An_operator_sets_up_a_share_and_reads_it_with_whom_it_describes()
    {
        await SignIn();
        await Press("New campaign");
        await Upload("Pilot table", File.ReadAllText(Places.Clinic));
        await Field("What you want from them").SelectOptionAsync("share");
        await Assertions.Expect(Page.GetByLabel("Column to predict")).ToBeHiddenAsync();
        await Field("Column to measure").SelectOptionAsync("diagnosis");
        await Field("How to ask for asking_price").SelectOptionAsync("none");
        await OpenAllDetails();
        await Fill(
            ("Budget", "3000"),
            ("Most to pay", "20"),
            ("how many sellers you expect", "400"),
            ("Margin of error", "0.02")
        );
        await Press("Make a draft");
        await Inspect("Give the values to count. The column has 'diabetes', 'healthy'.");
        await Field("The values to count").FillAsync("diabetes");
        await Press("Make a draft");

        await See("Edit the draft");
        await Field("Protocol").SelectOptionAsync("broker");
        await Fill(("Consent", "I agree"));
        await OpenAllDetails();
        await Inspect("A number relies on sellers");
        await Press("Launch…");
        await Inspect("share of diagnosis=diabetes");
        await Press("Launch");
        await Inspect("There is no interval yet.");

        var campaign = new TestCampaign(Operator, Page.Url.Split('/')[^1], "broker");
        await campaign.Run(await campaign.Invite(300), seller =>
            (Clinic.Record(seller), seller % 10 == 0 ? 50 : Clinic.Seller(seller).Cost)
        );
        await Page.ReloadAsync();
        await Inspect("are out of reach", bothSchemes: true);
        await See("it stops at ±2.0%");
        await Press("Change the plan");
        await Field("Margin of error").FillAsync("0.3");
        await Inspect("three points to either side");
        await Press("Change the plan");
        await See("The number is as precise as you asked.");
    }

    [Fact]
    public async Task A_seller_of_one_number_is_told_that_it_does_not_change_the_price()
    {
        string pilot = Write("hours\n" + string.Join('\n', Enumerable.Range(0, 40).Select(row => row % 7)));
        var file = Run("init {} --mean hours --budget 200 --max-price 10 --arrivals 10 --protocol sealed", pilot).Json;
        file["consent"] = "I agree";
        var campaign = await TestCampaign.Create(Operator, file);

        await Go($"/sell/{(await campaign.Invite()).Key}");
        await Inspect("never on your answers");
        await Fill(("Hours", "6"), ("the least you would accept", "1"));
        await Press("See my price");
        await AgreeAndPress();

        await See("Your receipt");
        await See("10.00");
        Assert.Equal(6, (double)(await campaign.Get("/statistics"))["statistics"][0]["estimate"]);
    }

    [Fact]
    public async Task A_pool_s_overview_leads_with_its_share()
    {
        var campaign = await Labelled.Create(Operator, 200, """{"pool": {"show": ["number"], "share": "odd"}}""");
        await (await campaign.Invite()).Work(most: 40);

        await SignIn(path: $"/campaigns/{campaign.Id}");

        await See("The share of odd");
        await Inspect("not for mistakes of the trusted");
    }
}
