using Microsoft.Playwright;

namespace Emptor.Server.Tests.Pages;

public class ReviewPageTests : Browsed
{
    [Fact]
    public async Task The_operator_is_warned_and_leaves_out_and_voids_what_is_flagged()
    {
        var campaign = await Create(
            new
            {
                protocol = "broker",
                strategy = "flat",
                budget = 1000,
                arrivals = 200,
            }
        );
        await campaign.Run(await campaign.Invite(40), i => (Clinic.Record(Math.Min(i, 29)), 0), clients: 1);
        await campaign.Buy(Clinic.With("sex", Markup));
        await SignIn(path: $"/campaigns/{campaign.Id}");
        await Inspect("Lies seem common");
        await Press("Review the answers");
        await Inspect("It has the same answers as purchase 30");

        await Press("Leave out");
        await See("Tick some first");
        await Field("Purchase 31").CheckAsync();
        await Press("Leave out");
        await See("and 1 left out");
        await Field("Purchase 31").CheckAsync();
        await Press("Put back");
        await See("and 0 left out");

        int flagged = (int)(await campaign.Get("/review"))["flagged"];
        await Press("Leave out all flagged");
        await See($"and {flagged} left out");
        await Press("Void all flagged…");
        await Inspect("These sellers were promised their price");
        Assert.Equal(41, await campaign.Figure("purchases"));
        await Press("Void them");
        await See($"of {41 - flagged} records");
        await Press("Less doubtful");
        await See("More doubtful");
        Assert.Equal(await campaign.Figure("spent"), await campaign.Audit());
    }

    [Fact]
    public async Task A_buyer_sees_the_answers_as_text_without_sellers_or_actions()
    {
        var campaign = await Create();
        await campaign.Buy(Clinic.With("sex", Markup), seller: "marker-ann");
        await SignIn((string)(await campaign.Post("/buyer-key"))["key"]);
        await Press("Most doubtful answers");
        await Inspect(Markup);
        Assert.DoesNotContain("marker-ann", await Page.ContentAsync());
        await Assertions.Expect(Page.Locator("main button, main input[type=checkbox]")).ToHaveCountAsync(0);
    }
}
