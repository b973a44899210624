namespace Emptor.Server.Tests.Pages;

public class SellerPageTests : SellerBrowsed
{
    private void AssertNothingWasSent(string cost) =>
        Assert.All([Size, "731,25", "2024-03-07", "onerror", "tint5", "thriving", cost], value =>
            Assert.DoesNotContain(value, Sent)
        );

    [Theory]
    [InlineData("direct", "Your price", "Sell my answers")]
    [InlineData("commit", "Your price", "Sell my answers")]
    [InlineData("sealed", "Your price", "Sell my answers")]
    [InlineData("broker", "Ready to send?", "Send my answers")]
    public async Task A_seller_sells_and_keeps_a_receipt(string protocol, string heading, string button)
    {
        var campaign = await Campaign(protocol);
        await Open(campaign);
        await Inspect($"Study {Markup}", bothSchemes: protocol == "direct");
        await Answer("2.37");
        await Inspect(heading);
        AssertNothingWasSent("2.37");
        await Press(button);
        await See("Tick the box if you agree");
        AssertNothingWasSent("2.37");
        await AgreeAndPress(button);
        await Inspect("Your receipt");
        await See("10.00 USD");

        var purchase = (await campaign.Get("/purchases"))["purchases"].AsArray().Single();
        Assert.Equal(
            [Size, "2024-03-07", Markup, "tint5", "thriving"],
            purchase["record"].AsObject().Select(cell => (string)cell.Value)
        );
        Assert.Equal(2.37m, (decimal)purchase["cost"]);
        Assert.Contains(Size, Sent);
        Assert.Equal(Completion, await Page.GetByText("Finish the study").GetAttributeAsync("href"));
        Assert.Equal(0, await Page.EvaluateAsync<int>("localStorage.length + sessionStorage.length"));
    }

    [Theory]
    [InlineData("direct", "2.37")]
    [InlineData("commit", "2.37")]
    [InlineData("sealed", "2.37")]
    [InlineData("direct", "10.01")]
    public async Task No_field_of_a_declined_record_leaves_the_browser(string protocol, string cost)
    {
        var campaign = await Campaign(protocol);
        await Open(campaign);
        await Answer(cost);
        await Press(cost == "2.37" ? "No, thanks" : "Go on anyway");
        await Inspect(cost == "2.37" ? "Your answers have not been kept" : "No sale this time");
        await See("Finish the study");
        AssertNothingWasSent(cost);
        Assert.Equal(
            (1, 0, 0),
            (await campaign.Figure("arrivals"), await campaign.Figure("reserved"), await campaign.Figure("spent"))
        );
    }

    [Theory]
    [InlineData("sealed", "See my price")]
    [InlineData("broker", "Continue")]
    public async Task A_cost_above_the_max_price_can_be_changed_before_it_uses_the_invite(string protocol, string next)
    {
        var campaign = await Campaign(protocol);
        await Open(campaign);

        await Answer("25");
        await Inspect("It pays at most 10.00 USD, and you asked for 25.00 USD");

        Assert.Equal(0, await campaign.Figure("arrivals"));
        await Press("Change my amount");
        await Field("the least you would accept").FillAsync("10");
        await Press(next);
        await AgreeAndPress(protocol == "broker" ? "Send my answers" : "Sell my answers");
        await See("Your receipt");
    }

    [Fact]
    public async Task A_second_tab_whose_price_is_too_low_leaves_the_first_one_s_offer_open()
    {
        var campaign = await Campaign();
        await Open(campaign);
        var (first, second) = (Page, await Page.Context.NewPageAsync());
        await second.GotoAsync(first.Url);
        await Answer("2");
        await See("Your price");

        Page = second;
        await Answer("50");
        await Press("Go on anyway");
        await Inspect("so it stays open until you end it");

        Page = first;
        await AgreeAndPress();
        await See("Your receipt");
    }

    [Fact]
    public async Task The_form_says_a_number_s_range_and_asks_the_attention_question()
    {
        const string Attention =
            """[{ "question": "Choose green.", "choices": ["Red", "Green"], "answer": "Green" }]""";
        var campaign = await Campaign("sealed", file => file["attention"] = JsonNode.Parse(Attention));
        await Open(campaign);
        await See("From 0 to 1000");
        await Field("Size").FillAsync("1975");
        await Press("See my price");
        await Inspect("It cannot be above 1000");
        Assert.Equal(0, await campaign.Figure("arrivals"));

        await Page.GetByRole(Microsoft.Playwright.AriaRole.Radio, new() { Name = "Red" }).CheckAsync();
        await Answer("1");
        await AgreeAndPress();
        await See("Your receipt");
        Assert.Contains("failed-attention", (await campaign.Get("/review")).Text);
        Assert.Contains("\"seconds\":", Sent);
    }

