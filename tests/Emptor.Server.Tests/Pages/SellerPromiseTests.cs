using Microsoft.Playwright;

namespace Emptor.Server.Tests.Pages;

/// <summary>What a seller's pages promise, and what they show of a seller's own answers.</summary>
public class SellerPromiseTests : SellerBrowsed
{
    [Fact]
    public async Task Whoever_finds_the_places_taken_is_told_so_before_the_form()
    {
        var campaign = await Campaign(change: file => (file["basePay"], file["arrivals"]) = (1, 1));
        await Open(campaign);
        await Inspect("Your place is held until");

        await Open(campaign, "ben");

        await Inspect("All places are taken just now");
        await See("please return the study");
    }

    [Theory]
    [InlineData("direct", "/close")]
    [InlineData("sealed", "/close")]
    [InlineData("commit", "/pause")]
    public async Task Whoever_is_typing_at_a_close_or_a_pause_gets_the_base_pay(string protocol, string route)
    {
        var campaign = await Campaign(protocol, file => file["basePay"] = 1);
        await Open(campaign);
        await campaign.Post(route);

        await Answer("1");
        if (route == "/pause")
        {
            await Press("No, thanks");
        }

        await Inspect("You still get 1.00 USD for taking part");
        await See("Finish the study");
        Assert.Equal(1, await campaign.Audit());
    }

    [Fact]
    public async Task The_waiting_page_gives_a_time_and_a_way_out()
    {
        var campaign = await Campaign(change: file => (file["budget"], file["whenCrowded"]) = (10, "wait"));
        await (await campaign.Invite("ben")).Post("/v1/offer");
        await Open(campaign);

        await Answer("1");
        await Inspect("You should have your turn by");
        Assert.Matches(@"\d:\d\d", await Page.Locator("[data-view=waiting] [data-show]").InnerTextAsync());
        await Press("Stop waiting");
        await See("Your lowest price");
        await Press("I don't want to take part");
        await Press("Leave");

        await See("Your answers have not been kept");
    }

    [Fact]
    public async Task The_browser_that_sold_by_the_shared_link_reaches_its_record_again()
    {
        var campaign = await Campaign(change: file =>
            file["sharedLink"] = new JsonObject { ["parameter"] = "pid", ["invitedOnly"] = false }
        );
        await Go($"/join/{campaign.Id}?pid=ann");
        await Answer("1");
        await AgreeAndPress();
        await See("Your receipt");
        var own = Page;

        await Go($"/join/{campaign.Id}?pid=ben");
        await See("Your lowest price");
        Page = await NewBrowser();
        await Go($"/join/{campaign.Id}?pid=ann");
        await See("use the browser in which you sold them");
        Page = own;
        await Go($"/join/{campaign.Id}?pid=ann");

        Assert.Contains(Size, await Download("Download a copy"));
        await Press("Erase my answers");
        await Press("Erase them for good");
        await See("Your answers have been erased");
    }

    [Theory]
    [InlineData("", "de-DE", "12.500", "Write either 12500 or 12,5.")]
    [InlineData("", "de-DE", "12,345", "Write either 12345 or 12,3450.")]
    [InlineData("", "de-DE", "12,3450", "12.3450")]
    [InlineData("", "en-GB", "12.500", "12.500")]
    [InlineData("de-DE", "de-DE", "1.234,56", "1234.56")]
    [InlineData("", "de-DE", "1,234.567", "1234.567")]
    [InlineData("", "en-IN", "12,34,567", "1234567")]
    [InlineData("de-DE", "de-DE", "1.234.56", "Use digits only, such as 12 or 2,5.")]
    public async Task A_number_is_read_in_one_way_or_asked_about(string locale, string phone, string typed, string read)
    {
        Page = await NewBrowser(phone);
        await Open(await Campaign(change: file => file["locale"] = locale == "" ? null : locale));

        string parsed = await Page.EvaluateAsync<string>(
            "typed => import('/assets/numbers.js').then(({ parseNumber }) => Object.values(parseNumber(typed))[0])",
            typed
        );

        Assert.Equal(read, parsed);
    }

