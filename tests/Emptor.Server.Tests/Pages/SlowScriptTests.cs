namespace Emptor.Server.Tests.Pages;

/// <summary>On a slow connection a page can be used before its script has arrived.</summary>
public class SlowScriptTests : Browsed
{
    [Fact]
    public async Task A_pilot_that_was_chosen_meanwhile_is_read_and_no_form_is_sent_without_its_script()
    {
        await SignIn();
        await See("New campaign");
        var arrival = new TaskCompletionSource();
        await Page.RouteAsync("**/posting.js", async route =>
        {
            await arrival.Task;
            await route.ContinueAsync();
        });

        await Press("New campaign");
        await Field("Pilot table").SetInputFilesAsync(Write(string.Join('\n', File.ReadLines(Places.Clinic).Take(26))));
        await Fill(("Budget", "50"), ("Most to pay", "5"), ("how many sellers you expect", "9"));
        bool couldMakeDraft = await Page.GetByText("Make a draft").IsEnabledAsync();
        arrival.SetResult();
        await Field("Column to predict").SelectOptionAsync("diagnosis");

        arrival = new TaskCompletionSource();
        await Press("Make a draft");
        await Field("Consent").FillAsync("I agree.");
        await See("Launch…");
        int enabledInEditor = await Page.Locator("#editor button:enabled").CountAsync();
        arrival.SetResult();
        await Press("Launch…");

        await See("Launch this campaign?");
        Assert.Equal((false, 0), (couldMakeDraft, enabledInEditor));
    }
}
