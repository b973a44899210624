namespace Emptor.Server.Tests.Pages;

/// <summary>A click on the dashboard does what it says, and nothing else.</summary>
public class OperatorClickTests : Browsed
{
    private const string Survey = "Respondent ID,Which do you own?,,Do you commute?\n,Bike,Car,Response\n";

    [Fact]
    public async Task The_links_that_are_shown_can_be_downloaded_and_outlast_a_slip()
    {
        await Show(await Create(), "/invite");
        await Field("Sellers").FillAsync("ann@example.org\nBo Berg");
        await Press("Show the links");
        await See("Send each seller");
        var shown = await Page.Locator("td code").AllInnerTextsAsync();

        await Press("Show the links");
        await Inspect("List some people");
        string[] lines = (await Download("Download them as CSV")).TrimEnd().ReplaceLineEndings("\n").Split('\n');

        Assert.Equal(
            [$"ann@example.org {shown[0]}", $"Bo Berg {shown[1]}"],
            lines[1..].Select(line => line.Split(',')).Select(cells => $"{cells[0]} {cells[2]}")
        );
    }

    [Fact]
    public async Task A_pasted_line_invites_each_of_its_people()
    {
        await Show(await Create(), "/invite");

        await Field("Sellers")
            .FillAsync(
                """
                a@example.org, b@example.org;c@example.org
                "Dorn, Di" <d@example.org>; Ed O'Neil <o'neil@example.org>, 'f@example.org'
                Gus g@example.org
                5f1a,5f1b
                Hart, Hal
                ida, jo, kim; lu
                """
            );
        await Press("Show the links");

        await Inspect("was left out: 'Dorn', 'Di', 'Ed O'Neil'");
        string invited = string.Join('|', await Page.Locator("tbody td:first-child").AllInnerTextsAsync());
        Assert.Equal("a|b|c|d|o'neil|f|g|5f1a|5f1b|Hart, Hal|ida|jo|kim|lu", invited.Replace("@example.org", ""));
    }

    [Fact]
    public async Task To_look_at_a_batch_tells_its_sellers_nothing()
    {
        var campaign = await Create(new { currency = "EUR" });
        var seller = await campaign.Invite("ann@example.org");
        await campaign.Sell(seller, Clinic.Record(), 0);
        await campaign.Post("/payouts");
        async Task<string> State() => (string)(await seller.Get("/v1/invite"))["payments"][0]["state"];

        await Show(campaign);
        await Press("Open batch 1");
        await Inspect("ann@example.org");
        Assert.Equal("batched", await State());
        await Field("decimals with a comma").CheckAsync();

        Assert.StartsWith("ann@example.org,\"10,00\",EUR", await Download("Hand over as PayPal"));
        Assert.Equal("sent", await State());
    }

    [Fact]
    public async Task The_review_and_the_receipt_have_the_words_that_the_seller_read()
    {
        var file = Clinic.File();
        file["questions"]["smoker"] = "Do you smoke?";
        var campaign = await TestCampaign.Create(Operator, file);
        var seller = await campaign.Invite();
        await campaign.Sell(seller, Clinic.Record(), 0);
        file["questions"]["smoker"] = "Did you ever smoke?";
        Assert.Equal(200, (await Operator.Send(HttpMethod.Put, $"/v1/campaigns/{campaign.Id}/file", file)).Status);

        await Show(campaign, "/review");
        await Inspect("Do you smoke?");
        await See("It is shown in the earlier words");
        await Go($"/sell/{seller.Key}");
        await See("Do you smoke?");
    }

    [Fact]
    public async Task Reading_the_table_again_keeps_the_choices_or_says_which_are_lost()
    {
        await SignIn();
        await Press("New campaign");
        await Field("Pilot table").SetInputFilesAsync(Places.Clinic);
        await Field("Column to predict").SelectOptionAsync("diagnosis");
        await Field("How to ask for asking_price").SelectOptionAsync("none");
        await Field("Model to keep").SelectOptionAsync("trees");
        await OpenAllDetails();

        await Field("Decimal mark").SelectOptionAsync("point");
        await Page.EvaluateAsync("document.querySelector('#columns h2').textContent = 'Stale'");
        await Field("More marks").FillAsync("-99");
        await Field("More marks").BlurAsync();
        await See("The columns");

        Assert.Equal("diagnosis", await Field("Column to predict").Locator(":checked").InnerTextAsync());
        Assert.Equal("none", await Field("How to ask for asking_price").InputValueAsync());
        Assert.Equal("trees", await Field("Model to keep").InputValueAsync());
        await Upload("Pilot table", "a,b\n1,x\n2,y\n");
        await See("choose again: Column to predict; How to ask for asking_price.");
    }

    [Fact]
    public async Task A_survey_s_columns_are_shown_with_their_questions()
    {
        await SignIn();
        await Press("New campaign");

        await Upload(
            "Pilot table",
            """"
            Q1,Q2
            How old are you?,Do you commute?
            "{""ImportId"":""QID1""}","{""ImportId"":""QID2""}"
            31,yes
            47,no
            """"
        );

        await Inspect("Q1: How old are you?");
        await Field("Column to predict").SelectOptionAsync("Q2: Do you commute?");
    }