    [Fact]
    public async Task Wrong_answers_are_marked_before_any_offer_is_made_and_a_seller_may_leave()
    {
        var campaign = await Campaign();
        await Open(campaign);
        await Field("Size").FillAsync("1,234");
        await Field("the least you would accept").FillAsync("-1");
        await Press("See my price");
        await Inspect("Write either 1234 or 1.234.");
        Assert.Equal(
            ["Write either 1234 or 1.234.", "Fill this in.", "", "Choose one.", "Choose one.", "Give zero or more."],
            await Page.Locator("form .error").AllTextContentsAsync()
        );
        Assert.Equal(
            ("answer0", 0),
            (await Page.EvaluateAsync<string>("document.activeElement.id"), await campaign.Figure("arrivals"))
        );
        await Press("I don't want to take part");
        await Inspect("Leave without selling?");
        await Press("Leave");
        await See("Finish the study");
    }

    [Fact]
    public async Task An_offer_outlasts_a_reload_a_lost_connection_and_going_back_but_not_another_browser()
    {
        var (campaign, first) = (await Campaign("commit"), Page);
        await Open(campaign);
        await Answer("3");
        await See("Your price");
        await Page.ReloadAsync();
        await See("Your price");
        await Go("/sign-in");
        await Page.GoBackAsync();
        await See("Your price");

        Page = await NewBrowser();
        await Open(campaign);
        await Answer("1");
        await Inspect("in another browser");

        Page = first;
        await Page.Context.SetOfflineAsync(true);
        await AgreeAndPress();
        await See("could not reach the server");
        await Page.Context.SetOfflineAsync(false);
        await AgreeAndPress();
        await See("Your receipt");
        Assert.Equal((1, 1), (await campaign.Figure("arrivals"), await campaign.Figure("purchases")));
    }

    [Theory]
    [InlineData("direct")]
    [InlineData("commit")]
    public async Task A_seller_is_told_the_pay_beforehand_and_waits_in_line_without_pressing_again(string protocol)
    {
        // With base pay, the form would hold the money for an offer, and its seller would not wait.
        var campaign = await Campaign(protocol, file =>
            (file["budget"], file["minPrice"], file["arrivals"]) = (15, 10, 2)
        );
        var holder = await campaign.Invite();
        await Open(campaign);
        await Inspect("At present, nearly all people are offered a price. Half of those prices are 10.00 USD or more.");
        await holder.Post("/v1/offer", new { commitment = TestCampaign.Commit("0") });

        await Answer("3");
        await Inspect("Please wait a moment");
        await holder.Post("/v1/offer/decline");

        await See("The offer is open until");
        await AgreeAndPress();
        await See("Your receipt");
        await Inspect("10.00 USD");
    }

    [Fact]
    public async Task Answers_whose_price_is_below_the_min_price_get_no_offer_and_the_base_pay()
    {
        var campaign = await Campaign(change: file => (file["basePay"], file["minPrice"]) = (1, 8));
        await Page.RouteAsync("**/v1/offer", async route =>
        {
            var menu = JsonNode.Parse(await (await route.FetchAsync()).TextAsync());
            menu["main"]["level"] = 7.99;
            await route.FulfillAsync(new() { Body = menu.ToJsonString() });
        });
        await Open(campaign);

        await Answer("0");

        await Inspect("No offer this time");
        await See("You still get 1.00 USD");
        Assert.Equal((1, 0), (await campaign.Figure("spent"), await campaign.Figure("purchases")));
    }

    [Fact]
    public async Task Each_way_that_an_invite_can_end_has_its_page()
    {
        var campaign = await Campaign(change: file => file["arrivals"] = 1);
        await Open(campaign);
        await campaign.Post("/pause");
        await Answer("3");
        await Inspect("This study is paused");
        await campaign.Post("/resume");
        await Page.ReloadAsync();
        await Press("See my price");
        await See("Your price");
        Clock.Now += TimeSpan.FromHours(1);
        await AgreeAndPress();
        await See("The offer has expired");
        await campaign.Buy(
            new()
            {
                ["size"] = "1",
                ["seen"] = "2024-01-02",
                ["town"] = null,
                ["colour"] = "tint1",
                ["outcome"] = "poorly",
            }
        );
        await Open(campaign, "bo");
        await See("This study is full");
        await campaign.Post("/close");
        await Page.ReloadAsync();
        await See("This study has closed");
        await Go("/sell/seller_cut");
        await Inspect("This link does not work");
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task A_shared_link_gives_each_id_one_invite(bool invitedOnly)
    {
        var campaign = await Campaign(change: file =>
            file["sharedLink"] = new JsonObject { ["parameter"] = "PROLIFIC_PID", ["invitedOnly"] = invitedOnly }
        );
        Task Join(string id) => Go($"/join/{campaign.Id}?STUDY_ID=7&PROLIFIC_PID={Uri.EscapeDataString(id)}");
        await campaign.Invite("5f1a");
        await Join("5f1a");
        await Answer("99");
        await Press("Go on anyway");
        await See("No sale this time");
        await Join("5f1a");
        await See("Your answers have not been kept");
        await Join("stranger");
        await See(invitedOnly ? "has not been invited" : "How it works");
        await Join("{{%PROLIFIC_PID%}}");
        await See("lacks your id");
        await campaign.Post("/close");
        await Join("late");
        await See(invitedOnly ? "has not been invited" : "Finish the study");
        Assert.Equal((invitedOnly ? 1 : 2, 1), (await campaign.Figure("invites"), await campaign.Figure("arrivals")));
    }
}