    [Theory]
    [InlineData("0024-03-05")]
    [InlineData("2999-12-31")]
    public async Task A_date_in_an_absurd_year_is_not_sold(string date)
    {
        var campaign = await Campaign("broker");
        await Open(campaign);

        await Field("Seen").FillAsync(date);
        await Press("Continue");

        await See("Check the year. It must be from 1900 to 2100.");
        Dictionary<string, string> record = new()
        {
            ["size"] = "1",
            ["seen"] = date,
            ["town"] = "Bern",
            ["colour"] = "tint1",
            ["outcome"] = "poorly",
        };
        (await campaign.Sell(await campaign.Invite("ben"), record, 0)).AssertProblem(422, "invalid", "seen");
    }

    [Fact]
    public async Task A_receipt_has_local_times_and_keeps_a_number_whole_under_a_long_question()
    {
        Page = await NewBrowser("en-GB", "Asia/Tokyo");
        string question = "Size: " + string.Join(' ', Enumerable.Repeat("what was your last systolic reading", 5));
        await Open(await Campaign(change: file => file["questions"]["size"] = question));
        await Answer("1");
        await AgreeAndPress();
        await Inspect("What you sold");

        await See($"{Clock.Now.ToOffset(TimeSpan.FromHours(9)):HH:mm}");
        Assert.DoesNotContain("UTC", await Page.InnerTextAsync("main"));
        Assert.Equal(1, await Page.GetByText(Size).EvaluateAsync<int>("number => number.getClientRects().length"));
    }

    [Fact]
    public async Task A_second_page_shows_no_price_for_an_offer_that_has_ended()
    {
        var campaign = await Campaign();
        var seller = await campaign.Invite("ann");
        var pages = new[] { Page, await NewBrowser() };
        foreach (var page in pages)
        {
            Page = page;
            await Go($"/sell/{seller.Key}");
        }

        await Answer("1");
        await See("Your price");
        await seller.Post("/v1/offer/decline");

        await See("Your answers have not been kept");
        Page = pages[0];
        await Answer("1");
        await See("Your answers have not been kept");
    }

    [Theory]
    [InlineData("direct", true)]
    [InlineData("commit", true)]
    [InlineData("sealed", false)]
    public async Task The_price_stands_beside_the_answers_which_can_be_mended_unless_sealed(
        string protocol,
        bool canMend
    )
    {
        var campaign = await Campaign(protocol);
        await Open(campaign);

        await Answer("1");
        await Inspect("Your price");

        string[] shown = [.. await Page.Locator("#to-sell dd").AllInnerTextsAsync()];
        Assert.Equal(["731,25", "2024-03-07", Markup, "tint5", "Thriving"], shown);
        Assert.Equal(
            canMend,
            await Page.GetByRole(AriaRole.Button, new() { Name = "Change my answers" }).IsVisibleAsync()
        );
        if (canMend)
        {
            await Press("Change my answers");
            await Field("Size").FillAsync("73");
            await Press("See my price");
            await AgreeAndPress();
            await See("Your receipt");
            Assert.Equal("73", (string)(await campaign.Get("/purchases"))["purchases"][0]["record"]["size"]);
        }
    }

    [Fact]
    public async Task A_bid_that_is_too_high_is_given_its_reason()
    {
        await Open(await Campaign("broker", file => file["budget"] = 3));

        await Answer("5");
        await AgreeAndPress("Send my answers");

        await Inspect("The price for your answers was below the amount that you asked for");
    }

    [Fact]
    public async Task A_text_that_is_too_long_is_kept_whole_with_a_notice()
    {
        string pilot = Write(
            "note,kind\n" + string.Concat(Enumerable.Range(0, 30).Select(i => $"note number {i},k{i % 2}\n"))
        );
        var file = ToolRun.Of("init {} --label kind --text note --budget 100 --arrivals 9", pilot).Json;
        await Open(await TestCampaign.Create(Operator, file));
        string text = new('a', 20_001);

        await Field("Note").FocusAsync();
        await Page.Keyboard.InsertTextAsync(text);
        await Page.Keyboard.PressAsync("Tab");

        await See($"This has {text.Length} characters. Please shorten it to {text.Length - 1}.");
    }
}