    [Fact]
    public async Task A_question_of_tick_boxes_is_worded_once_and_no_two_choices_alike()
    {
        var rows = Enumerable
            .Range(0, 30)
            .Select(i =>
                $"{11000000000 + i},{(i % 2 == 0 ? "Bike" : "")},{(i % 3 == 0 ? "Car" : "")},"
                + (i % 5 < 2 ? "yes\n" : "no\n")
            );
        var file = ToolRun
            .Of("init {} --label {} --budget 100 --arrivals 50", Write(Survey + string.Concat(rows)), "Do you commute?")
            .Json;
        var campaign = await TestCampaign.Create(Operator, file);
        await Show(campaign, "/edit");
        await OpenAllDetails();

        await Page.GetByLabel("Question for Which do you own?").FillAsync("What do you ride?");
        await Field("Words for Car").FillAsync("Bike");
        await Press("Save");
        await Inspect("Two choices of 'What do you ride?' read 'Bike'");
        await Fill(("Words for Car", ""), ("Words for no", "Yes"));
        await Press("Save");
        await See("Two choices of 'Do you commute?' read 'Yes'");
        await Field("Words for no").FillAsync("");
        await Press("Save");
        await See("Your changes are saved");

        var questions = (await campaign.Get("/file"))["questions"].AsObject().Select(one => (string)one.Value);
        Assert.Equal(["What do you ride?", "What do you ride?", "Do you commute?"], questions);
    }

    [Fact]
    public async Task A_void_names_its_fee_and_promises_nothing_that_is_in_a_payout()
    {
        var campaign = await Create(new { fee = new { rate = 0.2 } });
        await campaign.Buy();
        await campaign.Post("/payouts");
        await campaign.Buy();

        await Show(campaign, "/purchases/1/void");
        await Inspect("Purchase 1 cannot be voided");
        await Go($"/campaigns/{campaign.Id}/purchases/2/void");
        await See("12.00 USD, of which 2.00 USD is the fee, goes back");
        await Go($"/campaigns/{campaign.Id}/review");
        await Field("Purchase 1").CheckAsync();
        await Field("Purchase 2").CheckAsync();
        await Press("Void…");
        await Inspect("This leaves out 1 purchase that you ticked");
        await See("12.00 USD, of which 2.00 USD is the fee, goes back");
        await Press("Void them");
        await See("Review the answers");

        Assert.Equal(12, await campaign.Figure("spent"));
    }

    [Fact]
    public async Task A_refusal_names_a_field_in_words()
    {
        var campaign = await Create();
        await Show(campaign, "/edit");
        await OpenAllDetails();

        await Field("Completion URL").FillAsync("ftp://example.org");
        await Press("Save");
        await See("The completion URL must be");
        await Field("Completion URL").FillAsync("");
        Page.Dialog += (_, dialog) => dialog.AcceptAsync();
        await Go($"/campaigns/{campaign.Id}/plan");
        await Field("Deadline").FillAsync("2001-01-01T00:00");
        await Press("Change the plan");

        await See("The deadline must be");
    }

    [Fact]
    public async Task Reloading_the_buyer_s_key_leaves_it_working()
    {
        var campaign = await Create();
        await Show(campaign, "/buyer-key");
        await Press("Make a new key");
        string key = await Page.Locator("code").InnerTextAsync();

        await Page.ReloadAsync();

        await See("A key was made already, and still works");
        Assert.Equal(200, (await Operator.As(key).Get($"/v1/campaigns/{campaign.Id}")).Status);
    }

    [Fact]
    public async Task A_new_link_says_that_it_lifts_a_revocation()
    {
        var campaign = await Create();
        await campaign.Invite("Dorn, Di <d@example.org>");
        await campaign.Invite("bo");
        await campaign.Post("/sellers/revoke", new { seller = "Dorn, Di <d@example.org>" });
        await campaign.Post("/sellers/revoke", new { seller = "bo" });

        await Show(campaign, "/sellers/1");
        await Press("Lift the revocation, with a new link");

        await Inspect("This new one lifts that revocation");
        Assert.Contains("lifts that revocation", Run($"campaign invite {campaign.Id} --seller bo").Succeeded().Error);
        Assert.Equal(2, await campaign.Figure("invites"));
    }

    [Fact]
    public async Task The_close_says_what_it_ends_and_leaves_nobody_to_remind()
    {
        var campaign = await Create(new { basePay = 1, arrivals = 9 });
        await Go($"/sell/{(await campaign.Invite(2))[0].Key}");

        await Show(campaign, "/close");
        await Inspect("Top-ups end too");
        await See("It pays the base pay to the 1 seller at the form");
        await Press("Close for good");
        await Go($"/campaigns/{campaign.Id}/sellers");

        await See("Download this list");
        Assert.DoesNotContain("reminders", await Page.InnerTextAsync("main"));
        Assert.Empty((await campaign.Get("/sellers?only=to-remind"))["sellers"].AsArray());
    }

    [Fact]
    public async Task The_line_of_spending_reaches_what_is_spent_with_compensation()
    {
        var campaign = await Create(new { budget = 20, arrivals = 1 });
        await campaign.Buy(seller: "ann");
        await campaign.Compensate("ann", 10);

        await Show(campaign);
        await Inspect("The last step is all the compensation so far");

        float[] tops = await Page.Locator("#charts figure")
            .First.Locator("polyline, path")
            .EvaluateAllAsync<float[]>("lines => lines.map(line => Math.round(line.getBBox().y))");
        Assert.Equal(tops[^2], tops[^1]);
    }

    private async Task Show(TestCampaign campaign, string page = "")
    {
        await SignIn();
        await See("New campaign");
        await Go($"/campaigns/{campaign.Id}{page}");
    }
}
