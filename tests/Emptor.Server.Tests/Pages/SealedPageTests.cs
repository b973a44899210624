namespace Emptor.Server.Tests.Pages;

public class SealedPageTests : SellerBrowsed
{
    [Fact]
    public async Task Under_sealed_a_second_tab_or_browser_cannot_sell_a_different_record()
    {
        var campaign = await Campaign("sealed");
        await Open(campaign);
        var (first, link) = (Page, Page.Url);
        var (second, elsewhere) = (await first.Context.NewPageAsync(), await NewBrowser());
        await second.GotoAsync(link);
        await Answer("2");
        await See("Your price");

        Page = elsewhere;
        await Page.GotoAsync(link);
        await Answer("2", outcome: "poorly");
        await See("Please finish there");

        Page = second;
        await Answer("1", outcome: "poorly");
        await Inspect("Those answers are sealed");

        // A tab that is opened later has the sealed answers, and they cannot be changed.
        Page = await first.Context.NewPageAsync();
        await Page.GotoAsync(link);
        await Inspect("which cannot be changed");
        Assert.False(await Field("poorly").IsEnabledAsync());
        Assert.False(await Field("Size").IsEditableAsync());

        Page = second;
        Assert.True(await Field("thriving").IsCheckedAsync());
        await Press("See my price");
        await AgreeAndPress();
        await See("Your receipt");
        var purchase = (await campaign.Get("/purchases"))["purchases"].AsArray().Single();
        Assert.Equal(("thriving", 2), ((string)purchase["record"]["outcome"], (decimal)purchase["cost"]));
    }

    [Fact]
    public async Task Sealed_answers_that_were_left_in_the_browser_go_once_their_offer_is_long_over()
    {
        var campaign = await Campaign("sealed");
        await Open(campaign);
        await Answer("2");
        await See("Your price");
        await Open(campaign, "bob");
        Assert.Equal(1, await Page.EvaluateAsync<int>("localStorage.length"));

        await Page.Clock.SetFixedTimeAsync(DateTime.UtcNow.AddDays(2));
        await Page.ReloadAsync();
        Assert.Equal(0, await Page.EvaluateAsync<int>("localStorage.length"));
    }
}
